package org.fairfeeder.internal.verification;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import org.fairfeeder.internal.network.Limit;
import org.fairfeeder.internal.network.Loads;
import org.fairfeeder.internal.network.PowerFlow;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.internal.schedule.CollapseException;
import org.fairfeeder.model.BalancedNetwork;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.Network;
import org.fairfeeder.result.ControlResult;
import org.fairfeeder.result.HomeResult;
import org.fairfeeder.result.IntervalResult;
import org.fairfeeder.result.LimitKind;
import org.fairfeeder.result.Margin;
import org.fairfeeder.result.Reading;
import org.fairfeeder.result.Violation;

/**
 * Runs a fresh power flow of every interval, and checks every limit against it. Each power flow starts from no load,
 * and holds each home's scheduled kW and kvar constant.
 */
final class NetworkAudit {
    /** A limit counts as binding when its excess is above this value, in multiples of the limit's tolerance. */
    private static final double BINDING = -2.5;

    private static final double AGREED_V = 1e-3;

    /** Two excesses that differ by less than this are equal, and the first of them is reported. */
    private static final double ROUNDING = 1e-7;

    final List<IntervalResult> intervals = new ArrayList<>();
    final List<Violation> violations = new ArrayList<>();
    final List<String> explanations = new ArrayList<>();

    private final Horizon horizon;
    /**
     * The source bus, if the network is a table of lines. The source voltage is then a setting that the user can
     * change.
     */
    private final Optional<String> lineSource;

    private final Register register;
    private final List<HomeResult> homes;
    private final Replay replay;
    private final Network network;
    private final List<ControlResult> controls;
    private final PowerFlow flow;
    private final Loads loads;

    /** The network's limits, followed by each home's import limit. */
    private final List<Limit> limits = new ArrayList<>();

    private final int networkLimits;
    private final int[] brokenCount;
    private final int[] worstInterval;
    private final double[] worstValue;

    NetworkAudit(Case input, Register register, List<HomeResult> homes, Replay replay, List<ControlResult> controls) {
        this.controls = controls;
        network = input.network();
        this.replay = replay;
        horizon = input.horizon();
        lineSource = input.network() instanceof BalancedNetwork lines
                ? Optional.of(lines.source().bus())
                : Optional.empty();
        this.register = register;
        this.homes = homes;
        flow = register.grid.newPowerFlow();
        loads = Loads.constantPower(homes.size());
        limits.addAll(register.grid.limits());
        networkLimits = limits.size();
        limits.addAll(register.importLimits);
        brokenCount = new int[limits.size()];
        worstInterval = new int[limits.size()];
        worstValue = new double[limits.size()];
        for (int t = 0; t < horizon.count(); t++) {
            solve(t);
            intervals.add(inspect(t));
        }
        listViolations();
    }

    private void solve(int t) {
        replay.solve(flow, loads, t);
        for (int h = 0; h < homes.size(); h++) {
            double scheduledV = homes.get(h).schedule().voltageV().get(t);
            if (Math.abs(flow.homeVoltageV()[h] - scheduledV) > AGREED_V) {
                throw new CollapseException(t, Optional.empty());
            }
        }
    }

    private double value(int limit) {
        return limit < networkLimits ? flow.value(limit) : loads.netKw[limit - networkLimits];
    }

    private IntervalResult inspect(int t) {
        double lowestV = Double.POSITIVE_INFINITY;
        double highestV = 0;
        double tightestExcess = BINDING;
        int tightest = -1;
        for (int i = 0; i < limits.size(); i++) {
            Limit limit = limits.get(i);
            double value = value(i);
            double excess = limit.excess(value);
            if (limit.kind() == LimitKind.MAX_VOLTAGE) {
                lowestV = Math.min(lowestV, value * limit.toNominal());
                highestV = Math.max(highestV, value * limit.toNominal());
            }
            if (excess > tightestExcess + ROUNDING) {
                tightestExcess = excess;
                tightest = i;
            }
            brokenCount[i] += excess > 1 ? 1 : 0;
            if (t == 0 || excess > limit.excess(worstValue[i]) + ROUNDING) {
                worstInterval[i] = t;
                worstValue[i] = value;
            }
        }
        double drawnKw = 0;
        double curtailedKw = 0;
        for (HomeResult home : homes) {
            drawnKw += home.schedule().gridKw().get(t);
            curtailedKw += home.schedule().curtailedKw().get(t);
        }
        Optional<Reading> binding = Optional.of(tightest).filter(i -> i >= 0).map(i -> reading(i, t, value(i)));
        double sourceKw = flow.sourceKw();
        return new IntervalResult(
                horizon.time(t),
                sourceKw,
                flow.sourceKvar(),
                sourceKw - drawnKw,
                curtailedKw,
                lowestV,
                highestV,
                binding);
    }

    private Reading reading(int index, int t, double value) {
        Limit limit = limits.get(index);
        return new Reading(limit.kind(), limit.place(), horizon.time(t), value, limit.bound(), limit.site());
    }

    /** For each kind of limit in the case, the place and time at which such a limit comes nearest to being broken. */
    List<Margin> margins() {
        Map<LimitKind, Margin> margins = new EnumMap<>(LimitKind.class);
        for (int i = 0; i < limits.size(); i++) {
            Limit limit = limits.get(i);
            Margin known = margins.get(limit.kind());
            if (Double.isFinite(limit.bound())) {
                int count = known == null ? 1 : known.places() + 1;
                margins.put(
                        limit.kind(),
                        known == null
                                        || limit.excess(worstValue[i])
                                                > known.nearest().excess() / known.tolerance() + ROUNDING
                                ? new Margin(reading(i, worstInterval[i], worstValue[i]), limit.tolerance(), count)
                                : new Margin(known.nearest(), known.tolerance(), count));
            }
        }
        return List.copyOf(margins.values());
    }

    private void listViolations() {
        List<Integer> broken = new ArrayList<>();
        for (int i = 0; i < limits.size(); i++) {
            if (brokenCount[i] > 0) {
                broken.add(i);
            }
        }
        // A broken limit on the source's own voltage comes first, because it causes the other violations.
        broken.sort(Comparator.comparing((Integer i) -> !isAtLineSource(limits.get(i)))
                .thenComparing(i -> !limits.get(i).fixed())
                .thenComparingDouble(i -> -limits.get(i).excess(worstValue[i])));
        Map<Integer, Double> noLoadValues = new HashMap<>();
        for (int t = 0; t < horizon.count() && !broken.isEmpty(); t++) {
            if (register.grid.changesAt(t)
                    && flow.solveWithControls(Loads.constantPower(homes.size()), register.grid.noLoadState(t))) {
                broken.stream()
                        .filter(i -> i < networkLimits && flow.excess(i) > 1)
                        .forEach(i -> noLoadValues.putIfAbsent(i, flow.value(i)));
            }
        }
        Set<LimitKind> explained = new HashSet<>();
        for (int i : broken) {
            Violation violation = new Violation(
                    reading(i, worstInterval[i], worstValue[i]), brokenCount[i], noLoadValues.containsKey(i));
            violations.add(violation);
            if (explained.add(limits.get(i).kind())) {
                explanations.add(explain(i, violation, noLoadValues.getOrDefault(i, Double.NaN)));
            }
        }
    }

    private static boolean isVoltage(Limit limit) {
        return limit.kind() == LimitKind.MAX_VOLTAGE || limit.kind() == LimitKind.MIN_VOLTAGE;
    }

    private boolean isAtLineSource(Limit limit) {
        return limit.fixed()
                && lineSource.filter(limit.site().buses()::contains).isPresent();
    }

    private String explain(int index, Violation violation, double noLoadValue) {
        Limit limit = limits.get(index);
        if (isAtLineSource(limit)) {
            return Explanation.ofSource(violation.worst());
        }
        if (isVoltage(limit) && violation.withNoLoad()) {
            String cause = Explanation.withNoLoad(violation.worst(), noLoadValue);
            return cause + " " + (limit.fixed() ? "No schedule can change that." : explainLoaded(index, violation));
        }
        return explainLoaded(index, violation);
    }

    private String explainLoaded(int index, Violation violation) {
        Limit limit = limits.get(index);
        solve(worstInterval[index]);
        double[] perKw = new double[homes.size()];
        if (index < networkLimits) {
            flow.excessGradient(index, perKw, null);
        } else {
            perKw[index - networkLimits] = 1 / limit.tolerance();
        }
        Optional<String> regulator = controls.isEmpty() || !isVoltage(limit)
                ? Optional.empty()
                : new Upstream(network.asCircuit().circuit(), register)
                        .regulator(index, worstInterval[index], controls, loads);
        IntPredicate uncontrolled = h -> !homes.get(h).home().controlled();
        return Explanation.of(violation, limit.excess(worstValue[index]), perKw, loads.netKw, uncontrolled, regulator);
    }
}
