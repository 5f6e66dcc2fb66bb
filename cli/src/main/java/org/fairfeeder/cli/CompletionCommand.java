package org.fairfeeder.cli;

import java.util.Collection;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** Prints a script that completes commands and options. */
@Command(
        name = "completion",
        description = "Print a completion script for bash or zsh.",
        footer = {"", "Example:", "  source <(fairfeeder completion)"})
final class CompletionCommand implements Callable<Integer> {
    private final Terminal terminal;
    private final Supplier<Collection<Object>> commands;

    CompletionCommand(Terminal terminal, Supplier<Collection<Object>> commands) {
        this.terminal = terminal;
        this.commands = commands;
    }

    @Override
    public Integer call() {
        CommandLine all = new CommandLine(new Main());
        commands.get().forEach(all::addSubcommand);
        terminal.out().print(AutoComplete.bash("fairfeeder", all));
        return Exit.DONE;
    }
}
