package org.fairfeeder.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import picocli.CommandLine;

/** The commands, in the groups in which the help lists them. */
final class Commands {
    private record Entry(String name, Function<Terminal, Object> command) {}

    private record Group(String heading, List<Entry> entries) {}

    private static final List<Group> GROUPS = List.of(
            group("Try it", new Entry("demo", DemoCommand::new), new Entry("example", ExampleCommand::new)),
            group(
                    "Bring your own files",
                    new Entry("import", ImportCommand::new),
                    new Entry("profiles", ProfilesCommand::new),
                    new Entry("validate", ValidateCommand::new),
                    new Entry("powerflow", PowerFlowCommand::new)),
            group(
                    "Find a fair schedule",
                    new Entry("solve", SolveCommand::new),
                    new Entry("compare", CompareCommand::new),
                    new Entry("fleet", FleetCommand::new)),
            group(
                    "Plan the network",
                    new Entry("advise", AdviseCommand::new),
                    new Entry("capacity", CapacityCommand::new)),
            group(
                    "Operate from forecasts",
                    new Entry("envelopes", EnvelopesCommand::new),
                    new Entry("simulate", SimulateCommand::new)),
            group(
                    "Operate live",
                    new Entry("live", LiveCommand::new),
                    new Entry("split", SplitCommand::new),
                    new Entry("coordinator", CoordinatorCommand::new),
                    new Entry("agent", AgentCommand::new)),
            group(
                    "Other commands",
                    new Entry("study", StudyCommand::new),
                    new Entry(
                            "completion",
                            terminal -> new CompletionCommand(
                                    terminal, () -> all(terminal).values()))));

    private Commands() {}

    private static Group group(String heading, Entry... entries) {
        return new Group(heading, List.of(entries));
    }

    /** A new object for each command, by its name. */
    static Map<String, Object> all(Terminal terminal) {
        Map<String, Object> commands = new LinkedHashMap<>();
        GROUPS.forEach(
                group -> group.entries.forEach(entry -> commands.put(entry.name, entry.command.apply(terminal))));
        return commands;
    }

    /** The list of commands in the main help. */
    static String list(CommandLine.Help help) {
        StringBuilder text = new StringBuilder();
        int nameWidth = help.subcommands().keySet().stream()
                        .mapToInt(String::length)
                        .max()
                        .orElse(0)
                + 4;
        for (Group group : GROUPS) {
            CommandLine.Help.TextTable table = CommandLine.Help.TextTable.forColumns(
                    help.colorScheme(),
                    new CommandLine.Help.Column(nameWidth, 2, CommandLine.Help.Column.Overflow.SPAN),
                    new CommandLine.Help.Column(
                            help.commandSpec().usageMessage().width() - nameWidth,
                            0,
                            CommandLine.Help.Column.Overflow.WRAP));
            table.indentWrappedLines = 0;
            group.entries.stream()
                    .flatMap(entry -> Stream.ofNullable(help.subcommands().get(entry.name)))
                    .forEach(each -> table.addRowValues(
                            each.commandSpec().name(),
                            each.commandSpec().usageMessage().description()[0]));
            text.append(help.createHeading("%n%s:%n", group.heading)).append(table);
        }
        return text.toString();
    }
}
