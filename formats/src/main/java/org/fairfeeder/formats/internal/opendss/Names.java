package org.fairfeeder.formats.internal.opendss;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fairfeeder.formats.internal.Spelling;

/** A list of names in OpenDSS's order. An abbreviation means the first name that starts with it. */
final class Names {
    private final List<String> names;
    private final Map<String, Integer> index = new HashMap<>();

    /** From names between spaces. */
    Names(String spaced) {
        names = List.of(spaced.strip().split("\\s+"));
        names.forEach(name -> index.putIfAbsent(name, names.indexOf(name)));
    }

    /** Returns the position of a name or abbreviation, or −1 if nothing matches. The argument must be in lower case. */
    int find(String written) {
        int found = index.getOrDefault(written, -1);
        for (int i = 0; found < 0 && !written.isEmpty() && i < names.size(); i++) {
            found = names.get(i).startsWith(written) ? i : -1;
        }
        return found;
    }

    /** Returns the full name for a name or abbreviation, or empty text. The argument must be in lower case. */
    String expand(String written) {
        return at(find(written));
    }

    /** The name at a position, or empty text. */
    String at(int position) {
        return position >= 0 && position < names.size() ? names.get(position) : "";
    }

    /** A remedy for a name that is not among them. */
    String advice(String written) {
        return Spelling.meant(written, names)
                .map(meant -> "Change it to " + meant)
                .orElse("Correct it, or remove it");
    }
}
