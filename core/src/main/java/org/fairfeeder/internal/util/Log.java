package org.fairfeeder.internal.util;

import java.util.function.Supplier;

/** The core's log. It goes to the {@link System.Logger} named org.fairfeeder.core, at the level DEBUG. */
public final class Log {
    private static final System.Logger LOGGER = System.getLogger("org.fairfeeder.core");

    private Log() {}

    /** Logs a line. The line is built only if the DEBUG level is enabled. */
    public static void debug(Supplier<String> line) {
        LOGGER.log(System.Logger.Level.DEBUG, line);
    }
}
