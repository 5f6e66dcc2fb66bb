package org.fairfeeder.fleet;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.Checksums;
import org.fairfeeder.formats.Notice;
import org.fairfeeder.formats.results.LedgerFile;
import org.fairfeeder.model.Ledger;

/** The ledgers from which a fleet starts. Each feeder's rows are handed to its task through the folder of results. */
final class FleetLedger {
    /** The job, with the checksum by which the tasks find their rows. */
    final Job job;

    private final Map<String, Map<String, Ledger>> earlier;

    FleetLedger(Job given) throws BadInputException {
        Optional<Path> file = given.ledgerFile();
        earlier = file.isPresent() ? LedgerFile.readFleet(file.get(), warning -> {}) : Map.of();
        job = file.map(path -> given.withLedgerChecksum(Checksums.sha256(path))).orElse(given);
    }

    private static String file(Job job, String feeder) {
        return Part.FOLDER + "/ledgers/" + Checksums.sha256(job.additions().ledgerChecksum() + feeder) + ".csv";
    }

    /** Refuses a ledger that is for another fleet, and puts each feeder's rows where its task can read them. */
    void handOut(List<String> feeders, Store out) throws IOException, BadInputException {
        if (!earlier.isEmpty() && feeders.stream().noneMatch(earlier::containsKey)) {
            throw new BadInputException(List.of(new Notice(
                    job.ledgerFile().orElseThrow(),
                    0,
                    "the ledger has none of these feeders",
                    "Give this fleet's ledger. A feeder's name is its path under the folder of cases")));
        }
        for (String feeder : feeders) {
            if (earlier.containsKey(feeder)) {
                out.replace(
                        file(job, feeder),
                        (LedgerFile.FLEET_HEADER + "\n" + rows(feeder)).getBytes(StandardCharsets.UTF_8));
            }
        }
    }

    /** A feeder's ledgers, by the scenario's label, as its task reads them. */
    static Map<String, Ledger> of(Job job, String feeder, Store out, Scratch scratch) throws IOException {
        Optional<InputStream> handed = job.ledgerFile().isPresent() ? out.open(file(job, feeder)) : Optional.empty();
        if (handed.isEmpty()) {
            return Map.of();
        }
        Path copy = scratch.folder().resolve(".ledger.csv");
        try (InputStream bytes = handed.get()) {
            Files.copy(bytes, copy);
            return LedgerFile.readFleet(copy, warning -> {}).getOrDefault(feeder, Map.of());
        } catch (BadInputException damaged) {
            throw new IOException(damaged);
        }
    }

    /** A feeder's rows as they were. A feeder that fails keeps these. */
    String rows(String feeder) {
        return LedgerFile.fleetRows(feeder, earlier.getOrDefault(feeder, Map.of()));
    }

    /** The rows of the feeders that are no longer in the fleet. */
    void writeOthers(List<String> feeders, Writer out) throws IOException {
        Set<String> present = new HashSet<>(feeders);
        for (String feeder : earlier.keySet()) {
            out.write(present.contains(feeder) ? "" : rows(feeder));
        }
    }
}
