package org.fairfeeder.formats.internal.meter;

import java.nio.file.Path;
import java.util.List;

/** How a user gives options: on the command line, or in a case. */
public interface Dialect {
    /** An option, by its key in a case. */
    record Option(String name, String value) {
        /** Whether it is left for the user to fill in. */
        public boolean isOpen() {
            return value.matches("(?s)(.*=)?(COLUMN|UNIT|QUANTITY|VALUE|ZONE|LINE)");
        }
    }

    /** Words that tell the user to give an option a value, as "--fill zero" or "fill = "zero" under [profiles]". */
    String give(String option, String value);

    /** Lines that say how to read a file again, with some more options than those that were given. */
    List<String> rerun(Path file, List<Option> given, List<Option> more);
}
