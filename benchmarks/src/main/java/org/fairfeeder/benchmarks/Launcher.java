package org.fairfeeder.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.casefolder.CaseFolder;
import org.fairfeeder.model.Case;

/** Runs the real command on case folders in a scratch folder, which it removes at the end. */
final class Launcher implements AutoCloseable {
    private static final int INFEASIBLE = 3;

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
        return solve(folder, 1, options);
    }

    /** A task that solves a case folder as a whole process. It may end with no feasible schedule. */
    Runnable solve(Path folder, int heapGb, String... options) {
        List<String> words = new ArrayList<>(List.of(
                "solve", folder.toString(), "--out", folder.resolve("out").toString()));
        words.addAll(List.of(options));
        return task(heapGb, words);
    }

    /** Writes a generated example, and returns its folder. */
    Path example(String name) {
        Path folder = scratch.resolve("case" + cases++);
        task(2, List.of("example", name, folder.toString())).run();
        return folder;
    }

    /** Imports a network file with PV at 80% of the homes and batteries at 30%, and returns the case's folder. */
    Path imported(String master) {
        Path folder = scratch.resolve("case" + cases++);
        task(2, List.of("import", master, "--pv-share", "0.8", "--battery-share", "0.3", "--out", folder.toString()))
                .run();
        return folder;
    }

    /** The status of the last solve of a case folder. */
    static String status(Path folder) throws IOException {
        Matcher status = Pattern.compile("\"status\" *: *\"(\\w+)")
                .matcher(Files.readString(folder.resolve("out/summary.json")));
        return status.find() ? status.group(1) : "";
    }

    private Runnable task(int heapGb, List<String> arguments) {
        List<String> words =
                Stream.concat(Stream.of(command), arguments.stream()).toList();
        Path errors = scratch.resolve("errors");
        ProcessBuilder process = new ProcessBuilder(words)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(errors.toFile());
        process.environment().put("FAIRFEEDER_OPTS", "-Xmx" + heapGb + "g");
        return () -> {
            try {
                int status = process.start().onExit().join().exitValue();
                if (status != 0 && status != INFEASIBLE) {
                    throw new IllegalStateException(
                            "this failed: " + String.join(" ", words) + "\n" + Files.readString(errors));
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
