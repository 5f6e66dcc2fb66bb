package org.fairfeeder.cli;

import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.fairfeeder.examples.Examples;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.casefolder.CaseFolder;
import org.fairfeeder.formats.network.ImportOptions;
import org.fairfeeder.formats.network.Imported;
import org.fairfeeder.text.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Makes a case from a network file. */
@Command(
        name = "import",
        description = "Make a case from an OpenDSS, pandapower or MATPOWER file. Its loads become homes.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {"", "Example:", "  fairfeeder import Master.dss --out my-street --pv-share 0.8 --pv-kw 6"})
final class ImportCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    NetworkArgument input = new NetworkArgument();

    @Option(
            names = "--out",
            paramLabel = "CASE",
            required = true,
            order = 0,
            description = "The case folder to write. Required.")
    Path out = Path.of("");

    @Option(
            names = "--pv-share",
            paramLabel = "SHARE",
            order = 1,
            description = "Add PV until this share of homes has some, from 0 to 1.")
    double pvShare;

    @Option(
            names = "--pv-kw",
            paramLabel = "KW",
            order = 2,
            description = "The size of added PV and its inverter (default: 6).")
    @Nullable
    Double pvKw;

    @Option(
            names = "--battery-share",
            paramLabel = "SHARE",
            order = 3,
            description = "Add batteries until this share of homes has one, homes with PV first.")
    double batteryShare;

    @Option(
            names = "--battery-kwh",
            paramLabel = "KWH",
            order = 4,
            description = "The capacity of an added battery (default: 7.5).")
    @Nullable
    Double batteryKwh;

    @Option(names = "--battery-kw", paramLabel = "KW", order = 5, description = "Its power (default: half its kWh).")
    @Nullable
    Double batteryKw;

    @Option(
            names = "--curve",
            paramLabel = "NAME",
            order = 6,
            description =
                    "Every inverter's curves: paper, as4777-a, as4777-b, as4777-c, ieee1547-a, ieee1547-b or none (default: the file's own, and otherwise paper, or ieee1547-b on a North American network).")
    @Nullable
    String curve;

    @Option(
            names = "--controls",
            paramLabel = "on|off",
            order = 7,
            description = "Whether regulators and capacitor controls act in the case (default: as the file says).")
    @Nullable
    String controls;

    @Option(
            names = "--mv-limits",
            order = 8,
            description = "Give voltage limits to all buses at medium voltage, even at a level that has no homes.")
    boolean mediumVoltageLimits;

    @Option(
            names = "--first-day",
            paramLabel = "N",
            order = 13,
            description = "The day of the file's shapes to start at (default: ${DEFAULT-VALUE}).")
    int firstDay = 1;

    @Mixin
    GeneratorOptions generator = new GeneratorOptions();

    @Mixin
    UptakeOptions shares = new UptakeOptions();

    ImportCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws BadInputException {
        ImportOptions options = UsageException.guard(this::options);
        Imported imported =
                input.read(terminal, NetworkArgument.controls(controls)).toCase(options);
        CaseFolder.write(
                imported.input(),
                out,
                "Imported by FairFeeder from " + Text.printable(String.valueOf(input.file.getFileName())) + ".\n"
                        + String.join("\n", imported.notes()));
        terminal.out().print(CaseText.of(imported.input()));
        imported.notes().forEach(terminal.out()::println);
        if (imported.input().homes().stream().allMatch(home -> home.inverterKva() == 0)) {
            terminal.warn("no home has PV, so there is nothing to curtail. Add some with --pv-share.");
        }
        terminal.out().println("\nImported into " + out + ". Next: fairfeeder solve " + out + " --out results");
        return Exit.DONE;
    }

    private ImportOptions options() {
        if ((pvKw != null && pvShare == 0) || ((batteryKwh != null || batteryKw != null) && batteryShare == 0)) {
            terminal.warn(
                    "a size is given for PV or batteries, but no share of homes gets them. Add --pv-share or --battery-share.");
        }
        double kwh = Objects.requireNonNullElse(batteryKwh, Examples.BATTERY.capacityKwh());
        ImportOptions options = ImportOptions.defaults()
                .withPv(pvShare, Objects.requireNonNullElse(pvKw, 6.0))
                .withBatteries(batteryShare, kwh, Objects.requireNonNullElse(batteryKw, kwh / 2))
                .withMediumVoltageLimits(mediumVoltageLimits)
                .withUptake(shares.uptake())
                .withSeed(generator.seed)
                .withDays(generator.interval(), firstDay, generator.days);
        return curve == null ? options : options.withCurve(curve);
    }
}
