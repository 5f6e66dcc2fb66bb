package org.fairfeeder.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.Notice;
import org.fairfeeder.formats.casefolder.LiveInputs;
import org.fairfeeder.formats.casefolder.SplitCase;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Horizon;

/** A coordinator's folder, which is read again for each round. */
final class RegisterFolder {
    private final Path folder;
    private final RoundClock clock;
    private final IssueOptions issue;
    private final Terminal terminal;
    private final Set<String> warned = new HashSet<>();
    private Optional<Horizon> chosen = Optional.empty();

    RegisterFolder(Path folder, RoundClock clock, IssueOptions issue, Terminal terminal) {
        this.folder = folder;
        this.clock = clock;
        this.issue = issue;
        this.terminal = terminal;
    }

    /**
     * Checks the folder before the first round, and returns the case's name. Envelopes by the clock can start while the files that another
     * system writes are missing or out of date.
     */
    String check() throws BadInputException {
        try {
            return read(Optional.empty()).name();
        } catch (BadInputException bad) {
            LiveInputs inputs = new LiveInputs(folder);
            if (issue.envelopes()
                    && clock.followsClock()
                    && bad.problems().stream().allMatch(inputs::concerns)) {
                return inputs.caseName();
            }
            throw bad;
        }
    }

    /** Reads the register of the round that comes after the given one. */
    Case read(Optional<Horizon> last) throws BadInputException {
        try {
            return SplitCase.readRegister(
                    folder,
                    (zone, stated) -> {
                        chosen = Optional.of(clock.next(last, zone, stated));
                        return chosen.get();
                    },
                    this::warnOnce);
        } catch (BadInputException bad) {
            // Settings that cannot be read must not change the pace of the rounds.
            last.ifPresent(earlier ->
                    chosen = Optional.of(clock.next(last, earlier.start().zone(), Optional.of(earlier.interval()))));
            throw bad;
        }
    }

    /** A warning about a held voltage names the round's times, so warnings that differ only in their numbers count as one. */
    void warnOnce(Notice warning) {
        if (warned.add(
                warning.file() + warning.cause().replaceAll("\\d{4}-\\d\\d-\\d\\dT[-+:\\dZ]+|(?<= )\\d+(?= )", ""))) {
            terminal.warn(warning);
        }
    }

    /** The intervals that the last reading was for, even if it failed. */
    Horizon horizon() {
        return chosen.orElseThrow();
    }

    /** Says why the register's changing inputs are too old to use, if they are. */
    Optional<String> staleness(Case register) {
        LiveInputs inputs = new LiveInputs(folder);
        Instant now = Instant.now();
        Optional<Duration> sourceAge = issue.sourceAge(clock.followsClock());
        return List.of(
                        sourceAge.flatMap(age -> inputs.oldSourceFile(now, age)),
                        sourceAge.flatMap(age -> inputs.oldSourceRows(register, clock.now(register.horizon()), age)),
                        issue.forecastAge(clock.followsClock()).flatMap(age -> inputs.oldForecasts(register, now, age)))
                .stream()
                .flatMap(Optional::stream)
                .findFirst()
                .map(Notice::toString);
    }
}
