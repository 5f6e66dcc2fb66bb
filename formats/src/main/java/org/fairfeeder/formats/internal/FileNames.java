package org.fairfeeder.formats.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.fairfeeder.text.Text;

/** Users' names as the names of files. */
public final class FileNames {
    private static final int LONGEST = 100;

    private FileNames() {}

    /**
     * Returns a file name for each name. The file names are valid on Windows, and differ even when letter case is
     * ignored.
     */
    public static List<String> of(List<String> names) {
        Set<String> taken = new HashSet<>();
        List<String> files = new ArrayList<>();
        for (String name : names) {
            String text = Text.identifier(name);
            boolean plain = text.length() <= LONGEST
                    && !text.matches("(?i)con|prn|aux|nul|(com|lpt)\\d")
                    && taken.add(text.toLowerCase(Locale.ROOT));
            files.add(plain ? text : text.substring(0, Math.min(LONGEST, text.length())) + "~" + (files.size() + 1));
        }
        return files;
    }
}
