package org.fairfeeder.formats.network;

import java.util.List;
import org.fairfeeder.model.Case;

/**
 * A case that was made from a network file.
 *
 * @param notes sentences on what was kept, what was generated and what was assumed
 */
public record Imported(Case input, List<String> notes) {
    /** Copies the list. */
    public Imported {
        notes = List.copyOf(notes);
    }
}
