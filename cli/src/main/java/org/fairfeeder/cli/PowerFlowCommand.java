package org.fairfeeder.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fairfeeder.circuit.Snapshot;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.network.NetworkFile;
import org.fairfeeder.formats.results.PositionFile;
import org.fairfeeder.formats.results.VoltageFile;
import org.fairfeeder.text.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Solves a network file as it is written. */
@Command(
        name = "powerflow",
        description = "Solve one power flow of a network file as written.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {"", "Example:", "  fairfeeder powerflow Master.dss --at 12:30 --out voltages.csv"})
final class PowerFlowCommand implements Callable<Integer> {
    private static final Pattern TIME = Pattern.compile("(?:(\\d{1,6}):(?=[0-5]\\d$))?(\\d{1,8}(?:\\.\\d{1,9})?)");

    private final Terminal terminal;

    @Mixin
    NetworkArgument input = new NetworkArgument();

    @Mixin
    OutFileOption output = new OutFileOption();

    @Option(
            names = "--at",
            paramLabel = "TIME",
            order = 1,
            description = "Take loads and PV from their shapes at this time: minutes from the start, or HOURS:MM.")
    @Nullable
    String time;

    @Option(
            names = "--constant-power",
            order = 2,
            description = "Hold every load at its power, whatever its model, vminpu and vmaxpu.")
    boolean constantPower;

    @Option(
            names = "--positions",
            paramLabel = "FILE",
            order = 4,
            description = "A CSV file for the position at which each control comes to rest.")
    @Nullable
    Path positions;

    PowerFlowCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws BadInputException {
        Path out = output.file;
        Optional<Duration> at = Optional.ofNullable(time).map(PowerFlowCommand::duration);
        if (out != null
                && positions != null
                && out.toAbsolutePath()
                        .normalize()
                        .equals(positions.toAbsolutePath().normalize())) {
            throw new UsageException("--out and --positions name the same file. Give each its own.");
        }
        NetworkFile network = input.read(terminal);
        Snapshot snapshot = network.powerFlow(
                        at,
                        constantPower,
                        failure -> terminal.err()
                                .println(
                                        "error: no power flow was found: the voltage collapses as the loads are applied. "
                                                + failure.inWords()
                                                + " Check the units of lengths, impedances and powers, and that loads to earth have an earthed winding. Nothing was written."))
                .orElse(null);
        if (snapshot == null) {
            return Exit.NO_SCHEDULE;
        }
        PositionText.findings(snapshot).forEach(terminal::warn);
        if (positions != null) {
            PositionFile.write(snapshot, positions);
            if (snapshot.controls().isEmpty()) {
                terminal.warn("no control acts in this power flow, so " + positions + " has no rows.");
            }
        }
        if (out == null) {
            VoltageFile.write(snapshot, terminal.out());
        } else {
            VoltageFile.write(snapshot, out);
            terminal.out().print(NetworkText.of(network.circuit(), snapshot));
            terminal.out().print(PositionText.table(network.circuit(), snapshot));
            terminal.out().println("Voltages: " + out + (positions == null ? "" : "\nPositions: " + positions));
        }
        return Exit.DONE;
    }

    private static Duration duration(String text) {
        Matcher parts = TIME.matcher(text);
        if (!parts.matches()) {
            throw new UsageException("the time is " + Text.quoted(text)
                    + ". Give minutes from the start, such as 566, or hours and minutes, such as 9:26.");
        }
        return Duration.ofHours(parts.group(1) == null ? 0 : Long.parseLong(parts.group(1)))
                .plusMillis(Math.round(60_000 * Double.parseDouble(parts.group(2))));
    }
}
