package org.fairfeeder.internal.home;

/**
 * A home's choices in the intervals where its problem is not convex. With these choices made, the rest is convex.
 *
 * <p>A choice is not a constraint. It only says which price or which efficiency applies to all the power of an interval. So a
 * plan that goes against a choice is still possible, and its true bill is lower than the bill that was planned.
 */
final class Directions {
    /** A choice changes once this many plans in a row have gone against it. */
    private static final int PATIENCE = 8;

    private static final double SLIGHT_KW = 1e-6;

    /** By interval, whether the import price applies. If not, the feed-in price does. */
    final boolean[] importing;

    /** By interval, whether the battery is priced as discharging where stored energy has a negative value. */
    final boolean[] discharging;

    private final int[] against;

    Directions(int intervals) {
        importing = new boolean[intervals];
        discharging = new boolean[intervals];
        against = new int[intervals];
    }

    /** Makes the choices that are true of some powers in one interval. */
    void match(HomeStep step, int t, double flexibleKw, double batteryKw) {
        double meterKw = step.meterKw(t, flexibleKw, batteryKw);
        if (Math.abs(meterKw) > SLIGHT_KW) {
            importing[t] = meterKw > 0
                    && (step.storableKw(t) == 0
                            || step.forcedKw(t, batteryKw) < SLIGHT_KW
                            || step.premises().prices.importPrice[t] >= 0);
        }
        if (Math.abs(batteryKw) > SLIGHT_KW) {
            discharging[t] = batteryKw < 0;
        }
    }

    /**
     * Follows a plan in the intervals where it has long gone against the choices. A search begins from the home's own best
     * choices, and they should change only for a lasting price.
     */
    void yieldTo(HomeStep step, HomePlan plan) {
        for (int t = 0; t < against.length; t++) {
            boolean imported = importing[t];
            boolean discharged = discharging[t];
            match(step, t, plan.flexibleKw[t], plan.batteryKw[t]);
            against[t] = imported == importing[t] && discharged == discharging[t] ? 0 : against[t] + 1;
            if (against[t] < PATIENCE) {
                importing[t] = imported;
                discharging[t] = discharged;
            }
        }
    }

    void copyFrom(Directions other) {
        System.arraycopy(other.importing, 0, importing, 0, importing.length);
        System.arraycopy(other.discharging, 0, discharging, 0, importing.length);
    }
}
