package org.fairfeeder.internal.operate;

import java.util.Arrays;
import java.util.List;
import org.fairfeeder.internal.grid.InverterCurve;
import org.fairfeeder.internal.link.Register;
import org.fairfeeder.model.Home;

/**
 * What homes may do within their envelopes.
 *
 * <p>An envelope limits net power, and reactive power comes from the demand. So at a net power P the demand is at
 * least P less what the battery can take, and at most P plus what the PV and the battery can supply.
 *
 * <p>No inverter is relied on for reactive power in the dark. By day, one whose curve follows its PV is relied on only
 * as far as its home's export proves that it has output, which is the export less the battery's power. Any inverter may
 * also give all that its curve asks for.
 */
final class EnvelopeRanges implements Ranges {
    final double[] exportKw;
    final double[] importKw;

    private final Register register;
    private final double[] batteryKw;
    private final boolean[] reactiveDemand;
    private final double[] pvKw;

    // What each home's demand absorbs: a stated part, and a part for each kW.
    private final double[] statedKvar;
    private final double[] kvarPerKw;

    /** The most demand that a home supplies itself. */
    private final double[] suppliedKw;

    /** For homes of which only the register is known. They are in the dark, with no demand. */
    EnvelopeRanges(Register register) {
        this.register = register;
        int count = register.homes();
        exportKw = new double[count];
        importKw = new double[count];
        batteryKw = new double[count];
        reactiveDemand = new boolean[count];
        pvKw = new double[count];
        statedKvar = new double[count];
        kvarPerKw = new double[count];
        suppliedKw = new double[count];
    }

    EnvelopeRanges(Register register, List<Home> homes) {
        this(register);
        for (int h = 0; h < homes.size(); h++) {
            Home home = homes.get(h);
            batteryKw[h] = home.battery().powerKw();
            kvarPerKw[h] = home.reactiveKvar().isPresent() ? 0 : Math.tan(Math.acos(home.powerFactor()));
            reactiveDemand[h] = kvarPerKw[h] > 0 || home.reactiveKvar().isPresent();
        }
    }

    /**
     * Moves to an interval of the forecast, with every limit at 0.
     *
     * @param anyDemand whether a home's PV and battery may supply more demand than is forecast
     */
    void open(List<Home> forecast, int t, boolean anyDemand) {
        Arrays.fill(exportKw, 0);
        Arrays.fill(importKw, 0);
        for (int h = 0; h < forecast.size(); h++) {
            Home home = forecast.get(h);
            pvKw[h] = Math.min(home.pvKw().get(t), home.inverterKva());
            statedKvar[h] = home.reactiveKvar().isPresent() ? home.demandKvar(t) : 0;
            suppliedKw[h] = Math.min(
                    pvKw[h] + batteryKw[h],
                    anyDemand ? Double.POSITIVE_INFINITY : home.demandKw().get(t));
        }
    }

    @Override
    public Stance canonical(int home, Stance stance) {
        boolean reacts = register.reacts(home);
        boolean unlit = stance.power() == Stance.Power.EXPORTING_UNLIT;
        return new Stance(
                unlit && (stance.allVars() || !register.curves[home].followsPv())
                        ? Stance.Power.EXPORTING
                        : stance.power(),
                stance.mostKvar() && reactiveDemand[home],
                stance.allVars() && reacts);
    }

    @Override
    public double netKw(int home, Stance stance) {
        return switch (stance.power()) {
            case EXPORTING -> -exportKw[home];
            case EXPORTING_UNLIT ->
                -Math.min(exportKw[home], batteryKw[home] + InverterCurve.NO_VARS_BELOW * register.inverterKva[home]);
            case IDLE -> stance.mostKvar() ? 0 : Math.min(importKw[home], batteryKw[home]);
            case IMPORTING -> importKw[home];
        };
    }

    @Override
    public double demandKvar(int home, Stance stance) {
        return kvarPerKw[home] * demandKw(home, stance)
                + (stance.mostKvar() ? Math.max(0, statedKvar[home]) : Math.min(0, statedKvar[home]));
    }

    private double demandKw(int home, Stance stance) {
        return Math.max(0, netKw(home, stance) + (stance.mostKvar() ? suppliedKw[home] : -batteryKw[home]));
    }

    @Override
    public double shortfallKw(int home, Stance stance) {
        double kva = register.inverterKva[home];
        double outputKw = register.curves[home].followsPv() && pvKw[home] > InverterCurve.NO_VARS_BELOW * kva
                ? Math.max(0, -netKw(home, stance) - batteryKw[home])
                : pvKw[home];
        return stance.allVars() ? 0 : InverterCurve.FULL_VARS_FROM * kva - outputKw;
    }

    /** What a home adds to a limit's excess for each kW by which its export limit, or else its import limit, grows. */
    double effectPerKw(Tangent tangent, int home, Stance stance, boolean export) {
        boolean exporting = stance.power() == Stance.Power.EXPORTING || stance.power() == Stance.Power.EXPORTING_UNLIT;
        if (exporting != export || Math.abs(netKw(home, stance)) < (export ? exportKw : importKw)[home]) {
            return 0;
        }
        return (export ? -1 : 1) * tangent.perKw(home, demandKw(home, stance) > 0 ? kvarPerKw[home] : 0);
    }
}
