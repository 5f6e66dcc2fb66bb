package org.fairfeeder.fleet;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A temporary folder that is made when it is first needed, and goes away with all that it holds. */
public final class Scratch implements AutoCloseable {
    private @Nullable Path folder;

    public Scratch() {}

    public Path folder() throws IOException {
        if (folder == null) {
            folder = Files.createTempDirectory("fairfeeder-");
        }
        return folder;
    }

    @Override
    public void close() throws IOException {
        if (folder == null) {
            return;
        }
        try (Stream<Path> inside = Files.walk(folder)) {
            for (Path path : inside.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        }
    }
}
