package org.fairfeeder.formats.internal;

import java.nio.file.Path;

/** Logs the files that are read and written, at the level DEBUG. */
public final class FileLog {
    private static final System.Logger LOG = System.getLogger("org.fairfeeder.files");

    private FileLog() {}

    public static void reading(Path file) {
        LOG.log(System.Logger.Level.DEBUG, () -> "reading " + file);
    }

    static void wrote(Path file) {
        LOG.log(System.Logger.Level.DEBUG, () -> "wrote " + file);
    }
}
