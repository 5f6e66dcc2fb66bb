package org.fairfeeder.formats.casefolder;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.fairfeeder.circuit.Supply;
import org.fairfeeder.formats.internal.Notices;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.CircuitNetwork;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Series;
import org.fairfeeder.model.SourceVoltage;
import org.fairfeeder.model.VoltageLevel;
import org.fairfeeder.text.Text;
import org.fairfeeder.wiring.Wiring;

/** Warns of voltage levels and source voltages that do not fit their network. */
final class LevelWarnings {
    /** A level applies across a home's two phases if its voltage is within about this share of theirs. */
    private static final double SAME_LEVEL = 0.08;

    private LevelWarnings() {}

    /** Warns of a level that applies to nothing, or to buses whose base voltage is itself outside its limits. */
    static void ofLevels(Case read, SettingsFile settings) {
        if (!(read.network() instanceof CircuitNetwork network)
                || network.levels().isEmpty()) {
            return;
        }
        Wiring wiring = new Wiring(network.circuit());
        Set<VoltageLevel> used = new HashSet<>();
        Map<VoltageLevel, String> misfits = new HashMap<>();
        for (String bus : network.buses()) {
            double baseV = wiring.baseV(bus);
            network.levelAt(baseV)
                    .filter(unused -> !wiring.phases(bus).isEmpty())
                    .ifPresent(level -> {
                        used.add(level);
                        if (baseV < 0.95 * level.minVoltageV() || 0.95 * baseV > level.maxVoltageV()) {
                            misfits.putIfAbsent(level, bus);
                        }
                    });
        }
        for (Home home : read.homes()) {
            double baseV = wiring.baseV(home.bus());
            for (double across :
                    home.connection().delta() ? List.of(2 * baseV, Math.sqrt(3) * baseV) : List.<Double>of()) {
                network.levelAt(across)
                        .filter(level -> Math.abs(level.nominalVoltageV() / across - 1) < SAME_LEVEL)
                        .ifPresent(used::add);
            }
        }
        for (int i = 0; i < network.levels().size(); i++) {
            VoltageLevel level = network.levels().get(i);
            String name = "the level of " + Text.plain(level.nominalVoltageV()) + " V";
            String bus = misfits.get(level);
            if (!used.contains(level)) {
                settings.warnOfLevel(
                        i,
                        name + " applies to no bus and no home",
                        "Check that its voltages are from phase to neutral");
            } else if (bus != null) {
                settings.warnOfLevel(
                        i,
                        name + " also applies to bus " + Text.quoted(bus) + ", whose base of "
                                + Text.fixed(wiring.baseV(bus), 1) + " V is outside its limits",
                        "Add a level for that voltage, or correct this one");
            }
        }
    }

    /** Warns of a source voltage that is outside the limits of its own bus, which no regulator can correct. */
    static void ofSources(Case read, Path file, Notices notices) {
        CircuitNetwork network = read.network().asCircuit();
        Map<String, Double> statedV = new HashMap<>();
        network.circuit().buses().forEach(bus -> statedV.put(bus.name(), bus.baseV()));
        for (Supply supply : network.circuit().supplies()) {
            double baseV = statedV.getOrDefault(supply.ports().bus(), 0.0);
            // A supply between two phases is not at the voltage that its bus's limits are for.
            Optional<VoltageLevel> limits = network.levelAt(baseV > 0 ? baseV : supply.voltageV())
                    .filter(level -> supply.voltageV() < 1.5 * level.nominalVoltageV());
            List<Series> given = read.sourceVoltages().stream()
                    .filter(each -> each.supply().equals(supply.name()))
                    .map(SourceVoltage::voltageV)
                    .toList();
            limits.ifPresent(level -> {
                DoublePredicate outside = volts -> volts < level.minVoltageV() || volts > level.maxVoltageV();
                int[] times = IntStream.range(0, read.horizon().count())
                        .filter(t -> given.stream().anyMatch(volts -> outside.test(volts.get(t))))
                        .toArray();
                if (times.length > 0) {
                    notices.warning(
                            file,
                            0,
                            "supply " + Text.quoted(supply.name()) + " is itself outside the limits of "
                                    + Text.plain(level.minVoltageV()) + " to "
                                    + Text.plain(level.maxVoltageV()) + " V in "
                                    + Text.count(times.length, "interval", "intervals") + ", first at "
                                    + read.horizon().time(times[0]) + ", so a schedule may not exist",
                            "Correct the source's voltage or the limits");
                }
            });
        }
    }
}
