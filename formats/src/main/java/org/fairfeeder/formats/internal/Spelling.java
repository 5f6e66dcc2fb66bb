package org.fairfeeder.formats.internal;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Finds what a misspelt name was meant to be. */
public final class Spelling {
    private Spelling() {}

    /**
     * Returns the nearest known name within two edits, or within one edit for a short name. If there is none, returns a
     * known name that differs only in its last word.
     */
    public static Optional<String> meant(String written, Collection<String> known) {
        String name = written.toLowerCase(Locale.ROOT);
        String nearest = null;
        int least = Integer.MAX_VALUE;
        for (String candidate : known) {
            int edits = new LevenshteinDistance(candidate.length() > 4 ? 2 : 1).apply(name, candidate);
            int distance = edits >= 0 ? edits : sameStem(name, candidate) ? 3 : Integer.MAX_VALUE;
            if (distance < least) {
                least = distance;
                nearest = candidate;
            }
        }
        return Optional.ofNullable(nearest);
    }

    /** Whether two names differ only in their ending, such as max_import and max_import_kw, or max_amps and max_a. */
    private static boolean sameStem(String name, String candidate) {
        int unit = candidate.lastIndexOf('_');
        return unit > 0 && (name.equals(candidate.substring(0, unit)) || name.startsWith(candidate));
    }
}
