package org.fairfeeder.formats.casefolder;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.fairfeeder.circuit.Bus;
import org.fairfeeder.formats.internal.Notices;
import org.fairfeeder.model.BalancedNetwork;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.CircuitNetwork;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Line;
import org.fairfeeder.model.Network;
import org.fairfeeder.model.Series;
import org.fairfeeder.text.Text;

/** Warns of what a valid case allows, but is unlikely to be meant. */
final class CaseWarnings {
    /**
     * The highest plausible kW of PV for each kVA of inverter. Panels are often larger than their inverter, but not by
     * this much.
     */
    private static final double MOST_PV_PER_KVA = 3;

    /**
     * The plausible range of a line's impedance, in ohms. It runs from a few metres of the thickest cable to some
     * kilometres of the thinnest.
     */
    private static final double LEAST_SPAN_OHM = 1e-3;

    private static final double MOST_SPAN_OHM = 3;

    private static final double LOW_VOLTAGE_V = 600;

    private CaseWarnings() {}

    static void ofSettings(Case read, TomlKeys keys) {
        Network network = read.network();
        double sourceV =
                network instanceof BalancedNetwork balanced ? balanced.source().voltageV() : network.minVoltageV();
        if (read.sourceVoltages().isEmpty() && (sourceV > network.maxVoltageV() || sourceV < network.minVoltageV())) {
            keys.warning(
                    "network.source_voltage_v",
                    "the source itself, at " + Text.plain(sourceV)
                            + " V, is outside the voltage limits, so no schedule can keep them",
                    "Correct the source's voltage or the limits");
        }
        if (keys.get("volt_var") == null
                && read.homes().stream().allMatch(home -> home.curves().isEmpty())) {
            keys.warning(
                    "volt_var",
                    "there is no Volt-Var curve, so inverters give no reactive power in any scenario",
                    "Add [volt_var] if they do");
        }
        List<Double> corners = read.voltVar().voltageV();
        if (!corners.isEmpty()
                && (Collections.max(corners) < network.minVoltageV()
                        || Collections.min(corners) > network.maxVoltageV())) {
            keys.warning(
                    "volt_var",
                    "the whole curve lies outside the voltage limits",
                    "Check that all voltages are from phase to neutral");
        }
    }

    static void ofHomes(Case read, HomesFile homes, Notices notices) {
        Set<String> mediumVoltage = read.network() instanceof CircuitNetwork wired
                ? wired.circuit().buses().stream()
                        .filter(bus -> bus.baseV() >= LOW_VOLTAGE_V)
                        .map(Bus::name)
                        .collect(Collectors.toSet())
                : Set.of();
        for (int h = 0; h < read.homes().size(); h++) {
            Home home = read.homes().get(h);
            double peakKw = peak(home.pvKw());
            String name = "home " + Text.quoted(home.name());
            if (peakKw > MOST_PV_PER_KVA * home.inverterKva()) {
                String cause = home.inverterKva() == 0
                        ? " has PV but no inverter, so all its PV is lost"
                        : " has up to " + Text.plain(peakKw) + " kW of PV on " + Text.plain(home.inverterKva())
                                + " kVA";
                notices.warning(
                        homes.file,
                        homes.lineNumbers.get(h),
                        name + cause,
                        "Check its inverter_kva, and that pv_kw is in kW");
            } else if (isForHouseholds(read.network())
                    && !mediumVoltage.contains(home.bus())
                    && Math.max(
                                    home.inverterKva(),
                                    Math.max(
                                            home.battery().capacityKwh(),
                                            home.battery().powerKw()))
                            >= 1000) {
                notices.warning(
                        homes.file,
                        homes.lineNumbers.get(h),
                        name + " has an inverter or a battery of 1,000 or more",
                        "Check whether it is given in W or Wh");
            }
        }
    }

    static boolean isForHouseholds(Network network) {
        return network.nominalVoltageV() < LOW_VOLTAGE_V;
    }

    private static double peak(Series series) {
        double peak = 0;
        for (int t = 0; t < series.size(); t++) {
            peak = Math.max(peak, series.get(t));
        }
        return peak;
    }

    /**
     * Warns if the line impedances seem to be in the wrong unit. The check uses the median impedance, and a first-order
     * estimate of the voltage change if all homes were at their peak power together.
     */
    static void ofLines(Case read, Path file, Notices notices) {
        if (!(read.network() instanceof BalancedNetwork network)
                || network.lines().isEmpty()) {
            return;
        }
        double[] ohms = new double[network.lines().size()];
        Arrays.setAll(
                ohms,
                i -> Math.hypot(
                        network.lines().get(i).rOhm(), network.lines().get(i).xOhm()));
        Arrays.sort(ohms);
        double typical = ohms[ohms.length / 2];
        double moved = largestMove(network, read.homes());
        String figures = "the typical line is "
                + Text.plain(Text.significant(typical, 2))
                + " ohm, and the homes' peaks would move the voltage by "
                + Text.fixed(100 * moved, moved < 0.01 ? 3 : 0) + "%";
        if (moved > 1 || (moved > 0.3 && typical > MOST_SPAN_OHM && isForHouseholds(network))) {
            notices.warning(
                    file,
                    0,
                    figures,
                    "Check whether the impedances are in per unit, milliohms or ohms a km, or the powers in W");
        } else if (moved > 0 && ohms.length >= 3 && typical > 0 && moved < (typical < LEAST_SPAN_OHM ? 0.01 : 0.001)) {
            notices.warning(file, 0, figures, "Check whether the impedances are in per unit or ohms a metre");
        }
    }

    /**
     * Estimates the largest voltage change with all homes at their peak power, as a share of the nominal voltage. The
     * estimate uses the resistances along a spanning tree.
     */
    private static double largestMove(BalancedNetwork network, List<Home> homes) {
        Map<String, List<Line>> touching = new HashMap<>();
        for (Line line : network.lines()) {
            touching.computeIfAbsent(line.from(), unused -> new ArrayList<>()).add(line);
            touching.computeIfAbsent(line.to(), unused -> new ArrayList<>()).add(line);
        }
        Map<String, Double> beyondKw = new HashMap<>();
        homes.forEach(
                home -> beyondKw.merge(home.bus(), Math.max(peak(home.demandKw()), peak(home.pvKw())), Double::sum));
        List<Line> outward =
                new ArrayList<>(List.of(Line.of("", network.source().bus(), 0, 0)));
        Set<String> reached = new HashSet<>(Set.of(network.source().bus()));
        for (int i = 0; i < outward.size(); i++) {
            String bus = outward.get(i).to();
            for (Line line : touching.getOrDefault(bus, List.of())) {
                String next = line.from().equals(bus) ? line.to() : line.from();
                if (reached.add(next)) {
                    outward.add(Line.of(bus, next, line.rOhm(), 0));
                }
            }
        }
        Map<String, Double> worstOhmKw = new HashMap<>();
        for (int i = outward.size() - 1; i > 0; i--) {
            Line line = outward.get(i);
            double kw = beyondKw.getOrDefault(line.to(), 0.0);
            beyondKw.merge(line.from(), kw, Double::sum);
            worstOhmKw.merge(line.from(), worstOhmKw.getOrDefault(line.to(), 0.0) + line.rOhm() * kw, Math::max);
        }
        return 1000
                * worstOhmKw.getOrDefault(network.source().bus(), 0.0)
                / (3 * network.nominalVoltageV() * network.nominalVoltageV());
    }
}
