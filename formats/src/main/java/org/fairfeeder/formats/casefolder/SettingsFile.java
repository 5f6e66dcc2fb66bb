package org.fairfeeder.formats.casefolder;

import java.time.Duration;
import java.time.LocalTime;
import java.time.format.DateTimeParseException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.internal.util.Text;
import org.fairfeeder.model.BalancedNetwork;
import org.fairfeeder.model.CircuitNetwork;
import org.fairfeeder.model.GridCost;
import org.fairfeeder.model.Line;
import org.fairfeeder.model.Network;
import org.fairfeeder.model.Price;
import org.fairfeeder.model.Problem;
import org.fairfeeder.model.Source;
import org.fairfeeder.model.Tariff;
import org.jspecify.annotations.Nullable;
import org.tomlj.TomlTable;

/** The meaning of {@code case.toml}. What cannot be read is reported, and comes back as NaN or as nothing. */
final class SettingsFile {
    private static final List<String> KEYS = List.of(
            "format",
            "name",
            "interval_minutes",
            "network.nominal_voltage_v",
            "network.source_bus",
            "network.source_voltage_v",
            "network.min_voltage_v",
            "network.max_voltage_v",
            "network.max_import_kw",
            "network.max_export_kw",
            "network.max_reactive_kvar",
            "grid_cost.quadratic",
            "grid_cost.linear",
            "grid_cost.constant",
            "tariff.import",
            "tariff.feed_in");

    private static final double NO_LIMIT = Double.POSITIVE_INFINITY;

    final TomlKeys keys;

    SettingsFile(TomlKeys keys) {
        this.keys = keys;
        keys.allowOnly(
                Stream.concat(KEYS.stream(), CurveKeys.allowed(keys).stream()).toList());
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

    /** The limits on a circuit. Where it could not be read, they are put on an empty network, to be checked all the same. */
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
        return circuit == null
                ? new BalancedNetwork(limits, nominalV, minV, maxV, List.of())
                : new CircuitNetwork(
                        circuit,
                        nominalV,
                        minV,
                        maxV,
                        limits.maxImportKw(),
                        limits.maxExportKw(),
                        limits.maxReactiveKvar());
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

    Tariff tariff() {
        return new Tariff(price("tariff.import", "0.3"), price("tariff.feed_in", "0.1"));
    }

    private Price price(String key, String example) {
        if (!(keys.get(key) instanceof TomlTable table)) {
            return Price.flat(keys.number(key, example));
        }
        Map<LocalTime, Double> steps = new HashMap<>();
        for (String clock : table.keySet()) {
            try {
                LocalTime time = LocalTime.parse(clock.indexOf(':') == 1 ? "0" + clock : clock);
                if (steps.put(time, keys.asNumber(key, table.get(List.of(clock)))) != null) {
                    keys.problem(key, key + " has two prices from " + time, "Remove one");
                }
            } catch (DateTimeParseException notATime) {
                keys.problem(
                        key,
                        key + " has the time " + Text.quoted(clock),
                        "Give when each price starts, from \"00:00\" to \"23:59\"");
            }
        }
        if (table.isEmpty()) {
            keys.problem(
                    key, key + " has no prices", "Give a number, or a table such as { \"00:00\" = " + example + " }");
        }
        return steps.isEmpty() ? Price.flat(Double.NaN) : Price.timeOfUse(steps);
    }
}
