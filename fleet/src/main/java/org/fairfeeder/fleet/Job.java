package org.fairfeeder.fleet;

import java.io.Serializable;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fairfeeder.model.LossMeasure;
import org.fairfeeder.options.Grouping;
import org.fairfeeder.options.MaxLoss;
import org.fairfeeder.options.Method;
import org.fairfeeder.options.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * The settings of a run over a fleet. A job holds only values that can be sent to another machine.
 *
 * @param cases the folder that has the case folders, at any depth; on a cluster, a Hadoop path or URI
 * @param out the folder for the results; on a cluster, a Hadoop path or URI
 * @param scenarios the labels of the scenarios with nothing between them, such as "AF" or "AFtoday"
 * @param first the first day; null for each case's own first day
 * @param last the last day; null for each case's own last day
 * @param additions holds every further setting. Do not use it directly: use the {@code with} methods and the accessors
 */
public record Job(
        String cases,
        String out,
        String scenarios,
        @Nullable LocalDate first,
        @Nullable LocalDate last,
        Method method,
        Grouping grouping,
        Additions additions)
        implements Serializable {
    /** A cap on loss, in a form that can be sent. */
    record Cap(LossMeasure measure, double share, double timesLeast) implements Serializable {
        MaxLoss maxLoss() {
            return (timesLeast == 0 ? MaxLoss.of(share) : timesLeast == 1 ? MaxLoss.LEAST : MaxLoss.NEAR_LEAST)
                    .in(measure);
        }
    }

    record Additions(
            @Nullable Cap maxLoss,
            boolean keepsLedger,
            @Nullable String ledgerFile,
            String ledgerChecksum,
            int advised) implements Serializable {
        static final Additions NONE = new Additions(null, false, null, "", 0);
    }

    /** The word today is looked for first, because it holds the letters of two scenarios. */
    private static final Pattern LABEL = Pattern.compile("(?is)today|.");

    /** Checks the values, and puts the scenarios in order. */
    public Job {
        scenarios = parse(scenarios).stream()
                .map(Scenario::label)
                .distinct()
                .sorted()
                .collect(Collectors.joining());
        if (scenarios.isEmpty()) {
            throw new IllegalArgumentException("there are no scenarios. Give letters from A to H, or today.");
        } else if (first != null && last != null && last.isBefore(first)) {
            throw new IllegalArgumentException("the last day is before the first. Swap them.");
        } else if (method == Method.PAPER
                && (additions.maxLoss() != null || parse(scenarios).contains(Scenario.H))) {
            throw new IllegalArgumentException("the paper's method cannot cap each home's loss. Use the exact method.");
        }
    }

    /** A job in which every setting in {@code additions} has its default value. */
    public Job(
            String cases,
            String out,
            String scenarios,
            @Nullable LocalDate first,
            @Nullable LocalDate last,
            Method method,
            Grouping grouping) {
        this(cases, out, scenarios, first, last, method, grouping, Additions.NONE);
    }

    private Job with(Additions others) {
        return new Job(cases, out, scenarios, first, last, method, grouping, others);
    }

    /** This job with one more scenario, which has a cap on loss. The tables call it {@code custom}, unless it is scenario H in solar. */
    public Job withMaxLoss(MaxLoss cap) {
        return with(new Additions(
                new Cap(cap.measure(), cap.share().orElse(0), cap.timesLeast()),
                additions.keepsLedger(),
                additions.ledgerFile(),
                additions.ledgerChecksum(),
                advised()));
    }

    /**
     * This job with a ledger, which carries each home's totals from each day to the next.
     *
     * @param earlier the ledger of an earlier run over a fleet, as a file on this machine; or empty to start from nothing
     */
    public Job withLedger(Optional<Path> earlier) {
        return with(new Additions(
                additions.maxLoss(), true, earlier.map(Path::toString).orElse(null), "", advised()));
    }

    Job withLedgerChecksum(String checksum) {
        return with(new Additions(
                additions.maxLoss(), additions.keepsLedger(), additions.ledgerFile(), checksum, advised()));
    }

    /** This job with advice on its worst feeders, of which there may be up to 100. */
    public Job withAdvice(int feeders) {
        if (feeders < 1 || feeders > Ranking.MOST) {
            throw new IllegalArgumentException(
                    "the number of feeders to advise on is " + feeders + ". Give 1 to " + Ranking.MOST + ".");
        }
        return with(new Additions(
                additions.maxLoss(),
                additions.keepsLedger(),
                additions.ledgerFile(),
                additions.ledgerChecksum(),
                feeders));
    }

    /** The most feeders that get advice. It is 0 unless advice was asked for. */
    public int advised() {
        return additions.advised();
    }

    /** The cap of the further scenario, if there is one. */
    public Optional<MaxLoss> maxLoss() {
        return Optional.ofNullable(additions.maxLoss()).map(Cap::maxLoss);
    }

    /** Whether a ledger is kept. */
    public boolean keepsLedger() {
        return additions.keepsLedger();
    }

    /** The file from which the ledger starts, if there is one. */
    public Optional<Path> ledgerFile() {
        return Optional.ofNullable(additions.ledgerFile()).map(Path::of);
    }

    /** The scenarios, in the order in which they are solved. The further one replaces any that has its label. */
    public List<Scenario> chosen() {
        Map<String, Scenario> byLabel = new LinkedHashMap<>();
        Stream.concat(parse(scenarios).stream(), maxLoss().map(Scenario::capped).stream())
                .forEach(scenario -> byLabel.put(scenario.label(), scenario));
        return List.copyOf(byLabel.values());
    }

    private static List<Scenario> parse(String labels) {
        return LABEL.matcher(labels)
                .results()
                .map(label -> Scenario.named(label.group()))
                .toList();
    }
}
