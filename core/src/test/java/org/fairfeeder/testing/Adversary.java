package org.fairfeeder.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Curves;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Network;
import org.fairfeeder.model.VoltVarCurve;

/**
 * Tries to break a network from within the homes' limits. It lists what each home's own demand, PV and battery can do,
 * picks the worst mix for each limited quantity by finite differences, and solves it on an {@link Oracle}.
 */
public final class Adversary {
    /**
     * One thing that a home can do.
     *
     * @param varShare the share of its Volt-Var curve that its inverter gives
     */
    public record State(double gridKw, double demandKvar, double varShare) {}

    private final Case input;
    private final boolean voltVar;
    private final Oracle flow;
    private final int count;

    public Adversary(Case input, boolean voltVar) {
        this.input = input;
        this.voltVar = voltVar;
        flow = Oracle.of(input);
        count = input.homes().size();
    }

    /** The share of its curve that an inverter which needs PV gives at an output. */
    public static double varShare(Home home, double outputKw) {
        return home.inverterKva() > 0 ? Math.max(0, Math.min(1, (outputKw / home.inverterKva() - 0.05) / 0.15)) : 0;
    }

    /**
     * What a home can do within an envelope, with and without reactive power in the dark. PV beyond the forecast is
     * only exported.
     *
     * @param anyDemand whether its PV and battery may supply more than its forecast demand
     */
    public List<State> within(Home home, int t, double exportKw, double importKw, boolean anyDemand) {
        double kva = home.inverterKva();
        double sunKw = Math.min(kva, home.pvKw().get(t));
        double batteryKw = home.battery().powerKw();
        Set<State> states = new LinkedHashSet<>();
        for (double pvKw : new double[] {0, 0.05 * kva, 0.12 * kva, 0.2 * kva, sunKw, Math.min(kva, exportKw), kva}) {
            for (double chargeKw : new double[] {-batteryKw, 0, batteryKw, pvKw - exportKw}) {
                for (double gridKw : new double[] {-exportKw, chargeKw - pvKw, 0, importKw}) {
                    double demandKw = gridKw + pvKw - chargeKw;
                    if (Math.abs(chargeKw) > batteryKw
                            || gridKw < -exportKw - 1e-9
                            || gridKw > importKw
                            || demandKw < -1e-9
                            || (pvKw > sunKw && demandKw > 1e-9)
                            || (!anyDemand
                                    && demandKw > 1e-9
                                    && demandKw - gridKw > home.demandKw().get(t))) {
                        continue;
                    }
                    double kvar = home.reactiveKvar().isPresent()
                            ? (demandKw > 1e-9 ? home.demandKvar(t) : 0)
                            : demandKw * Math.tan(Math.acos(home.powerFactor()));
                    states.add(new State(
                            gridKw,
                            kvar,
                            varShare(home, sunKw > 0 && curve(home).followsPv() ? pvKw : sunKw)));
                    states.add(new State(gridKw, kvar, 1));
                }
            }
        }
        return List.copyOf(states);
    }

    /** By how many tolerances the worst mix that it finds passes a limit. The list has each home's choices. */
    public double worstExcess(List<List<State>> choices) {
        double[] kw = new double[count];
        double[] kvar = new double[count];
        Set<List<State>> mixes = new LinkedHashSet<>();
        // Currents have no gradient at no load, so it looks from both sides.
        for (double around : new double[] {-0.3, 0.3}) {
            Arrays.fill(kw, around);
            Arrays.fill(kvar, -around);
            double[] base = excesses(kw, kvar);
            double[][] perKw = gradient(kw, kvar, kw, base);
            double[][] perKvar = gradient(kw, kvar, kvar, base);
            for (int q = 0; q < base.length; q++) {
                for (double volts : new double[] {
                    input.network().minVoltageV(), input.network().maxVoltageV()
                }) {
                    List<State> mix = new ArrayList<>();
                    for (int h = 0; h < count; h++) {
                        double byKw = perKw[h][q];
                        double byKvar = perKvar[h][q];
                        double curveKvar = curveKvar(h, volts);
                        mix.add(Collections.max(
                                choices.get(h),
                                Comparator.comparingDouble(state -> byKw * state.gridKw
                                        + byKvar * (state.demandKvar - state.varShare * curveKvar))));
                    }
                    mixes.add(mix);
                }
            }
        }
        return mixes.stream().mapToDouble(this::excess).max().orElseThrow();
    }

    private double[][] gradient(double[] kw, double[] kvar, double[] moved, double[] base) {
        double[][] gradient = new double[count][];
        for (int h = 0; h < count; h++) {
            moved[h] += 0.1;
            double[] after = excesses(kw, kvar);
            moved[h] -= 0.1;
            gradient[h] = IntStream.range(0, base.length)
                    .mapToDouble(q -> after[q] - base[q])
                    .toArray();
        }
        return gradient;
    }

    /** By how many tolerances one mix passes a limit, with the inverters on their curves. */
    public double excess(List<State> mix) {
        double[] kw = mix.stream().mapToDouble(State::gridKw).toArray();
        // Some mixes have a power flow only while the inverters hold the voltage up.
        double startV = Arrays.stream(kw).sum() > 0
                ? input.network().minVoltageV()
                : input.network().maxVoltageV();
        double[] kvar = IntStream.range(0, count)
                .mapToDouble(h -> mix.get(h).demandKvar - 0.5 * mix.get(h).varShare * curveKvar(h, startV))
                .toArray();
        double stride = 0.4;
        double lastError = Double.POSITIVE_INFINITY;
        for (int steps = 0; steps < 500; steps++) {
            double excess = Arrays.stream(excesses(kw, kvar)).max().orElseThrow();
            double[] errors = IntStream.range(0, count)
                    .mapToDouble(h ->
                            mix.get(h).demandKvar - mix.get(h).varShare * curveKvar(h, flow.homeVolts(h)) - kvar[h])
                    .toArray();
            double error = Arrays.stream(errors).map(Math::abs).max().orElseThrow();
            if (error < 1e-4) {
                return excess;
            }
            stride *= error > 0.9 * lastError && stride > 0.05 ? 0.6 : 1;
            lastError = error;
            for (int h = 0; h < count; h++) {
                kvar[h] += stride * errors[h];
            }
        }
        throw new AssertionError("the inverters did not settle");
    }

    private VoltVarCurve curve(Home home) {
        return home.curves().map(Curves::voltVar).orElse(input.voltVar());
    }

    private double curveKvar(int h, double volts) {
        Home home = input.homes().get(h);
        VoltVarCurve curve = curve(home);
        return voltVar
                ? home.inverterKva() * PromiseAssert.along(curve.voltageV(), curve.reactiveFraction(), volts, 0)
                : 0;
    }

    /** Every limit's excess, in the tolerances that the manual states. */
    private double[] excesses(double[] kw, double[] kvar) {
        flow.solve(kw, kvar);
        Network network = input.network();
        return Stream.of(
                        flow.limitedVolts()
                                .flatMap(volts ->
                                        DoubleStream.of(volts - network.maxVoltageV(), network.minVoltageV() - volts))
                                .map(over -> over / 0.02),
                        flow.loadings().map(loading -> (loading - 1) / 0.001),
                        DoubleStream.of(
                                over(flow.sourceKw(), network.maxImportKw()),
                                over(-flow.sourceKw(), network.maxExportKw()),
                                over(Math.abs(flow.sourceKvar()), network.maxReactiveKvar())))
                .flatMapToDouble(each -> each)
                .toArray();
    }

    private static double over(double kw, double limitKw) {
        return Double.isFinite(limitKw) ? (kw - limitKw) / Math.max(0.001, Math.min(0.02, 0.001 * limitKw)) : -1e9;
    }
}
