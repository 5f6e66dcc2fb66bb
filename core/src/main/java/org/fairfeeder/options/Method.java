package org.fairfeeder.options;

import java.util.Locale;

/** How a coordinated schedule is found. */
public enum Method {
    /** Follows the rule exactly, with no weights to tune. */
    EXACT,
    /** Algorithm 1 of Gebbran et al., which trades fairness against cost by a weight. See {@link PaperSetting}. */
    PAPER;

    /** The name used in commands and files. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
