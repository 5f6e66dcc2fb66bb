package org.fairfeeder.formats;

import java.nio.file.Path;
import org.fairfeeder.internal.util.Text;

/**
 * A problem or warning about a file.
 *
 * @param file the file or folder, as the caller named it
 * @param line counted from 1, or 0 where it is about the whole file
 * @param cause what is wrong
 * @param remedy what to do about it
 */
public record Notice(Path file, long line, String cause, String remedy) {
    @Override
    public String toString() {
        return Text.printable(file + (line > 0 ? ":" + line : "") + ": " + cause + ". " + remedy + ".");
    }
}
