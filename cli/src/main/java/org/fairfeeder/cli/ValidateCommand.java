package org.fairfeeder.cli;

import java.util.concurrent.Callable;
import org.fairfeeder.formats.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Reads a case without solving it. */
@Command(
        name = "validate",
        description = "Say what a case holds, or everything that is wrong with it.",
        sortOptions = false,
        abbreviateSynopsis = true)
final class ValidateCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    CaseArgument input = new CaseArgument();

    ValidateCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws BadInputException {
        terminal.out().print(CaseText.of(input.read(terminal)));
        terminal.out().println("The case is valid.");
        return Exit.DONE;
    }
}
