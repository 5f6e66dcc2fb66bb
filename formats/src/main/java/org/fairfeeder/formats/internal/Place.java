package org.fairfeeder.formats.internal;

import java.nio.file.Path;
import org.fairfeeder.formats.Notice;

/** A line of a file, counted from 1; or 0 for the whole file. */
public record Place(Path file, long line) {
    public Notice notice(String cause, String remedy) {
        return new Notice(file, line, cause, remedy);
    }
}
