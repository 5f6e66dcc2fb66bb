package org.fairfeeder.internal.uses.envelopes;

import java.util.List;
import java.util.Map;
import org.fairfeeder.internal.home.HomePlan;
import org.fairfeeder.internal.network.InverterCurve;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.model.FlexibleLoad;
import org.fairfeeder.model.Home;

/**
 * The range of what each home may do within its envelope.
 *
 * <p>An envelope limits net power, but the home's reactive power depends on its demand. At a net power P, the demand is
 * at least P minus what the battery and the flexible loads can draw. The demand is at most P plus what the PV and the battery can supply.
 *
 * <p>In the dark, no inverter is relied on for reactive power. By day, an inverter that follows its PV is relied on
 * only as far as the home's export proves that there is PV output. The proven output is the export minus the battery's
 * rated power. Any inverter may also give the full reactive power that its curve asks for.
 */
final class EnvelopeRanges implements Ranges {
    final double[] exportKw;
    final double[] importKw;

    private final Register register;
    private final double[] batteryKw;

    /** The most that each home's battery and flexible loads can draw. They absorb no reactive power. */
    private final double[] devicesKw;

    /** The homes that are not controlled follow these forecasts. */
    private Map<Integer, HomePlan> uncontrolled = Map.of();

    private List<Home> homes = List.of();
    private double marginKw;
    private final boolean[] held;
    private final double[] heldKw;
    private final double[] heldShortfallKw;

    private final boolean[] reactiveDemand;
    private final double[] pvKw;

    // The reactive power that each home's demand absorbs: a stated amount, plus an amount for each kW of demand.
    private final double[] statedKvar;
    private final double[] kvarPerKw;

    /** The most demand that each home can supply from its own PV and battery. */
    private final double[] suppliedKw;

    /**
     * Ranges for homes that are known only from the register. The homes are assumed to have no PV output and no demand.
     */
    EnvelopeRanges(Register register) {
        this(register, new double[register.homes()], new double[register.homes()]);
    }

    private EnvelopeRanges(Register register, double[] exportKw, double[] importKw) {
        this.register = register;
        int count = register.homes();
        this.exportKw = exportKw;
        this.importKw = importKw;
        batteryKw = new double[count];
        devicesKw = new double[count];
        held = new boolean[count];
        heldKw = new double[count];
        heldShortfallKw = new double[count];
        reactiveDemand = new boolean[count];
        pvKw = new double[count];
        statedKvar = new double[count];
        kvarPerKw = new double[count];
        suppliedKw = new double[count];
    }

    /** Ranges that follow two arrays of limits. A home that is not controlled may be within a margin of its forecast. */
    EnvelopeRanges(Setting setting, double[] exportKw, double[] importKw, double marginKw) {
        this(setting.register, exportKw, importKw);
        homes = setting.input.homes();
        uncontrolled = setting.uncontrolled;
        this.marginKw = marginKw;
        for (int h = 0; h < homes.size(); h++) {
            Home home = homes.get(h);
            batteryKw[h] = home.battery().powerKw();
            devicesKw[h] = home.battery().chargeKw()
                    + home.flexibleLoads().stream()
                            .mapToDouble(FlexibleLoad::maxKw)
                            .sum();
            held[h] = !register.controlled[h];
            kvarPerKw[h] = home.reactiveKvar().isPresent() ? 0 : Math.tan(Math.acos(home.powerFactor()));
            reactiveDemand[h] = kvarPerKw[h] > 0 || home.reactiveKvar().isPresent();
        }
    }

    /**
     * Moves to an interval of the forecast.
     *
     * @param anyDemand whether a home's PV and battery may supply more demand than is forecast
     */
    void reset(int t, boolean anyDemand) {
        for (int h = 0; h < homes.size(); h++) {
            Home home = homes.get(h);
            pvKw[h] = Math.min(home.pvKw().get(t), home.inverterKva());
            statedKvar[h] = home.reactiveKvar().isPresent() ? home.demandKvar(t) : 0;
            suppliedKw[h] = Math.min(
                    pvKw[h] + batteryKw[h],
                    anyDemand ? Double.POSITIVE_INFINITY : home.demandKw().get(t));
        }
        uncontrolled.forEach((h, plan) -> {
            heldKw[h] = plan.gridKw(t, register.grid.noLoadVoltageV(t), register.maxExportKw[h]);
            heldShortfallKw[h] = plan.shortfallKw(t, heldKw[h] - plan.netKw(t));
            statedKvar[h] = plan.premises.kvar[t];
        });
    }

    @Override
    public Extreme canonical(int home, Extreme extreme) {
        if (held[home]) {
            return marginKw > 0 && extreme.power() == Extreme.Power.IMPORTING ? Extreme.LOWERING : Extreme.RAISING;
        }
        boolean reacts = register.reacts(home);
        boolean unlit = extreme.power() == Extreme.Power.EXPORTING_WITHOUT_VARS;
        boolean sameAsExporting = unlit && (extreme.allVars() || !register.curves[home].followsPv());
        Extreme.Power power = sameAsExporting ? Extreme.Power.EXPORTING : extreme.power();
        return new Extreme(power, extreme.mostKvar() && reactiveDemand[home], extreme.allVars() && reacts);
    }

    @Override
    public double netKw(int home, Extreme extreme) {
        return held[home]
                ? heldKw[home] + (extreme.power() == Extreme.Power.IMPORTING ? marginKw : -marginKw)
                : switch (extreme.power()) {
                    case EXPORTING -> -exportKw[home];
                    case EXPORTING_WITHOUT_VARS ->
                        -Math.min(
                                exportKw[home],
                                batteryKw[home] + InverterCurve.NO_VARS_BELOW * register.inverterKva[home]);
                    case IDLE -> extreme.mostKvar() ? 0 : Math.min(importKw[home], devicesKw[home]);
                    case IMPORTING -> importKw[home];
                };
    }

    @Override
    public double demandKvar(int home, Extreme extreme) {
        return held[home]
                ? statedKvar[home]
                : kvarPerKw[home] * demandKw(home, extreme)
                        + (extreme.mostKvar() ? Math.max(0, statedKvar[home]) : Math.min(0, statedKvar[home]));
    }

    private double demandKw(int home, Extreme extreme) {
        return Math.max(0, netKw(home, extreme) + (extreme.mostKvar() ? suppliedKw[home] : -devicesKw[home]));
    }

    @Override
    public double shortfallKw(int home, Extreme extreme) {
        if (held[home]) {
            return heldShortfallKw[home];
        }
        double kva = register.inverterKva[home];
        double outputKw = register.curves[home].followsPv() && pvKw[home] > InverterCurve.NO_VARS_BELOW * kva
                ? Math.max(0, -netKw(home, extreme) - batteryKw[home])
                : pvKw[home];
        return extreme.allVars() ? 0 : InverterCurve.FULL_VARS_FROM * kva - outputKw;
    }

    /**
     * The rise in a network limit's excess for each kW by which a home's envelope grows. The export limit grows if
     * {@code export} is true, and otherwise the import limit grows.
     */
    double effectPerKw(Sensitivity sensitivity, int home, Extreme extreme, boolean export) {
        boolean exporting =
                extreme.power() == Extreme.Power.EXPORTING || extreme.power() == Extreme.Power.EXPORTING_WITHOUT_VARS;
        if (exporting != export || Math.abs(netKw(home, extreme)) < (export ? exportKw : importKw)[home]) {
            return 0;
        }
        return (export ? -1 : 1) * sensitivity.perKw(home, demandKw(home, extreme) > 0 ? kvarPerKw[home] : 0);
    }
}
