package org.fairfeeder.internal.uses.envelopes;

import java.util.BitSet;
import org.fairfeeder.internal.network.InverterCurve;
import org.fairfeeder.internal.register.Register;

/**
 * The range of what each home may do under a plan. A home may be anywhere between its planned power and its export
 * limit. A silent home, which takes no orders, may be anywhere between its own import and export limits.
 */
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
    public Extreme canonical(int home, Extreme extreme) {
        Extreme.Power power = switch (extreme.power()) {
            case EXPORTING, EXPORTING_WITHOUT_VARS -> Extreme.Power.EXPORTING;
            case IDLE -> silent.get(home) ? Extreme.Power.IDLE : Extreme.Power.IMPORTING;
            case IMPORTING -> Extreme.Power.IMPORTING;
        };
        boolean unsure = silent.get(home) || (power == Extreme.Power.EXPORTING && register.curves[home].followsPv());
        return new Extreme(power, false, extreme.allVars() && unsure && register.reacts(home));
    }

    @Override
    public double netKw(int home, Extreme extreme) {
        return switch (extreme.power()) {
            case EXPORTING, EXPORTING_WITHOUT_VARS ->
                silent.get(home) ? -plan.silentExportKw[home] : plan.gridKw[home] - extraKw[home];
            case IDLE -> 0;
            case IMPORTING -> silent.get(home) ? plan.silentImportKw[home] : plan.gridKw[home];
        };
    }

    @Override
    public double demandKvar(int home, Extreme extreme) {
        return plan.demandKvar[home];
    }

    /**
     * Export beyond the plan may come from more PV, which lowers the shortfall, or from less demand, which does not.
     */
    @Override
    public double shortfallKw(int home, Extreme extreme) {
        if (silent.get(home)) {
            return extreme.allVars() ? 0 : InverterCurve.FULL_VARS_FROM * register.inverterKva[home];
        }
        return plan.shortfallKw[home] - (extreme.allVars() ? extraKw[home] : 0);
    }
}
