package org.fairfeeder.fleet;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.Notice;
import org.fairfeeder.formats.internal.OutputFolder;
import org.fairfeeder.formats.results.Extra;
import org.fairfeeder.formats.results.LedgerFile;
import org.fairfeeder.formats.results.ResultFolder;
import org.fairfeeder.options.Options;
import org.fairfeeder.result.FleetSummary;
import org.fairfeeder.text.Text;

/** Solves every case under a folder, day by day. A run that is killed, or repeated, does only what is not yet done. */
public final class Fleet {
    /** The name of the table that has a row for each feeder, day and scenario. */
    public static final String DAYS = "fleet.csv";

    /** The name of the table of the best remedies for the worst feeders. */
    public static final String ADVICE = "advice.csv";

    /** With advice, solving the fleet counts as this share of the progress. */
    private static final double SOLVING = 0.5;

    /**
     * How a run ended.
     *
     * @param reused the feeders that an earlier run had finished
     */
    public record Run(FleetSummary summary, int reused) {}

    private Fleet() {}

    /**
     * Runs on this machine.
     *
     * @param report writes the page for people, if one is wanted
     * @param progress hears the share that is done
     * @throws BadInputException if there are no cases, or the results cannot be written
     */
    public static Run here(Job job, int threads, Optional<Extra.Content<FleetSummary>> report, DoubleConsumer progress)
            throws BadInputException {
        return run(job, new ThisMachine(Options.defaults().withThreads(threads).threads()), threads, report, progress);
    }

    /**
     * Runs on Spark. The master's address is given here or by {@code spark-submit}.
     *
     * @throws IllegalArgumentException if Spark is not set up, or cannot be reached
     */
    public static Run onSpark(
            Job job, Optional<String> master, Optional<Extra.Content<FleetSummary>> report, DoubleConsumer progress)
            throws BadInputException {
        try (Cluster cluster = ServiceLoader.load(Cluster.class)
                .findFirst()
                .orElseThrow(
                        () -> new IllegalArgumentException(
                                "Spark is not set up. Run spark/setup in FairFeeder's source; an installed FairFeeder then needs FAIRFEEDER_SPARK set to the folder that it names."))) {
            cluster.connect(master);
            return run(job, cluster, Options.defaults().threads(), report, progress);
        }
    }

    private static Run run(
            Job given,
            Cluster cluster,
            int threads,
            Optional<Extra.Content<FleetSummary>> report,
            DoubleConsumer progress)
            throws BadInputException {
        FleetLedger ledger = new FleetLedger(given);
        Job job = ledger.job;
        String failing = job.cases();
        try {
            List<String> feeders = FeederSearch.in(cluster.store(job.cases()));
            if (feeders.isEmpty()) {
                throw refusal(
                        job.cases(),
                        "there is no such folder, or no case folder under it",
                        "Name a folder that holds case folders");
            }
            failing = job.out();
            Store out = cluster.store(job.out());
            List<Path> files = Stream.of(
                            Arrays.stream(FleetTable.values()).map(table -> table.file),
                            report.stream().map(unused -> ResultFolder.REPORT),
                            Stream.of(LedgerFile.NAME).filter(unused -> job.keepsLedger()),
                            Stream.of(ADVICE).filter(unused -> job.advised() > 0))
                    .flatMap(names -> names)
                    .map(Path::of)
                    .toList();
            out.publish(folder -> new OutputFolder(folder, true).check(files));
            ledger.handOut(feeders, out);
            int reused =
                    cluster.solve(job, feeders, done -> progress.accept(job.advised() > 0 ? SOLVING * done : done));
            FleetSummary summary = summary(job, out, feeders);
            summary = summary.withAdvice(FleetAdvice.of(
                    job,
                    summary,
                    cluster.store(job.cases()),
                    threads,
                    done -> progress.accept(SOLVING + (1 - SOLVING) * done)));
            publish(ledger, out, feeders, summary, report);
            return new Run(summary, reused);
        } catch (IOException failure) {
            throw refusal(
                    failing,
                    "the run stopped: " + failure.getMessage(),
                    "Put that right, and run it again to go on from there");
        }
    }

    private static BadInputException refusal(String location, String cause, String remedy) {
        return new BadInputException(
                List.of(new Notice(Path.of(location.replaceFirst("^\\w\\w+:/*", "/")), 0, cause, remedy)));
    }

    /** The parts are read one at a time, so memory does not grow with the fleet. */
    private static FleetSummary summary(Job job, Store out, List<String> feeders) throws IOException {
        Ranking ranking = new Ranking(job.chosen());
        for (String feeder : feeders) {
            ranking.add(feeder, part(job, out, feeder));
        }
        return ranking.summary();
    }

    private static void publish(
            FleetLedger ledger,
            Store out,
            List<String> feeders,
            FleetSummary summary,
            Optional<Extra.Content<FleetSummary>> report)
            throws IOException, BadInputException {
        Job job = ledger.job;
        out.publish(folder -> {
            OutputFolder output = new OutputFolder(folder, true);
            for (FleetTable table : FleetTable.values()) {
                output.add(Path.of(table.file), text -> {
                    text.write(table.header + "\n");
                    for (String feeder : feeders) {
                        text.write(part(job, out, feeder).rowsOf(table));
                    }
                });
            }
            if (job.keepsLedger()) {
                output.add(Path.of(LedgerFile.NAME), text -> {
                    text.write(LedgerFile.FLEET_HEADER + "\n");
                    for (String feeder : feeders) {
                        Part part = part(job, out, feeder);
                        text.write(part.solved() ? part.ledgerRows() : ledger.rows(feeder));
                    }
                    ledger.writeOthers(feeders, text);
                });
            }
            output.withdraw(Path.of(ADVICE));
            if (job.advised() > 0) {
                output.add(Path.of(ADVICE), text -> FleetAdvice.write(summary.advised(), text));
            }
            output.withdraw(Path.of(ResultFolder.REPORT));
            report.ifPresent(page -> output.add(Path.of(ResultFolder.REPORT), text -> page.write(summary, text)));
            output.commit();
        });
    }

    private static Part part(Job job, Store out, String feeder) throws IOException {
        return Part.read(out, job, feeder)
                .orElseThrow(() -> new IOException("the work on " + Text.quoted(feeder) + " is not in " + Part.FOLDER
                        + "; on a cluster, every machine must see the same folders"));
    }
}
