package org.fairfeeder.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.casefolder.CaseFolder;
import org.fairfeeder.formats.network.ImportOptions;
import org.fairfeeder.formats.network.Imported;
import org.fairfeeder.model.Battery;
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

    @Mixin
    OutOption output = new OutOption();

    @Option(
            names = "--pv-share",
            paramLabel = "SHARE",
            converter = Share.class,
            order = 1,
            description = "Add PV until this share of homes has some, such as 0.8 or 80%%.")
    double pvShare;

    @Mixin
    EquipmentOptions equipment = new EquipmentOptions();

    @Option(
            names = "--curve",
            paramLabel = "NAME",
            order = 6,
            description =
                    "Every inverter's curves: paper, as4777-a, as4777-b, as4777-c, ieee1547-a, ieee1547-b or none (default: the file's own, and otherwise paper, or ieee1547-b on a North American network).")
    @Nullable
    String curve;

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
        Path out = output.folder();
        ImportOptions options = UsageException.guard(this::options);
        Imported imported = input.read(terminal).toCase(options);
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
        terminal.out()
                .println(
                        "\nImported into " + out + ". Next: fairfeeder solve " + Terminal.word(out) + " --out results");
        return Exit.DONE;
    }

    private ImportOptions options() {
        equipment.warnIfUnused(pvShare != 0, terminal);
        Battery battery = equipment.battery();
        ImportOptions options = ImportOptions.defaults()
                .withPv(pvShare, equipment.pvKw())
                .withBatteries(equipment.batteryShare, battery.capacityKwh(), battery.powerKw())
                .withMediumVoltageLimits(mediumVoltageLimits)
                .withUptake(shares.uptake())
                .withSeed(generator.seed.value)
                .withDays(generator.interval(), firstDay, generator.days);
        return curve == null ? options : options.withCurve(curve);
    }
}
