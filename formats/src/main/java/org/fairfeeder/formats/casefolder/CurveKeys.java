package org.fairfeeder.formats.casefolder;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.fairfeeder.model.Curves;
import org.fairfeeder.model.VoltVarCurve;
import org.fairfeeder.model.VoltWattCurve;
import org.fairfeeder.text.Text;
import org.tomlj.TomlTable;

/** The inverter curves of {@code case.toml}: the common ones, and named ones that homes can choose in their place. */
final class CurveKeys {
    private static final String NAMED = "curves";

    private final TomlKeys keys;
    private final double nominalV;

    /** The curves of every home that does not name its own. */
    final Curves common;

    final Map<String, Curves> named = new TreeMap<>();

    CurveKeys(TomlKeys keys) {
        this.keys = keys;
        nominalV = keys.get("network.nominal_voltage_v") instanceof Number nominal ? nominal.doubleValue() : 230;
        common = read("", "");
        for (String name : names(keys)) {
            named.put(name, read(name, prefix(name)));
        }
    }

    /** What stands before the keys of a named pair of curves. */
    static String prefix(String name) {
        return NAMED + "." + name + ".";
    }

    private static List<String> names(TomlKeys keys) {
        return keys.get(NAMED) instanceof TomlTable table
                ? table.keySet().stream().filter(Curves::isName).toList()
                : List.of();
    }

    /** The keys that a file may have. */
    static List<String> allowed(TomlKeys keys) {
        List<String> prefixes = new ArrayList<>(List.of("", prefix("NAME")));
        names(keys).forEach(name -> prefixes.add(prefix(name)));
        List<String> allowed = new ArrayList<>();
        for (String prefix : prefixes) {
            for (String key : List.of(
                    "volt_var.preset",
                    "volt_var.voltage_v",
                    "volt_var.reactive_fraction",
                    "volt_var.follows_pv",
                    "volt_watt.preset",
                    "volt_watt.voltage_v",
                    "volt_watt.active_fraction")) {
                allowed.add(prefix + key);
            }
        }
        return allowed;
    }

    /** Finds the curves with this name. Curves in the file take priority over a preset of the same name. */
    Optional<Curves> find(String name) {
        return Optional.ofNullable(named.get(name)).or(() -> Curves.preset(name.toLowerCase(Locale.ROOT), nominalV));
    }

    /** A preset under {@code volt_var} brings its Volt-Watt curve too, unless {@code volt_watt} gives another. */
    private Curves read(String name, String prefix) {
        Optional<Curves> preset = preset(prefix + "volt_var", "reactive_fraction");
        VoltVarCurve voltVar = preset.map(Curves::voltVar)
                .or(() -> corners(
                        prefix + "volt_var",
                        "reactive_fraction",
                        "[216, 225, 244, 253]",
                        "[0.1, 0, 0, -0.1]",
                        VoltVarCurve::new))
                .orElse(VoltVarCurve.NONE);
        VoltWattCurve voltWatt = preset(prefix + "volt_watt", "active_fraction")
                .map(Curves::voltWatt)
                .or(() ->
                        corners(prefix + "volt_watt", "active_fraction", "[253, 260]", "[1, 0.2]", VoltWattCurve::new))
                .or(() -> preset.map(Curves::voltWatt))
                .orElse(VoltWattCurve.NONE);
        return new Curves(
                name, voltVar.withFollowsPv(keys.flag(prefix + "volt_var.follows_pv", voltVar.followsPv())), voltWatt);
    }

    private <T> Optional<T> corners(
            String table,
            String fractionKey,
            String voltsExample,
            String fractionExample,
            BiFunction<List<Double>, List<Double>, T> curve) {
        if (keys.get(table) == null || keys.get(table + ".preset") != null) {
            return Optional.empty();
        }
        List<Double> volts = keys.numbers(table + ".voltage_v", voltsExample);
        List<Double> fractions = keys.numbers(table + "." + fractionKey, fractionExample);
        if (volts == null || fractions == null) {
            return Optional.empty();
        }
        if (volts.stream().anyMatch(corner -> corner < 2) && nominalV > 20) {
            keys.problem(table + ".voltage_v", "the curve's voltages look like per unit", "Give them in volts");
        }
        return Optional.of(curve.apply(volts, fractions));
    }

    private Optional<Curves> preset(String table, String fractionKey) {
        String key = table + ".preset";
        if (keys.get(key) == null) {
            return Optional.empty();
        }
        String name = keys.name(key, keys.get(key));
        Optional<Curves> preset = Curves.preset(name.toLowerCase(Locale.ROOT), nominalV > 0 ? nominalV : 230);
        if (keys.get(table + ".voltage_v") != null || keys.get(table + "." + fractionKey) != null) {
            keys.problem(key, "the curve has both a preset and corners", "Keep one or the other");
        } else if (preset.isEmpty() && !name.isEmpty()) {
            keys.problem(
                    key,
                    "there is no preset " + Text.quoted(name),
                    "Choose one of " + String.join(", ", Curves.PRESETS) + ", or give voltage_v and " + fractionKey);
        }
        return preset;
    }
}
