package org.fairfeeder.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.casefolder.SplitCase;
import org.fairfeeder.model.Case;
import org.fairfeeder.text.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Splits a case into the data that the coordinator may know and the data that each home's agent may know. */
@Command(
        name = "split",
        description = "Split a case into a folder for 'coordinator' and one for each home's 'agent'.",
        sortOptions = false,
        abbreviateSynopsis = true)
final class SplitCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    CaseArgument input = new CaseArgument();

    @Mixin
    OutOption output = new OutOption();

    SplitCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws BadInputException {
        Path out = output.folder();
        Case whole = input.read(terminal);
        long uncontrolled =
                whole.homes().stream().filter(home -> !home.controlled()).count();
        if (uncontrolled == whole.homes().size()) {
            throw new UsageException(
                    "no home is controlled, so there is no agent to run. Set controlled to true for some homes.");
        }
        SplitCase.write(whole, out);
        terminal.out().println(CaseText.headline(whole));
        terminal.out().println("Coordinator: " + out.resolve(SplitCase.COORDINATOR));
        terminal.out().println("Homes: " + out.resolve(SplitCase.HOMES));
        if (uncontrolled > 0) {
            terminal.out()
                    .println(Text.count(
                                    uncontrolled,
                                    "home is not controlled, so it has",
                                    "homes are not controlled, so they have")
                            + " no folder. The coordinator's profiles.csv forecasts only the net power.");
        }
        return Exit.DONE;
    }
}
