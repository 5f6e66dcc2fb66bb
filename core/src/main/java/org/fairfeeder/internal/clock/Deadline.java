package org.fairfeeder.internal.clock;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Progress;
import org.fairfeeder.options.Scenario;

/**
 * Tells a search when to stop, and passes its progress to the listener. Any thread may call it.
 *
 * <p>A search ends in three stages. First, its rounds stop at the time limit. Feasibility restoration may optimise for
 * a while longer. Second, restoration stops optimising, and only looks for curtailment that keeps the limits. Third,
 * restoration takes the first curtailment that keeps the limits.
 */
public final class Deadline {
    // The second and third stages start at these shares of the grace time, which is the time by which a search may end
    // late. The rest of the grace time is for the last power flows.
    private static final double OPTIMISING = 0.4;
    private static final double REFINING = 0.6;

    private final Scenario scenario;
    private final Progress progress;
    private final double limitNanos;
    private final double graceNanos;
    private final long startedNanos = System.nanoTime();

    /**
     * When the search first noticed that the time limit had passed. If the search was waiting for homes, this can be
     * long after the limit itself.
     */
    private final AtomicLong noticedNanos = new AtomicLong(-1);

    private volatile boolean gaveUp;

    Deadline(Scenario scenario, Progress progress, double limitNanos, double graceNanos) {
        this.scenario = scenario;
        this.progress = progress;
        this.limitNanos = limitNanos;
        this.graceNanos = graceNanos;
    }

    /** Returns the deadline of a run that has only one search. */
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

    /** Whether feasibility restoration must stop optimising. */
    public boolean hurried() {
        return gaveUp || isLateBy(OPTIMISING);
    }

    /** Whether feasibility restoration must take the first curtailment that keeps the limits. */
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
