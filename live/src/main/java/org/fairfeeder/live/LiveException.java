package org.fairfeeder.live;

import org.jspecify.annotations.Nullable;

/**
 * Thrown when live operation cannot continue, for example because a broker or a file of saved state cannot be used. The
 * message tells the user what to do.
 */
public final class LiveException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    LiveException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
