package org.fairfeeder.internal.clock;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Progress;
import org.fairfeeder.options.Scenario;

/**
 * A method's view of the outside: whether to stop, and whom to tell of progress. Any thread may ask.
 *
 * <p>A search ends in three stages. Its rounds stop at the time limit. Settling may optimise for a while longer, and
 * then only look for curtailment that passes. At the last it takes the first that does.
 */
public final class Deadline {
    // Shares of the time by which a search may end late. The rest is for the last power flows.
    private static final double OPTIMISING = 0.4;
    private static final double REFINING = 0.6;

    private final Scenario scenario;
    private final Progress progress;
    private final double limitNanos;
    private final double graceNanos;
    private final long startedNanos = System.nanoTime();

    /** When the limit was first seen to have passed. A wait for homes can make that long after it. */
    private final AtomicLong noticedNanos = new AtomicLong(-1);

    private volatile boolean gaveUp;

    Deadline(Scenario scenario, Progress progress, double limitNanos, double graceNanos) {
        this.scenario = scenario;
        this.progress = progress;
        this.limitNanos = limitNanos;
        this.graceNanos = graceNanos;
    }

    /** For a run of one search. */
    public static Deadline of(Scenario scenario, Options options) {
        return new TimeBudget(options, 1).next(scenario);
    }

    public Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - startedNanos);
    }

    /** Ends the search at once, since no schedule can keep the limits. */
    public void giveUp() {
        gaveUp = true;
    }

    public boolean gaveUp() {
        return gaveUp;
    }

    /** Whether the rounds must end. */
    public boolean stopping() {
        return gaveUp || isLateBy(0);
    }

    /** Whether settling must stop optimising. */
    public boolean hurried() {
        return gaveUp || isLateBy(OPTIMISING);
    }

    /** Whether settling must take the first curtailment that passes. */
    public boolean overdue() {
        return isLateBy(REFINING);
    }

    private boolean isLateBy(double share) {
        if (limitNanos == Double.POSITIVE_INFINITY) {
            return false;
        }
        long now = System.nanoTime() - startedNanos;
        if (now < limitNanos) {
            return false;
        }
        noticedNanos.compareAndSet(-1, now);
        return share == 0 || now - noticedNanos.get() >= share * graceNanos;
    }

    public void progress(double fraction) {
        progress.advanced(scenario, Math.min(1, fraction));
    }
}
