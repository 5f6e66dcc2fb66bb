package org.fairfeeder.live;

import java.util.Locale;

/** Says why a message is ignored. */
final class Dropped extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** The reasons under which dropped messages are counted. */
    enum Reason {
        MALFORMED,
        OVERSIZED,
        WRONG_SENDER,
        STALE,
        DUPLICATE,
        OUT_OF_LIMITS;

        String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    final Reason reason;

    Dropped(Reason reason, String detail) {
        super(detail, null, false, false);
        this.reason = reason;
    }
}
