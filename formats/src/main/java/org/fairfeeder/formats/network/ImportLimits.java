package org.fairfeeder.formats.network;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.fairfeeder.circuit.Bus;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.formats.Notice;
import org.fairfeeder.formats.internal.Notices;
import org.fairfeeder.formats.internal.feeder.Feeder;
import org.fairfeeder.model.CircuitNetwork;
import org.fairfeeder.model.Network;
import org.fairfeeder.model.VoltageLevel;
import org.fairfeeder.text.Text;

/**
 * Chooses the voltage levels of an imported case, and their limits.
 *
 * <p>A network counts as North American if it runs at 60 Hz and most of its homes are at a standard voltage of that
 * region. It then gets a level for each voltage that has homes. Any other network gets one level, unless the user asks
 * for limits at medium voltage.
 */
final class ImportLimits {
    /** Medium voltage ends at 36 kV from phase to phase. */
    private static final double HIGHEST_MEDIUM_V = 21_000;

    /** A base voltage within this share of a level's voltage belongs to that level. */
    private static final double SAME_LEVEL = 0.025;

    final boolean american;
    final CircuitNetwork network;

    /** Sentences that say what the limits are, and where they come from. */
    final List<String> notes = new ArrayList<>();

    private final Feeder feeder;
    private final VoltageLevels bases;

    /** The nominal level is the first. */
    private final List<VoltageLevel> levels = new ArrayList<>();

    private final List<VoltageLevel> fromFile = new ArrayList<>();
    private final List<VoltageLevel> assumptions = new ArrayList<>();

    ImportLimits(Feeder feeder, VoltageLevels bases, List<Premises> premises, boolean mediumVoltage) {
        this.feeder = feeder;
        this.bases = bases;
        List<Double> homesV = premises.stream()
                .map(each -> bases.baseV(each.first.ports.bus()))
                .toList();
        List<Double> lowV = homesV.stream()
                .filter(volts -> volts < VoltageLevels.LOW_VOLTAGE_V)
                .toList();
        double usualV = commonest(lowV.isEmpty() ? homesV : lowV);
        american = bases.circuit.frequencyHz() == 60
                && AnsiVoltages.standard(usualV).isPresent();
        levels.add(assumed(
                american
                        ? commonest(homesV.stream()
                                .map(volts -> assumed(volts).nominalVoltageV())
                                .toList())
                        : usualV));
        if (american || mediumVoltage) {
            addLevels(premises, mediumVoltage);
        }
        network = network(stated(network(levels)));
        describe(fromFile, ", the tightest in the file.");
        describe(
                assumptions,
                american
                        ? ". This assumes range A of ANSI C84.1, since the network runs at 60 Hz."
                        : ", which is an assumption.");
    }

    /** The most frequent voltage. Of several, it is the lowest. */
    private static double commonest(List<Double> volts) {
        NavigableMap<Double, Integer> counts = new TreeMap<>();
        volts.forEach(each -> counts.merge(each, 1, Integer::sum));
        return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
    }

    private VoltageLevel assumed(double baseV) {
        if (american) {
            return AnsiVoltages.level(baseV);
        }
        return baseV >= 215 && baseV <= 255
                ? new VoltageLevel(230, 216, 253)
                : new VoltageLevel(tenths(baseV), tenths(0.94 * baseV), tenths(1.1 * baseV));
    }

    private void addLevels(List<Premises> premises, boolean mediumVoltage) {
        for (Premises each : premises) {
            double baseV = assumed(bases.baseV(each.first.ports.bus())).nominalVoltageV();
            add(baseV);
            if (american && each.connection.delta() && baseV < VoltageLevels.LOW_VOLTAGE_V) {
                AnsiVoltages.standard(baseV
                                * (bases.noLoad.legs(each.first.ports.bus()).isPresent() ? 2 : Math.sqrt(3)))
                        .ifPresent(level -> add(level.nominalVoltageV()));
            }
        }
        NavigableSet<Double> busesV = bases.circuit.buses().stream()
                .filter(bus -> bus.baseV() > 0 && bases.noLoad.highestV(bus.name()) > 0)
                .map(Bus::baseV)
                .collect(Collectors.toCollection(TreeSet::new));
        if (mediumVoltage) {
            busesV.subSet(VoltageLevels.LOW_VOLTAGE_V, HIGHEST_MEDIUM_V).forEach(this::add);
        }
        // A level also takes in buses up to a third away from its voltage. Such a bus needs a level of its own, or it
        // would be held to limits that it can never keep.
        for (int before = 0; before < levels.size(); ) {
            before = levels.size();
            busesV.stream().filter(network(levels)::limitsVoltageAt).forEach(this::add);
        }
        levels.subList(1, levels.size()).sort(Comparator.comparingDouble(VoltageLevel::nominalVoltageV));
    }

    private void add(double baseV) {
        VoltageLevel level = assumed(baseV);
        if (levels.stream()
                .allMatch(each -> Math.abs(level.nominalVoltageV() / each.nominalVoltageV() - 1) > SAME_LEVEL)) {
            levels.add(level);
        }
    }

    private CircuitNetwork network(List<VoltageLevel> all) {
        VoltageLevel nominal = all.get(0);
        return Network.of(bases.circuit)
                .withVoltagesV(nominal.nominalVoltageV(), nominal.minVoltageV(), nominal.maxVoltageV())
                .withLevels(all.subList(1, all.size()));
    }

    /** Returns the levels, each with the tightest limits that the file gives for its buses if it gives any. */
    private List<VoltageLevel> stated(CircuitNetwork assumed) {
        Set<String> held = bases.circuit.supplies().stream()
                .map(supply -> supply.ports().bus())
                .collect(Collectors.toSet());
        Map<VoltageLevel, Double> leastV = new HashMap<>();
        Map<VoltageLevel, Double> mostV = new HashMap<>();
        for (Bus bus : bases.circuit.buses()) {
            Complex allowed = feeder.allowedPu.get(bus.name());
            if (allowed != null && !held.contains(bus.name()) && allowed.re() < allowed.im()) {
                assumed.levelAt(bus.baseV()).ifPresent(level -> {
                    leastV.merge(level, allowed.re() * bus.baseV(), Math::max);
                    mostV.merge(level, allowed.im() * bus.baseV(), Math::min);
                });
            }
        }
        List<VoltageLevel> stated = new ArrayList<>();
        for (VoltageLevel level : levels) {
            double nominalV = level.nominalVoltageV();
            double least = leastV.getOrDefault(level, 0.0);
            double most = mostV.getOrDefault(level, 0.0);
            boolean usable = least > 0.5 * nominalV && most < 1.4 * nominalV && least < most;
            stated.add(usable ? new VoltageLevel(nominalV, tenths(least), tenths(most)) : level);
            (usable ? fromFile : assumptions).add(stated.get(stated.size() - 1));
        }
        return stated;
    }

    private void describe(List<VoltageLevel> which, String origin) {
        if (!which.isEmpty()) {
            notes.add("The voltage limits are "
                    + which.stream()
                            .map(level -> range(level)
                                    + (levels.size() > 1 ? " at " + Text.plain(level.nominalVoltageV()) + " V" : ""))
                            .collect(Collectors.joining(", "))
                    + origin);
        }
    }

    private static String range(VoltageLevel level) {
        return Text.plain(level.minVoltageV()) + " to " + Text.plain(level.maxVoltageV()) + " V";
    }

    private static double tenths(double volts) {
        return Math.round(10 * volts) / 10.0;
    }

    /** Warns of the home that is furthest outside its limits with no load, if any is. */
    void check(List<Premises> premises, List<NoLoadVoltages> states, Notices notices) {
        Notice worst = null;
        double worstShare = 0;
        for (NoLoadVoltages state : states) {
            for (Premises each : premises) {
                String bus = each.first.ports.bus();
                VoltageLevel level = network.levelAt(bases.baseV(bus)).orElse(null);
                double volts = state.phaseV(bus);
                double outsideV =
                        level == null ? 0 : Math.max(volts - level.maxVoltageV(), level.minVoltageV() - volts);
                if (level != null && outsideV > 0.05 && outsideV / level.nominalVoltageV() > worstShare) {
                    worstShare = outsideV / level.nominalVoltageV();
                    worst = each.first.place.notice(
                            "with no load, " + Text.quoted(each.first.name) + " is at " + Text.fixed(volts, 1)
                                    + " V, outside the limits of " + range(level) + ", so a schedule may not exist",
                            "Check the source's voltage, the taps and any capacitors, or the limits in case.toml");
                }
            }
        }
        if (worst != null) {
            notices.warning(worst);
        }
    }
}
