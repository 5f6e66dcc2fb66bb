package org.fairfeeder.report;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * What someone needs to make a report again.
 *
 * @param version of FairFeeder
 * @param command as it would be typed
 * @param inputs the SHA-256 of each input file, by its name; none for a generated case
 */
public record Provenance(String version, String command, Map<String, String> inputs) {
    /** Copies the map, in its order. */
    public Provenance {
        inputs = Collections.unmodifiableMap(new LinkedHashMap<>(inputs));
    }
}
