package org.fairfeeder.cli;

import java.nio.file.Path;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.network.NetworkFile;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The network file that a command reads. */
final class NetworkArgument {
    @Parameters(
            index = "0",
            paramLabel = "NETWORK",
            description = "An OpenDSS master file, a pandapower .json or a MATPOWER .m.")
    Path file = Path.of("");

    @Option(names = "--balanced", order = 50, description = "Read a pandapower network as its balanced model.")
    boolean balanced;

    @Option(
            names = "--three-phase",
            order = 51,
            description = "Read it as its three-phase model, which is the default if it has asymmetric loads.")
    boolean threePhase;

    NetworkFile read(Terminal terminal) throws BadInputException {
        return read(terminal, NetworkFile.Controls.AS_WRITTEN);
    }

    NetworkFile read(Terminal terminal, NetworkFile.Controls controls) throws BadInputException {
        if (balanced && threePhase) {
            throw new UsageException("--balanced and --three-phase are at odds. Keep one.");
        }
        NetworkFile.Model model = balanced
                ? NetworkFile.Model.BALANCED
                : threePhase ? NetworkFile.Model.THREE_PHASE : NetworkFile.Model.AS_WRITTEN;
        return NetworkFile.read(file, model, controls, warning -> terminal.warn(warning.toString()));
    }
}
