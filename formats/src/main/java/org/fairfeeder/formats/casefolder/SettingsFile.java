package org.fairfeeder.formats.casefolder;

import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.formats.internal.meter.Request;
import org.fairfeeder.model.BalancedNetwork;
import org.fairfeeder.model.CaseCheck;
import org.fairfeeder.model.CircuitNetwork;
import org.fairfeeder.model.GridCost;
import org.fairfeeder.model.Line;
import org.fairfeeder.model.Network;
import org.fairfeeder.model.Problem;
import org.fairfeeder.model.Source;
import org.fairfeeder.model.VoltageLevel;
import org.fairfeeder.text.Text;
import org.jspecify.annotations.Nullable;

/** Interprets {@code case.toml}. A value that cannot be read is reported, and is returned as NaN or as empty. */
final class SettingsFile {
    private static final String LEVELS = "network.levels";

    private static final String DISCONNECT = "inverters.disconnect_v";

    private static final List<String> KEYS = List.of(
            "format",
            "name",
            "interval_minutes",
            "time_zone",
            "network.nominal_voltage_v",
            "network.source_bus",
            "network.source_voltage_v",
            "network.min_voltage_v",
            "network.max_voltage_v",
            "network.max_import_kw",
            "network.max_export_kw",
            "network.max_reactive_kvar",
            "network.controls",
            LEVELS,
            DISCONNECT,
            "grid_cost.quadratic",
            "grid_cost.linear",
            "grid_cost.constant");

    private static final double NO_LIMIT = Double.POSITIVE_INFINITY;

    final TomlKeys keys;

    private final List<TomlKeys> levels;

    SettingsFile(TomlKeys keys) {
        this.keys = keys;
        keys.allowOnly(
                Stream.of(KEYS, TariffKeys.allowed(keys), CurveKeys.allowed(keys), ProfilesFile.KEYS, SourceFile.KEYS)
                        .flatMap(List::stream)
                        .toList());
        levels = keys.tables(LEVELS, List.of("nominal_voltage_v", "min_voltage_v", "max_voltage_v"));
        double format = keys.number("format", "1");
        if (format != CaseFolder.FORMAT && !Double.isNaN(format)) {
            keys.problem(
                    "format",
                    "the case is in format " + Text.plain(format) + ", and this release reads format 1",
                    "Write format = 1, or use a newer FairFeeder");
        }
    }

    String name(String whenAbsent) {
        return keys.get("name") == null ? whenAbsent : keys.name("name", keys.get("name"));
    }

    /** The stated length of an interval, if there is one. */
    Optional<Duration> interval() {
        if (keys.get("interval_minutes") == null) {
            return Optional.empty();
        }
        double minutes = keys.number("interval_minutes", 0);
        if (!(minutes >= 1 / 60.0 && minutes <= 1e6)) {
            keys.finding(new Problem(
                    Problem.Part.SETTINGS,
                    -1,
                    "interval_minutes",
                    "interval_minutes is " + Text.plain(minutes),
                    "Give the length of an interval, such as 30"));
            return Optional.empty();
        }
        return Optional.of(Duration.ofSeconds(Math.round(60 * minutes)));
    }

    BalancedNetwork network(List<Line> lines) {
        for (String key : List.of("network.controls", LEVELS)) {
            if (keys.get(key) != null) {
                keys.problem(
                        key,
                        key + " is for " + CaseFolder.CIRCUIT + ", and this case has " + CaseFolder.LINES,
                        "Remove it");
            }
        }
        Source source = source(
                keys.name("network.source_bus", keys.require("network.source_bus", "\"source\"")),
                keys.number("network.source_voltage_v", "230"));
        return new BalancedNetwork(
                source,
                keys.number("network.nominal_voltage_v", "230"),
                keys.number("network.min_voltage_v", "216"),
                keys.number("network.max_voltage_v", "253"),
                lines);
    }

    /**
     * Returns the circuit with its limits. If the circuit could not be read, the limits are put on an empty network so
     * that they can still be checked.
     */
    Network network(@Nullable Circuit circuit) {
        for (String key : List.of("network.source_bus", "network.source_voltage_v")) {
            if (keys.get(key) != null) {
                keys.problem(
                        key,
                        key + " is for " + CaseFolder.LINES + ", and this case has " + CaseFolder.CIRCUIT,
                        "Remove it, and change the supplies in that file");
            }
        }
        double nominalV = keys.number("network.nominal_voltage_v", "230");
        double minV = keys.number("network.min_voltage_v", "216");
        double maxV = keys.number("network.max_voltage_v", "253");
        Source limits = source("", nominalV);
        boolean controls = keys.flag("network.controls", true);
        List<VoltageLevel> others = levels.stream().map(SettingsFile::level).toList();
        return circuit == null
                ? new BalancedNetwork(limits, nominalV, minV, maxV, List.of())
                : new CircuitNetwork(
                                controls ? circuit : circuit.withoutControls(),
                                nominalV,
                                minV,
                                maxV,
                                limits.maxImportKw(),
                                limits.maxExportKw(),
                                limits.maxReactiveKvar())
                        .withLevels(others);
    }

    /** An unreadable lower limit is taken as 0, so that the upper limit is not blamed for it too. */
    private static VoltageLevel level(TomlKeys table) {
        double minV = table.number(LEVELS + ".min_voltage_v", "263");
        return new VoltageLevel(
                table.number(LEVELS + ".nominal_voltage_v", "277"),
                Double.isNaN(minV) ? 0 : minV,
                table.number(LEVELS + ".max_voltage_v", "291"));
    }

    /** Warns about a level, which is counted from 0. */
    void warnOfLevel(int level, String cause, String remedy) {
        levels.get(level).warning(LEVELS + ".nominal_voltage_v", cause, remedy);
    }

    /** Reports a finding about a setting on its line. */
    void finding(Problem problem) {
        (problem.field().startsWith(LEVELS + ".") ? levels.get(problem.index()) : keys).finding(problem);
    }

    private Source source(String bus, double voltageV) {
        return new Source(
                bus,
                voltageV,
                keys.number("network.max_import_kw", NO_LIMIT),
                keys.number("network.max_export_kw", NO_LIMIT),
                keys.number("network.max_reactive_kvar", NO_LIMIT));
    }

    GridCost gridCost() {
        return new GridCost(
                keys.number("grid_cost.quadratic", 0),
                keys.number("grid_cost.linear", 0),
                keys.number("grid_cost.constant", 0));
    }

    /** The voltage at which inverters disconnect, if one is stated. It is checked against a nominal voltage. */
    OptionalDouble disconnectV(double nominalVoltageV) {
        if (keys.get(DISCONNECT) == null) {
            return OptionalDouble.empty();
        }
        double volts = keys.number(DISCONNECT, "258");
        if (nominalVoltageV > 0) {
            CaseCheck.disconnectV(volts, nominalVoltageV).forEach(keys::finding);
        }
        return OptionalDouble.of(volts);
    }

    Optional<ZoneId> zone() {
        List<ZoneId> zones = new ArrayList<>();
        String name = keys.name("time_zone", keys.get("time_zone"));
        if (!name.isEmpty()) {
            keys.guard("time_zone", () -> zones.add(Request.zone(name)));
        }
        return zones.stream().findFirst();
    }
}
