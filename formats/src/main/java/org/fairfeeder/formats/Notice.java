package org.fairfeeder.formats;

import java.nio.file.Path;
import java.util.List;
import org.fairfeeder.text.Text;

/**
 * A problem or warning about a file.
 *
 * @param file the file or folder, as the caller named it
 * @param line counted from 1, or 0 where it is about the whole file
 * @param cause what is wrong
 * @param remedy what to do about it
 * @param details lines to show beneath it, such as a table's first rows and a command to copy
 */
public record Notice(Path file, long line, String cause, String remedy, List<String> details) {
    /** Copies the details, and makes them printable so that no control character reaches a terminal. */
    public Notice {
        details = details.stream().map(Text::printable).toList();
    }

    /** One with no details. */
    public Notice(Path file, long line, String cause, String remedy) {
        this(file, line, cause, remedy, List.of());
    }

    /** One line, without the details. */
    @Override
    public String toString() {
        return Text.printable(file + (line > 0 ? ":" + line : "") + ": " + cause + ". " + remedy + ".");
    }
}
