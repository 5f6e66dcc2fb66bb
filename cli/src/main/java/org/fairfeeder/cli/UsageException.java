package org.fairfeeder.cli;

import java.util.function.Supplier;

/** Says that a command's arguments are out of range or at odds with one another. */
final class UsageException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    UsageException(String message) {
        super(message);
    }

    /** Builds something from the user's arguments, passing on the library's own words for a bad one. */
    static <T> T guard(Supplier<T> built) {
        try {
            return built.get();
        } catch (IllegalArgumentException refused) {
            throw new UsageException(String.valueOf(refused.getMessage()));
        }
    }
}
