package org.fairfeeder.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The file that a command writes its table to, in place of standard output. */
final class OutFileOption {
    @Option(
            names = "--out",
            paramLabel = "FILE",
            order = 0,
            description = "The CSV file to write, whole or not at all (default: standard output).")
    @Nullable
    Path file;
}
