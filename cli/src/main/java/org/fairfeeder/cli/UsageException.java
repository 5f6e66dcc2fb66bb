package org.fairfeeder.cli;

import java.util.function.Supplier;

/** Thrown when a command's arguments are out of range or conflict with one another. */
final class UsageException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    UsageException(String message) {
        super(message);
    }

    /**
     * Builds a value from the user's arguments. If the library rejects an argument, the library's message is thrown
     * again as a usage error.
     */
    static <T> T guard(Supplier<T> built) {
        try {
            return built.get();
        } catch (IllegalArgumentException refused) {
            throw new UsageException(String.valueOf(refused.getMessage()));
        }
    }
}
