package org.fairfeeder.cli;

import java.io.PrintWriter;
import java.time.Duration;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.fairfeeder.options.Progress;
import org.fairfeeder.options.Scenario;
import org.jspecify.annotations.Nullable;

/** A progress bar that appears only on a terminal, and only after the work has run for some time. */
final class ProgressDisplay implements Progress, AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(1);
    private static final int STEPS = 100;
    private static final int WIDTH = 79;

    private final PrintWriter err;
    private final long showAtNanos;
    private final boolean wanted;
    private @Nullable ProgressBar bar;
    private @Nullable Scenario shown;

    /**
     * Creates a display that shows a bar only if standard error is a terminal. Java cannot detect this, so the launcher
     * passes the answer in a system property. No bar is shown while the verbose log is on.
     */
    ProgressDisplay(PrintWriter err) {
        this(err, Boolean.getBoolean("fairfeeder.terminal") && !VerboseLog.isOn(), PATIENCE);
    }

    ProgressDisplay(PrintWriter err, boolean wanted, Duration patience) {
        this.err = err;
        this.wanted = wanted;
        showAtNanos = System.nanoTime() + patience.toNanos();
    }

    @Override
    public void advanced(Scenario scenario, double fraction) {
        advanced(fraction);
        if (bar != null && !scenario.equals(shown)) {
            shown = scenario;
            bar.setExtraMessage(scenario.toString());
        }
    }

    void advanced(double fraction) {
        if (!wanted || System.nanoTime() - showAtNanos < 0) {
            return;
        }
        if (bar == null) {
            bar = new ProgressBarBuilder()
                    .setTaskName("Solving")
                    .setInitialMax(STEPS)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(200)
                    .hideEta()
                    .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
                    .build();
        }
        bar.stepTo(Math.round(STEPS * fraction));
    }

    private void draw(String line) {
        err.print("\r" + line + " ".repeat(Math.max(0, WIDTH - line.length())));
        err.flush();
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
            draw("");
            err.print("\r");
            err.flush();
        }
    }
}
