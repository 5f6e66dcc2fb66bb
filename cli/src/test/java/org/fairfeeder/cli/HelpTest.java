package org.fairfeeder.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Member;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class HelpTest {
    private static final Map<String, Object> COMMANDS =
            Commands.all(new Terminal(new PrintWriter(new StringWriter()), new PrintWriter(new StringWriter())));

    @Test
    void theHelpAndTheManualListEveryCommand() throws IOException {
        String help = Run.of("--help").out();
        assertThat(help)
                .containsSubsequence(
                        "Bring your own files:",
                        "  import ",
                        "Find a fair schedule:",
                        "  solve ",
                        "Plan the network:",
                        "  advise ",
                        "Exit status:");
        String manual = Files.readString(Path.of("../docs/commands.md"));
        for (String name : COMMANDS.keySet()) {
            assertThat(help).containsOnlyOnce("\n  " + name + " ");
            assertThat(manual).contains("`" + name);
        }
    }

    /** The options that are listed have another meaning, type or default in some command, and were released so. */
    @Test
    void anOptionThatCommandsShareIsDeclaredOnce() {
        Map<String, Set<String>> declaredIn = new TreeMap<>();
        COMMANDS.values()
                .forEach(command -> new CommandLine(command)
                        .getCommandSpec().options().stream()
                                .filter(option -> option.userObject() != null)
                                .forEach(option -> declaredIn
                                        .computeIfAbsent(option.longestName(), unused -> new TreeSet<>())
                                        .add(((Member) option.userObject())
                                                .getDeclaringClass()
                                                .getSimpleName())));
        declaredIn.values().removeIf(classes -> classes.size() == 1);
        assertThat(declaredIn)
                .isEqualTo(Map.of(
                        "--out", Set.of("OutOption", "OutFileOption", "DemoCommand"),
                        "--ledger", Set.of("LedgerOption", "CoordinatorCommand", "FleetCommand"),
                        "--from", Set.of("FleetCommand", "ProfilesCommand"),
                        "--to", Set.of("FleetCommand", "ProfilesCommand"),
                        "--interval", Set.of("GeneratorOptions", "ProfilesCommand"),
                        "--start", Set.of("CoordinatorCommand", "ExampleCommand"),
                        "--fallback-kw", Set.of("AgentCommand", "TermsOptions")));
    }
}
