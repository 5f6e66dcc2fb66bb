package org.fairfeeder.fleet;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A temporary folder that goes away with all that it holds. */
public final class Scratch implements AutoCloseable {
    public final Path folder;

    public Scratch() throws IOException {
        folder = Files.createTempDirectory("fairfeeder-");
    }

    @Override
    public void close() throws IOException {
        try (Stream<Path> inside = Files.walk(folder)) {
            for (Path path : inside.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        }
    }
}
