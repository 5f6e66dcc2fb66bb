package org.fairfeeder.internal.operate;

import java.util.BitSet;
import org.fairfeeder.internal.grid.InverterCurve;
import org.fairfeeder.internal.link.Register;

/** What homes may do under a plan: each anything from its planned power to its export limit, and a silent one anything that it is allowed. */
final class PlanRanges implements Ranges {
    /** What each home may export beyond its plan. */
    final double[] extraKw;

    PlannedInterval plan;

    private final Register register;
    private final BitSet silent;

    PlanRanges(Register register, BitSet silent) {
        this.register = register;
        this.silent = silent;
        extraKw = new double[register.homes()];
        plan = new PlannedInterval(extraKw, extraKw, extraKw);
    }

    @Override
    public Stance canonical(int home, Stance stance) {
        Stance.Power power = switch (stance.power()) {
            case EXPORTING, EXPORTING_UNLIT -> Stance.Power.EXPORTING;
            case IDLE -> silent.get(home) ? Stance.Power.IDLE : Stance.Power.IMPORTING;
            case IMPORTING -> Stance.Power.IMPORTING;
        };
        boolean unsure = silent.get(home) || (power == Stance.Power.EXPORTING && register.curves[home].followsPv());
        return new Stance(power, false, stance.allVars() && unsure && register.reacts(home));
    }

    @Override
    public double netKw(int home, Stance stance) {
        return switch (stance.power()) {
            case EXPORTING, EXPORTING_UNLIT ->
                silent.get(home) ? -plan.silentExportKw[home] : plan.gridKw[home] - extraKw[home];
            case IDLE -> 0;
            case IMPORTING -> silent.get(home) ? plan.silentImportKw[home] : plan.gridKw[home];
        };
    }

    @Override
    public double demandKvar(int home, Stance stance) {
        return plan.demandKvar[home];
    }

    /** More export may come from more PV, or from less demand. */
    @Override
    public double shortfallKw(int home, Stance stance) {
        if (silent.get(home)) {
            return stance.allVars() ? 0 : InverterCurve.FULL_VARS_FROM * register.inverterKva[home];
        }
        return plan.shortfallKw[home] - (stance.allVars() ? extraKw[home] : 0);
    }
}
