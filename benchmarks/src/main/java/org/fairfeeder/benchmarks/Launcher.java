package org.fairfeeder.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.casefolder.CaseFolder;
import org.fairfeeder.model.Case;

/** Runs the real command on case folders in a scratch folder, which it removes at the end. */
final class Launcher implements AutoCloseable {
    private final String command;
    private final Path scratch = Files.createTempDirectory("fairfeeder-benchmarks");
    private int cases;

    Launcher(String command) throws IOException {
        this.command = command;
    }

    /** A task that solves a case as a whole process, in a heap of 1 GB. */
    Runnable solve(Case input, String... options) throws BadInputException {
        Path folder = scratch.resolve("case" + cases++);
        CaseFolder.write(input, folder, "");
        List<String> words = new ArrayList<>(List.of(
                command,
                "solve",
                folder.toString(),
                "--out",
                folder.resolve("out").toString()));
        words.addAll(List.of(options));
        ProcessBuilder process = new ProcessBuilder(words)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        process.environment().put("FAIRFEEDER_OPTS", "-Xmx1g");
        return () -> {
            try {
                if (process.start().onExit().join().exitValue() != 0) {
                    throw new IllegalStateException("this failed: " + String.join(" ", words));
                }
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        };
    }

    @Override
    public void close() throws IOException {
        try (Stream<Path> paths = Files.walk(scratch)) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        }
    }
}
