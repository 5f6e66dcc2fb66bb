package org.fairfeeder.formats.internal.opendss;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * Converts users' names to names that OpenDSS reads as one plain word. The results differ even when letter case is
 * ignored.
 */
final class SafeNames {
    private final Map<String, String> given = new HashMap<>();
    private final Set<String> taken = new HashSet<>();

    /** Returns the safe form of a name. The same name always gives the same result. */
    String of(String name) {
        return given.computeIfAbsent(name, this::fresh);
    }

    /** Returns a safe form of a name that differs from every form returned before. */
    String fresh(String name) {
        String plain = name.isEmpty() ? "_" : name.replaceAll("[^A-Za-z0-9_-]", "_");
        String safe = plain;
        while (!taken.add(safe.toLowerCase(Locale.ROOT))) {
            safe = (safe.equals(plain) ? plain : safe) + "_" + taken.size();
        }
        return safe;
    }
}
