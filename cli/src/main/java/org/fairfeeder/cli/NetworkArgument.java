package org.fairfeeder.cli;

import java.nio.file.Path;
import java.util.Locale;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.network.NetworkFile;
import org.fairfeeder.text.Text;
import org.jspecify.annotations.Nullable;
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

    @Option(
            names = "--controls",
            paramLabel = "on|off",
            order = 7,
            description =
                    "Whether regulators and capacitor controls act (default: as the file says). In 'powerflow', inverter controls stay off.")
    @Nullable
    String controls;

    NetworkFile read(Terminal terminal) throws BadInputException {
        if (balanced && threePhase) {
            throw new UsageException("--balanced and --three-phase are at odds. Keep one.");
        }
        NetworkFile.Model model = balanced
                ? NetworkFile.Model.BALANCED
                : threePhase ? NetworkFile.Model.THREE_PHASE : NetworkFile.Model.AS_WRITTEN;
        return NetworkFile.read(file, model, controls(controls), warning -> terminal.warn(warning.toString()));
    }

    /** Reads the value of {@code --controls}, which is null if the option was not given. */
    private static NetworkFile.Controls controls(@Nullable String given) {
        if (given == null) {
            return NetworkFile.Controls.AS_WRITTEN;
        } else if (!given.matches("(?i)on|off")) {
            throw new UsageException("--controls is " + Text.quoted(given) + ". Give on or off.");
        }
        return NetworkFile.Controls.valueOf(given.toUpperCase(Locale.ROOT));
    }
}
