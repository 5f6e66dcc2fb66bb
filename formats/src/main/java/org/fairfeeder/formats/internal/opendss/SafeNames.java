package org.fairfeeder.formats.internal.opendss;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Gives users' names forms that OpenDSS reads as one plain word, and that still differ when letter case is ignored. */
final class SafeNames {
    private final Map<String, String> given = new HashMap<>();
    private final Set<String> taken = new HashSet<>();

    /** The same form each time for the same name. */
    String of(String name) {
        return given.computeIfAbsent(name, this::fresh);
    }

    /** A form that no other has. */
    String fresh(String name) {
        String plain = name.isEmpty() ? "_" : name.replaceAll("[^A-Za-z0-9_-]", "_");
        String safe = plain;
        while (!taken.add(safe.toLowerCase(Locale.ROOT))) {
            safe = (safe.equals(plain) ? plain : safe) + "_" + taken.size();
        }
        return safe;
    }
}
