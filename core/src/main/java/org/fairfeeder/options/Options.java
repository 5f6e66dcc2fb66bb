package org.fairfeeder.options;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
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

    private Options with(Consumer<Options> change) {
        Options copy = new Options();
        copy.method = method;
        copy.paperSettings = paperSettings;
        copy.grouping = grouping;
        copy.threads = threads;
        copy.timeLimit = timeLimit;
        copy.progress = progress;
        copy.costOfFairness = costOfFairness;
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
     * Bounds a whole run, whose searches share the time. A search that runs out gives the best schedule so far, settled
     * and verified. Settling may take 20% more, or a second, and each verification comes on top.
     */
    public Options withTimeLimit(Duration limit) {
        if (limit.isNegative()) {
            throw new IllegalArgumentException("the time limit is negative. Give 0 or more.");
        }
        return with(copy -> copy.timeLimit = limit);
    }

    /** Sets whether a solve by a fair rule also solves the efficient one, to find its cost of fairness. */
    public Options withCostOfFairness(boolean wanted) {
        return with(copy -> copy.costOfFairness = wanted);
    }

    /** Sets who hears of progress. */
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
