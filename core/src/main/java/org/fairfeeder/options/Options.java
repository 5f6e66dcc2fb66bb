package org.fairfeeder.options;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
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
    private Progress progress = Progress.NONE;

    private Options() {}

    /** The exact method, groups by feeder, a thread for each processor, no time limit, and no second solve for the cost of fairness. */
    public static Options defaults() {
        return new Options();
    }

    private Options copy() {
        Options copy = new Options();
        copy.method = method;
        copy.paperSettings = paperSettings;
        copy.grouping = grouping;
        copy.threads = threads;
        copy.timeLimit = timeLimit;
        copy.progress = progress;
        copy.costOfFairness = costOfFairness;
        return copy;
    }

    /** Sets how coordinated scenarios are solved. */
    public Options withMethod(Method chosen) {
        Options copy = copy();
        copy.method = Objects.requireNonNull(chosen);
        return copy;
    }

    /** Sets a parameter of the paper's method. The exact method ignores it. */
    public Options withPaperSetting(PaperSetting setting, double value) {
        setting.check(value);
        Options copy = copy();
        copy.paperSettings = new HashMap<>(paperSettings);
        copy.paperSettings.put(setting, value);
        return copy;
    }

    /** Sets which homes share curtailment. */
    public Options withGrouping(Grouping chosen) {
        Options copy = copy();
        copy.grouping = Objects.requireNonNull(chosen);
        return copy;
    }

    /** Sets the most threads to use. It never changes the result. */
    public Options withThreads(int count) {
        if (count < 1 || count > MAX_THREADS) {
            throw new IllegalArgumentException(
                    "the number of threads is " + count + ". Give 1 to " + MAX_THREADS + ".");
        }
        Options copy = copy();
        copy.threads = count;
        return copy;
    }

    /**
     * Bounds a whole run, whose searches share the time. A search that runs out gives the best schedule so far, settled
     * and verified. Settling may take 20% more, or a second, and each verification comes on top.
     */
    public Options withTimeLimit(Duration limit) {
        if (limit.isNegative()) {
            throw new IllegalArgumentException("the time limit is negative. Give 0 or more.");
        }
        Options copy = copy();
        copy.timeLimit = limit;
        return copy;
    }

    /** Sets whether a solve by a fair rule also solves the efficient one, to find its cost of fairness. */
    public Options withCostOfFairness(boolean wanted) {
        Options copy = copy();
        copy.costOfFairness = wanted;
        return copy;
    }

    /** Sets who hears of progress. */
    public Options withProgress(Progress listener) {
        Options copy = copy();
        copy.progress = Objects.requireNonNull(listener);
        return copy;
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

    /** How long each scenario's search may take, if that is limited. */
    public Optional<Duration> timeLimit() {
        return Optional.ofNullable(timeLimit);
    }

    /** Whether a solve by a fair rule finds its cost of fairness. */
    public boolean costOfFairness() {
        return costOfFairness;
    }

    /** Who hears of progress. */
    public Progress progress() {
        return progress;
    }
}
