package org.fairfeeder.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Timer;
import java.util.TimerTask;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.options.Progress;
import org.fairfeeder.options.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * Shows that one stage of a command is running, once the stage has run for some time. A timer drives the display, so a
 * stage that reports no progress is shown too.
 */
final class ProgressDisplay implements Progress, AutoCloseable {
    /** The system property that says whether standard error is a terminal. Java cannot detect this, but the launcher can. */
    static final String TERMINAL = "fairfeeder.terminal";

    private static final int STEPS = 100;
    private static final int WIDTH = 79;

    /** How progress is shown. */
    enum Style {
        /** One line of a terminal, which is drawn again and again and is cleared at the end. */
        BAR(1_000, 200),
        /** Whole lines for a pipe or a log file. A line is written only when the time has grown by half. */
        LINES(10_000, 10_000),
        NONE(0, 0);

        private final long firstMillis;
        private final long everyMillis;

        Style(long firstMillis, long everyMillis) {
            this.firstMillis = firstMillis;
            this.everyMillis = everyMillis;
        }

        /** The verbose log replaces the display. A command that runs inside another program shows none. */
        static Style ofProcess() {
            String terminal = System.getProperty(TERMINAL);
            if (terminal == null || "off".equals(System.getProperty("fairfeeder.progress")) || VerboseLog.isOn()) {
                return NONE;
            }
            return Boolean.parseBoolean(terminal) ? BAR : LINES;
        }
    }

    /** Writes a command's files. */
    @FunctionalInterface
    interface Writing {
        void run() throws BadInputException;
    }

    private final PrintWriter err;
    private final String stage;
    private final Style style;
    private final @Nullable Timer timer;
    private volatile double fraction = Double.NaN;
    private volatile @Nullable Scenario scenario;
    private @Nullable ProgressBar bar;
    private long nextLineSeconds;
    private boolean drawn;
    private boolean closed;

    /** Starts the display of a solve. */
    ProgressDisplay(PrintWriter err) {
        this(err, "Solving");
    }

    /** Starts the display of a stage, such as "Reading the case". */
    ProgressDisplay(PrintWriter err, String stage) {
        this(err, stage, Style.ofProcess());
    }

    ProgressDisplay(PrintWriter err, String stage, Style style) {
        this.err = err;
        this.stage = stage;
        this.style = style;
        timer = style == Style.NONE ? null : new Timer("progress", true);
        if (timer != null) {
            long startedNanos = System.nanoTime();
            TimerTask tick = new TimerTask() {
                @Override
                public void run() {
                    show(Duration.ofNanos(System.nanoTime() - startedNanos).plusMillis(10));
                }
            };
            timer.schedule(tick, style.firstMillis, style.everyMillis);
        }
    }

    /** Shows the stage of writing while it runs. */
    @SuppressWarnings("try")
    static void whileWriting(PrintWriter err, Writing writing) throws BadInputException {
        try (ProgressDisplay unused = new ProgressDisplay(err, "Writing the results")) {
            writing.run();
        }
    }

    @Override
    public void advanced(Scenario solved, double done) {
        scenario = solved;
        advanced(done);
    }

    void advanced(double done) {
        fraction = done;
    }

    /** Shows where the stage is, after it has run for this long. */
    synchronized void show(Duration elapsed) {
        long seconds = elapsed.toSeconds();
        double done = fraction;
        Scenario solved = scenario;
        if (closed || style == Style.NONE) {
            return;
        } else if (style == Style.LINES) {
            if (seconds >= nextLineSeconds) {
                nextLineSeconds = seconds + Math.min(seconds / 2, 300);
                err.println("progress: " + stage + (solved == null ? "" : " scenario " + solved)
                        + (Double.isNaN(done) ? "" : ", " + Math.round(STEPS * done) + "%") + ", " + seconds + " s");
                err.flush();
            }
        } else if (Double.isNaN(done)) {
            draw(stage + ", " + seconds + " s");
        } else {
            if (bar == null) {
                bar = new ProgressBarBuilder()
                        .setTaskName(stage)
                        .setInitialMax(STEPS)
                        .startsFrom(0, elapsed)
                        .setStyle(ProgressBarStyle.ASCII)
                        .setUpdateIntervalMillis((int) style.everyMillis)
                        .continuousUpdate()
                        .hideEta()
                        .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
                        .build();
            }
            bar.stepTo(Math.round(STEPS * done)).setExtraMessage(solved == null ? "" : solved.toString());
        }
        drawn = style == Style.BAR;
    }

    private void draw(String line) {
        err.print("\r" + line + " ".repeat(Math.max(0, WIDTH - line.length())));
        err.flush();
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (timer != null) {
            timer.cancel();
        }
        if (bar != null) {
            bar.close();
        }
        if (drawn) {
            draw("");
            err.print("\r");
            err.flush();
        }
    }
}
