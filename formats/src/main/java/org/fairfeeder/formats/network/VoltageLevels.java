package org.fairfeeder.formats.network;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.fairfeeder.circuit.Branch;
import org.fairfeeder.circuit.Bus;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.circuit.Ports;
import org.fairfeeder.circuit.Winding;
import org.fairfeeder.formats.internal.Notices;
import org.fairfeeder.formats.internal.Roll;
import org.fairfeeder.formats.internal.feeder.Equipment;
import org.fairfeeder.formats.internal.feeder.Feeder;
import org.fairfeeder.text.Text;

/**
 * Sets the base voltage of the homes' buses to the rated voltage of their equipment.
 *
 * <p>A file's own base voltages may come from its no-load voltages, as they do in OpenDSS. A capacitor, a high tap or a
 * wrong source voltage then moves the base, and would move the voltage limits too. So each zone takes the rated voltage
 * of its homes. A zone is a set of buses that are joined by lines. Files often leave the rated voltage at a default, so
 * it is trusted only if a transformer winding or the no-load voltage agrees with it.
 *
 * <p>A zone behind a centre tap takes the rated voltage of one leg, because its loads are rated for one leg or for both.
 *
 * <p>A rated voltage is across a coil or a load, so it may be phase to phase. It is converted to phase to neutral by
 * the ratio of the corresponding no-load voltages.
 */
final class VoltageLevels {
    /** The file's base voltage is kept if it is within this ratio of the rated voltage. */
    private static final double SAME = 1.02;

    /** Two voltages within this ratio belong to the same voltage level. */
    private static final double SAME_LEVEL = 1.25;

    /** The two ends of a line are never this far apart, even if only one end has the high leg of a delta. */
    private static final double OTHER_LEVEL = 3;

    /** No tap or capacitor moves a voltage this far from its rating, so a larger ratio means that the file is wrong. */
    private static final double ABSURD = 1.5;

    /**
     * The highest expected ratio of the homes' rated voltage to the rated voltage of the winding that supplies them.
     */
    private static final double ABOVE_WINDING = 1.06;

    /** The highest plausible phase-to-neutral voltage of a home, in volts. */
    private static final double HIGHEST_HOME_V = 310;

    static final double LOW_VOLTAGE_V = 600;

    /** The circuit with the corrected base voltages. */
    final Circuit circuit;

    final NoLoadVoltages noLoad;

    private final Feeder feeder;
    private final Map<String, Double> baseV = new HashMap<>();

    /** Reports each zone whose voltage is far from its rating. */
    VoltageLevels(Feeder feeder, Circuit written, Notices notices, Roll warnings) {
        this.feeder = feeder;
        noLoad = new NoLoadVoltages(written);
        written.buses().forEach(bus -> baseV.put(bus.name(), bus.baseV()));
        Map<String, String> zoneOf = zones(written);
        Map<String, List<Winding>> windings = written.transformers().stream()
                .flatMap(transformer -> transformer.windings().stream())
                .filter(winding -> isSupplied(winding.coils()))
                .collect(Collectors.groupingBy(
                        winding -> zoneOf.getOrDefault(winding.coils().bus(), "")));
        Map<String, Double> legV = new HashMap<>();
        windings.forEach((zone, all) -> all.stream()
                .flatMap(winding -> legV(winding).stream())
                .findFirst()
                .ifPresent(volts -> legV.put(zone, volts)));
        Map<String, Double> ratedV = new HashMap<>();
        feeder.equipment.stream()
                .filter(each -> isSupplied(each.ports) && !legV.containsKey(zoneOf.get(each.ports.bus())))
                .collect(Collectors.groupingBy(
                        each -> zoneOf.getOrDefault(each.ports.bus(), ""), LinkedHashMap::new, Collectors.toList()))
                .forEach((zone, equipment) ->
                        ratedV.put(zone, rate(equipment, windings.getOrDefault(zone, List.of()), notices, warnings)));
        baseV.replaceAll((bus, stated) -> {
            double rated = ratedV.getOrDefault(zoneOf.get(bus), stated);
            return noLoad.highestV(bus) == 0
                    ? stated
                    : legV.getOrDefault(
                            zoneOf.get(bus), ratio(rated, stated) <= SAME ? stated : Math.round(1e4 * rated) / 1e4);
        });
        circuit = written.withBuses(written.buses().stream()
                .map(bus -> new Bus(bus.name(), baseV(bus.name()), bus.position()))
                .toList());
    }

    /** The nominal voltage of a leg, if a winding supplies a split-phase service at about its rated voltage. */
    private Optional<Double> legV(Winding winding) {
        double acrossV = noLoad.acrossV(winding.coils());
        return noLoad.legs(winding.coils().bus())
                .filter(unused -> ratio(acrossV, winding.ratedV()) <= SAME_LEVEL)
                .map(legs -> winding.ratedV() / (acrossV > 1.5 * legs.volts() ? 2 : 1))
                .map(volts -> ratio(volts, 120) <= 1.05 ? 120 : volts);
    }

    /**
     * Each bus's zone, named after its first bus. A branch between two voltage levels, such as a bond between their
     * neutrals, does not join them.
     */
    private Map<String, String> zones(Circuit circuit) {
        Map<String, List<String>> neighbours = new HashMap<>();
        for (Branch branch : circuit.branches()) {
            double apart = ratio(
                    noLoad.highestV(branch.from().bus()),
                    noLoad.highestV(branch.to().bus()));
            if (apart > OTHER_LEVEL && Double.isFinite(apart)) {
                continue;
            }
            neighbours
                    .computeIfAbsent(branch.from().bus(), unused -> new ArrayList<>())
                    .add(branch.to().bus());
            neighbours
                    .computeIfAbsent(branch.to().bus(), unused -> new ArrayList<>())
                    .add(branch.from().bus());
        }
        Map<String, String> zoneOf = new HashMap<>();
        for (Bus first : circuit.buses()) {
            for (Deque<String> waiting = new ArrayDeque<>(List.of(first.name())); !waiting.isEmpty(); ) {
                String bus = waiting.remove();
                if (zoneOf.putIfAbsent(bus, first.name()) == null) {
                    waiting.addAll(neighbours.getOrDefault(bus, List.of()));
                }
            }
        }
        return zoneOf;
    }

    /** One zone's rated voltage. */
    private double rate(List<Equipment> equipment, List<Winding> windings, Notices notices, Roll warnings) {
        List<Equipment> byRating = equipment.stream()
                .sorted(Comparator.comparingDouble(each -> toNeutralV(each.ports, each.ratedV)))
                .toList();
        Equipment typical = byRating.get(byRating.size() / 2);
        double homeV = toNeutralV(typical.ports, typical.ratedV);
        double actualV = noLoad.highestV(typical.ports.bus());
        Optional<Double> windingV = windings.stream()
                .map(winding -> toNeutralV(winding.coils(), winding.ratedV()))
                .min(Comparator.comparingDouble(volts -> ratio(volts, homeV)));
        boolean believed = ratio(homeV, actualV) <= SAME_LEVEL
                || windingV.map(volts -> ratio(volts, homeV) <= SAME_LEVEL)
                        .orElse(homeV < LOW_VOLTAGE_V && actualV > 2 * LOW_VOLTAGE_V);
        double ratedV = believed ? homeV : windingV.orElse(baseV(typical.ports.bus()));
        if (homeV < HIGHEST_HOME_V && actualV > Math.max(HIGHEST_HOME_V, ABSURD * homeV)) {
            ratedV = homeV;
        }
        // Files often give a line-to-line rating by mistake. But a rating that is also a usual phase voltage may be
        // intended.
        boolean lineVolts = ratio(homeV, Math.sqrt(3) * ratedV) <= SAME_LEVEL && homeV > HIGHEST_HOME_V;
        boolean aboveWinding =
                windingV.filter(volts -> homeV > ABOVE_WINDING * volts).isPresent();
        if (ratedV > 0 && ratio(ratedV, actualV) > ABSURD) {
            notices.problem(typical.place.notice(
                    "with no load, " + Text.quoted(typical.name) + " is at " + Text.fixed(actualV, 0)
                            + " V from phase to neutral, where the equipment is rated for " + Text.fixed(ratedV, 0)
                            + " V" + overstressed(),
                    "Check the source's voltage against the ratings of the transformers"));
        } else if (believed && aboveWinding) {
            warnings.add(
                    typical.place,
                    typical.name,
                    "the limits follow a rated voltage that is well above that of the winding that supplies",
                    "Check its kV");
        } else if (!believed && !lineVolts) {
            warnings.add(
                    typical.place,
                    typical.name,
                    "the rated voltage does not fit the network, so the limits follow the winding or the source that supplies",
                    "Check its kV");
        }
        return ratedV;
    }

    /**
     * Returns a clause that names the first transformer whose no-load primary voltage is far from its rating. Returns
     * empty text if there is none.
     */
    private String overstressed() {
        return feeder.transformers.stream()
                .filter(each -> isSupplied(each.primary().coils()))
                .filter(each -> ratio(
                                noLoad.acrossV(each.primary().coils()),
                                each.primary().ratedV())
                        > ABSURD)
                .findFirst()
                .map(each -> "; " + Text.quoted(each.name()) + " has "
                        + Text.fixed(noLoad.acrossV(each.primary().coils()), 0) + " V across a coil that is rated for "
                        + Text.fixed(each.primary().ratedV(), 0) + " V")
                .orElse("");
    }

    double baseV(String bus) {
        return baseV.getOrDefault(bus, 0.0);
    }

    private boolean isSupplied(Ports ports) {
        return noLoad.highestV(ports.bus()) > 0 && noLoad.acrossV(ports) > noLoad.highestV(ports.bus()) / 2;
    }

    private double toNeutralV(Ports ports, double ratedV) {
        return ratedV * noLoad.highestV(ports.bus()) / noLoad.acrossV(ports);
    }

    private static double ratio(double one, double other) {
        return Math.max(one / other, other / one);
    }
}
