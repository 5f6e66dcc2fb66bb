package org.fairfeeder.cli;

import java.nio.file.Path;
import picocli.CommandLine.Parameters;

/** The case that a command reads. */
final class CaseArgument {
    @Parameters(index = "0", paramLabel = "CASE", description = "A case folder, as 'example' and 'import' write.")
    Path folder = Path.of("");
}
