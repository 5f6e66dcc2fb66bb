package org.fairfeeder.cli;

import java.nio.file.Path;
import picocli.CommandLine.Parameters;

/** The case that a command reads. */
final class CaseArgument {
    @Parameters(
            index = "0",
            paramLabel = "CASE",
            description = "A folder with case.toml, lines.csv, homes.csv and profiles.csv.")
    Path folder = Path.of("");
}
