package org.fairfeeder.model;

import java.util.Locale;

/**
 * One thing wrong with a case.
 *
 * @param part the kind of thing at fault
 * @param index its position in the list of lines or homes, from 0; or -1 where no single one is at fault
 * @param field the key or column at fault, as the case files name it
 * @param cause what is wrong
 * @param remedy what to do about it
 */
public record Problem(Part part, int index, String field, String cause, String remedy) {
    /** The kinds of thing in a case. */
    public enum Part {
        SETTINGS,
        LINE,
        HOME,
        PROFILE
    }

    @Override
    public String toString() {
        String where = part.name().toLowerCase(Locale.ROOT) + (index < 0 ? "" : " " + (index + 1));
        return where + ": " + cause + ". " + remedy + ".";
    }
}
