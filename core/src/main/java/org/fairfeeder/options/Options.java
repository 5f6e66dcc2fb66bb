package org.fairfeeder.options;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.fairfeeder.model.Ledger;
import org.jspecify.annotations.Nullable;

/** How to solve. Immutable: start from {@link #defaults()}, and each {@code with} method returns a changed copy. */
public final class Options {
    /** The most threads that a solve takes. */
    public static final int MAX_THREADS = 256;

    private Method method = Method.EXACT;
    private Map<PaperSetting, Double> paperSettings = Map.of();
    private Grouping grouping = Grouping.FEEDER;
    private int threads = Math.min(MAX_THREADS, Runtime.getRuntime().availableProcessors());
    private @Nullable Duration timeLimit;
    private boolean costOfFairness;
    private boolean today;
    private boolean cappedLoss;
    private boolean frontier;
    private Ledger ledger = Ledger.EMPTY;
    private Progress progress = Progress.NONE;

    private Options() {}

    /** The exact method, groups by feeder, a thread for each processor, no time limit, and no second solve for the cost of fairness. */
    public static Options defaults() {
        return new Options();
    }

    private Options with(Consumer<Options> change) {
        Options copy = new Options();
        copy.method = method;
        copy.paperSettings = paperSettings;
        copy.grouping = grouping;
        copy.threads = threads;
        copy.timeLimit = timeLimit;
        copy.progress = progress;
        copy.costOfFairness = costOfFairness;
        copy.today = today;
        copy.cappedLoss = cappedLoss;
        copy.frontier = frontier;
        copy.ledger = ledger;
        change.accept(copy);
        return copy;
    }

    /** Sets how coordinated scenarios are solved. */
    public Options withMethod(Method chosen) {
        return with(copy -> copy.method = Objects.requireNonNull(chosen));
    }

    /** Sets a parameter of the paper's method. The exact method ignores it. */
    public Options withPaperSetting(PaperSetting setting, double value) {
        setting.check(value);
        Map<PaperSetting, Double> settings = new HashMap<>(paperSettings);
        settings.put(setting, value);
        return with(copy -> copy.paperSettings = settings);
    }

    /** Sets which homes share curtailment. */
    public Options withGrouping(Grouping chosen) {
        return with(copy -> copy.grouping = Objects.requireNonNull(chosen));
    }

    /** Sets the most threads to use. It never changes the result. */
    public Options withThreads(int count) {
        if (count < 1 || count > MAX_THREADS) {
            throw new IllegalArgumentException(
                    "the number of threads is " + count + ". Give 1 to " + MAX_THREADS + ".");
        }
        return with(copy -> copy.threads = count);
    }

    /**
     * Sets the time limit of a whole run. The run's searches share this time. A search that runs out of time gives its
     * best schedule so far, after feasibility restoration and verification. Restoration may exceed the limit by 20%, or
     * by one second if that is more. The time for each verification is extra.
     */
    public Options withTimeLimit(Duration limit) {
        if (limit.isNegative()) {
            throw new IllegalArgumentException("the time limit is negative. Give 0 or more.");
        }
        return with(copy -> copy.timeLimit = limit);
    }

    /** Sets whether a solve under a fair rule also solves under the efficient rule, to find the cost of fairness. */
    public Options withCostOfFairness(boolean wanted) {
        return with(copy -> copy.costOfFairness = wanted);
    }

    /**
     * Sets whether the scenario {@code today} is also solved, as the baseline of a result. A comparison then has it after
     * scenario G.
     */
    public Options withToday(boolean wanted) {
        return with(copy -> copy.today = wanted);
    }

    /** Sets whether a comparison ends with scenario H. The paper's method cannot cap losses, so it ignores this. */
    public Options withCappedLoss(boolean wanted) {
        return with(copy -> copy.cappedLoss = wanted);
    }

    /** Sets whether a comparison that has scenario H also solves other caps, to give the cost of each. */
    public Options withFrontier(boolean wanted) {
        return with(copy -> copy.frontier = wanted);
    }

    /** Sets the homes' totals over earlier days. A cap on loss counts them, and a result's ledger adds to them. */
    public Options withLedger(Ledger earlier) {
        return with(copy -> copy.ledger = Objects.requireNonNull(earlier));
    }

    /** Sets the listener that is told of progress. */
    public Options withProgress(Progress listener) {
        return with(copy -> copy.progress = Objects.requireNonNull(listener));
    }

    /** How coordinated scenarios are solved. */
    public Method method() {
        return method;
    }

    /** A parameter of the paper's method under a rule: as set, or else its default. */
    public double paperSetting(PaperSetting setting, Rule rule) {
        return paperSettings.getOrDefault(setting, setting.defaultFor(rule));
    }

    /** Which homes share curtailment. */
    public Grouping grouping() {
        return grouping;
    }

    /** The most threads to use. */
    public int threads() {
        return threads;
    }

    /** The time limit of a whole run, if there is one. The run's searches share this time. */
    public Optional<Duration> timeLimit() {
        return Optional.ofNullable(timeLimit);
    }

    /** Whether a solve by a fair rule finds its cost of fairness. */
    public boolean costOfFairness() {
        return costOfFairness;
    }

    /** Whether results are measured against the scenario {@code today}. */
    public boolean today() {
        return today;
    }

    /** Whether a comparison ends with scenario H. */
    public boolean cappedLoss() {
        return cappedLoss;
    }

    /** Whether a comparison also gives the cost of other caps on loss. */
    public boolean frontier() {
        return frontier;
    }

    /** The homes' totals over earlier days. */
    public Ledger ledger() {
        return ledger;
    }

    /** The listener that is told of progress. */
    public Progress progress() {
        return progress;
    }
}
