package org.fairfeeder.cli;

import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The folder that a command writes to. */
final class OutOption {
    /** It is text, because a fleet on a cluster may write to a URI. */
    @Option(
            names = "--out",
            paramLabel = "DIR",
            required = true,
            order = 0,
            description = "The folder to write to. Required.")
    String text = "";

    Path folder() {
        return UsageException.guard(() -> Path.of(text));
    }
}
