package org.fairfeeder.internal.link;

import java.time.Duration;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Scenario;

/** A method's view of the outside: whether to stop, and whom to tell of progress. */
public final class Watch {
    private final Scenario scenario;
    private final Options options;
    private final long startedNanos = System.nanoTime();

    public Watch(Scenario scenario, Options options) {
        this.scenario = scenario;
        this.options = options;
    }

    public Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - startedNanos);
    }

    public boolean outOfTime() {
        return options.timeLimit().isPresent()
                && elapsed().compareTo(options.timeLimit().get()) >= 0;
    }

    public void progress(double fraction) {
        options.progress().advanced(scenario, Math.min(1, fraction));
    }
}
