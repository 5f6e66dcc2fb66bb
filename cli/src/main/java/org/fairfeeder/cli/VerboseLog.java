package org.fairfeeder.cli;

import java.io.PrintWriter;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.fairfeeder.text.Text;

/**
 * Prints the messages that the library logs through {@link System.Logger}, until this handler is closed. The JDK sends
 * those messages to {@code java.util.logging}, where this handler receives them.
 */
final class VerboseLog extends Handler implements AutoCloseable {
    private static final String NAME = "org.fairfeeder";

    /** A strong reference to the logger. Without one, the JDK may discard the logger and its settings. */
    private final Logger logger = Logger.getLogger(NAME);

    private final PrintWriter err;
    private final long startedNanos = System.nanoTime();

    VerboseLog(PrintWriter err) {
        this.err = err;
        logger.setLevel(Level.FINE);
        logger.setUseParentHandlers(false);
        logger.addHandler(this);
    }

    /** Whether the log is being shown. */
    static boolean isOn() {
        return System.getLogger(NAME).isLoggable(System.Logger.Level.DEBUG);
    }

    /**
     * Prints one line, which starts with the seconds since the command began. The line also names any thread other than
     * the main thread, because a fleet is solved on many threads.
     */
    @Override
    public void publish(LogRecord record) {
        String thread = Thread.currentThread().getName();
        err.println("[" + Text.fixed(1e-9 * (System.nanoTime() - startedNanos), 3) + " s"
                + (thread.equals("main") ? "" : ", " + thread) + "] " + Text.printable(record.getMessage()));
    }

    @Override
    public void flush() {
        err.flush();
    }

    @Override
    public void close() {
        logger.removeHandler(this);
        logger.setUseParentHandlers(true);
        logger.setLevel(null);
    }
}
