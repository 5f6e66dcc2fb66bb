package org.fairfeeder.formats.casefolder;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fairfeeder.formats.internal.TableWriter;
import org.fairfeeder.formats.profiles.Profiles;
import org.fairfeeder.model.BalancedNetwork;
import org.fairfeeder.model.Battery;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.CircuitNetwork;
import org.fairfeeder.model.Connection;
import org.fairfeeder.model.Curves;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Line;
import org.fairfeeder.model.Network;
import org.fairfeeder.model.VoltageLevel;
import org.fairfeeder.text.Text;
import org.tomlj.Toml;

/** The text of each file of a case. */
final class CaseWriter {
    final TariffWriter tariffs;

    private final Case written;

    private final boolean isRegister;

    /**
     * A register is the network and its connections, with profiles only for homes that are not controlled. Its
     * settings must therefore state the length of an interval.
     */
    CaseWriter(Case written, boolean isRegister) {
        this.isRegister = isRegister;
        this.written = written;
        tariffs = new TariffWriter(written);
    }

    void settings(Writer out, String comment, boolean withNetwork) throws IOException {
        Network network = written.network();
        for (String line : comment.lines().toList()) {
            out.write("# " + Text.printable(line) + "\n");
        }
        number(out, "format", CaseFolder.FORMAT);
        text(out, "name", written.name());
        if (written.horizon().count() == 1 || isRegister) {
            number(out, "interval_minutes", written.horizon().interval().toSeconds() / 60.0);
        }
        if (written.horizon().start().zone().isPresent()) {
            text(out, "time_zone", written.horizon().start().zone().get().getId());
        }
        out.write("\n[network]\n");
        number(out, "nominal_voltage_v", network.nominalVoltageV());
        if (withNetwork) {
            networkKeys(out, network);
        }
        if (!written.sourceVoltages().isEmpty()) {
            SourceFile.settings(out, isRegister);
        }
        if (isRegister && hasProfiles()) {
            out.write(
                    "\n# profiles.csv forecasts the homes that are not controlled: import as demand, and export as PV.\n");
            out.write("[profiles]\nfill = \"nearest-day\"\n");
        }
        tariffs.settings(out);
        if (written.disconnectV().isPresent()) {
            out.write("\n[inverters]\n");
            number(out, "disconnect_v", written.disconnectV().getAsDouble());
        }
        curves(out, "", new Curves("", written.voltVar(), written.voltWatt()));
        for (Curves own : written.homes().stream()
                .flatMap(home -> home.curves().stream())
                .distinct()
                .toList()) {
            if (!Curves.preset(own.name(), network.nominalVoltageV()).equals(Optional.of(own))) {
                out.write("\n[curves." + own.name() + "]\n");
                curves(out, CurveKeys.prefix(own.name()), own);
            }
        }
    }

    private void networkKeys(Writer out, Network network) throws IOException {
        if (network instanceof BalancedNetwork balanced) {
            text(out, "source_bus", balanced.source().bus());
            number(out, "source_voltage_v", balanced.source().voltageV());
        }
        number(out, "min_voltage_v", network.minVoltageV());
        number(out, "max_voltage_v", network.maxVoltageV());
        number(out, "max_import_kw", network.maxImportKw());
        number(out, "max_export_kw", network.maxExportKw());
        number(out, "max_reactive_kvar", network.maxReactiveKvar());
        for (VoltageLevel level : network instanceof CircuitNetwork wired ? wired.levels() : List.<VoltageLevel>of()) {
            out.write("\n[[network.levels]]\n");
            number(out, "nominal_voltage_v", level.nominalVoltageV());
            number(out, "min_voltage_v", level.minVoltageV());
            number(out, "max_voltage_v", level.maxVoltageV());
        }
        out.write("\n[grid_cost]\n");
        number(out, "quadratic", written.gridCost().quadratic());
        number(out, "linear", written.gridCost().linear());
        number(out, "constant", written.gridCost().constant());
    }

    private static void curves(Writer out, String prefix, Curves curves) throws IOException {
        if (!curves.voltVar().voltageV().isEmpty()) {
            out.write("\n[" + prefix + "volt_var]\n");
            out.write("voltage_v = " + list(curves.voltVar().voltageV()) + "\n");
            out.write("reactive_fraction = " + list(curves.voltVar().reactiveFraction()) + "\n");
            out.write(curves.voltVar().followsPv() ? "follows_pv = true\n" : "");
        }
        if (!curves.voltWatt().voltageV().isEmpty()) {
            out.write("\n[" + prefix + "volt_watt]\n");
            out.write("voltage_v = " + list(curves.voltWatt().voltageV()) + "\n");
            out.write("active_fraction = " + list(curves.voltWatt().activeFraction()) + "\n");
        }
    }

    /** Writes a key and its number. An infinite value means that there is no limit, so its key is left out. */
    private static void number(Writer out, String key, double value) throws IOException {
        if (Double.isFinite(value)) {
            out.write(key + " = " + Text.plain(value) + "\n");
        }
    }

    private static void text(Writer out, String key, String value) throws IOException {
        out.write(key + " = \"" + Toml.tomlEscape(value) + "\"\n");
    }

    private static String list(List<Double> values) {
        return values.stream().map(Text::plain).collect(Collectors.joining(", ", "[", "]"));
    }

    void network(Writer out) throws IOException {
        if (written.network() instanceof BalancedNetwork table) {
            lines(table, out);
        } else {
            CircuitWriter.write(written.network().asCircuit().circuit(), out);
        }
    }

    private static void lines(BalancedNetwork network, Writer out) {
        TableWriter table = new TableWriter(out, String.join(",", LinesFile.REQUIRED) + ",max_a");
        for (Line line : network.lines()) {
            table.name(line.from())
                    .name(line.to())
                    .exact(line.rOhm())
                    .exact(line.xOhm())
                    .exact(line.maxA())
                    .endRow();
        }
    }

    void homes(Writer out) {
        boolean behaviour = written.homes().stream().anyMatch(CaseFolder::needsBehaviourColumns);
        TableWriter table = new TableWriter(
                out,
                Stream.of(HomesFile.REQUIRED, HomesFile.OPTIONAL, behaviour ? HomesFile.BEHAVIOUR : List.<String>of())
                        .flatMap(List::stream)
                        .collect(Collectors.joining(",")));
        for (Home home : written.homes()) {
            Battery battery = home.battery();
            table.name(home.name()).name(home.bus()).exact(home.inverterKva());
            table.exact(battery.capacityKwh()).exact(battery.powerKw()).exact(battery.efficiency());
            table.exact(battery.initialKwh()).exact(battery.minKwh());
            table.exact(home.maxImportKw()).exact(home.maxExportKw()).exact(home.powerFactor());
            Connection connection = home.connection();
            table.word(connection.phases().stream().map(String::valueOf).collect(Collectors.joining(" ")));
            table.word(
                    connection.delta()
                            ? HomesFile.DELTA
                            : connection.neutral().isPresent()
                                    ? String.valueOf(connection.neutral().getAsInt())
                                    : "");
            table.name(home.curves().map(Curves::name).orElse(""))
                    .exact(battery.wearPerKwh())
                    .word(tariffs.nameOf(home))
                    .word("");
            if (behaviour) {
                table.word(battery.chargeKw() == battery.powerKw() ? "" : Text.plain(battery.chargeKw()));
                Stream.of(home.hybrid(), battery.gridCharging(), battery.exports(), home.controlled())
                        .forEach(flag -> table.word(flag.toString()));
            }
            table.endRow();
        }
    }

    boolean hasProfiles() {
        return profiled().findAny().isPresent();
    }

    private Stream<Home> profiled() {
        return written.homes().stream().filter(home -> !isRegister || !home.controlled());
    }

    void profiles(Writer out) {
        List<Profiles.HomeProfile> homes = profiled()
                .map(home -> new Profiles.HomeProfile(home.name(), home.demandKw(), home.pvKw(), home.reactiveKvar()))
                .toList();
        new Profiles(written.horizon(), homes, List.of()).write(out, 17);
    }
}
