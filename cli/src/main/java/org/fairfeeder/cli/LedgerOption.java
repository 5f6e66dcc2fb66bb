package org.fairfeeder.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.Notice;
import org.fairfeeder.formats.results.LedgerFile;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Ledger;
import org.fairfeeder.model.LossMeasure;
import org.fairfeeder.options.Options;
import org.fairfeeder.text.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that reads the homes' totals over earlier days. */
final class LedgerOption {
    @Option(
            names = "--ledger",
            paramLabel = "FILE",
            order = 17,
            description =
                    "The ledger.csv of an earlier result. Homes that lost more on those days then lose less, and DIR/ledger.csv has the new totals.")
    @Nullable
    Path file;

    Options applyTo(Options options, Case input, Optional<LossMeasure> needed, Terminal terminal)
            throws BadInputException {
        Path given = file;
        if (given == null) {
            return options;
        } else if (Files.isDirectory(given)) {
            throw new BadInputException(List.of(new Notice(
                    given, 0, "this is a folder", "Give the file, as in " + given.resolve(LedgerFile.NAME))));
        } else if (!Files.exists(given)) {
            throw new BadInputException(List.of(new Notice(
                    given,
                    0,
                    "the ledger is missing",
                    "Correct its name. On the first day, leave out --ledger: every result has a " + LedgerFile.NAME
                            + " to start from")));
        }
        Ledger ledger = LedgerFile.read(given, terminal::warn);
        long joining = input.homes().stream()
                .filter(home -> !ledger.entries().containsKey(home.name()))
                .count();
        if (joining == input.homes().size() && !ledger.entries().isEmpty()) {
            terminal.warn(
                    "no home of the case is in the ledger, so all start from nothing. Check that the ledger is for this feeder.");
        } else if (joining > 0 && !ledger.entries().isEmpty()) {
            terminal.err()
                    .println(Text.count(
                                    joining,
                                    "home is new to the ledger, and starts",
                                    "homes are new to the ledger, and start")
                            + " from nothing.");
        }
        needed.filter(measure -> !ledger.entries().isEmpty()
                        && ledger.entries().values().stream()
                                .allMatch(entry -> entry.totals().stake(measure) == 0))
                .ifPresent(
                        measure -> terminal.warn(
                                "the ledger has no totals of " + measure.noun()
                                        + ", so it has no effect. A coordinator keeps only the measure of its own cap, and envelopes keep only solar."));
        return options.withLedger(ledger);
    }

    /** Refuses a case whose time the ledger has already counted. */
    Options check(Options options, Case input) {
        try {
            options.ledger().check(input);
            return options;
        } catch (IllegalArgumentException counted) {
            throw new UsageException(Text.printable(String.valueOf(file)) + ": " + counted.getMessage());
        }
    }

    /** The ledger, by the placeholder that stands for it in a recorded command. */
    Map<String, Path> files() {
        return file == null ? Map.of() : Map.of("LEDGER", file);
    }

    String words() {
        return file == null ? "" : " --ledger LEDGER";
    }
}
