package org.fairfeeder.live;

import org.jspecify.annotations.Nullable;

/** Says that a broker or a file of saved state cannot be used, and what to do. */
public final class LiveException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    LiveException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
