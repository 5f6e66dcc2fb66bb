package org.fairfeeder.live;

import org.fairfeeder.internal.register.Register;
import org.fairfeeder.text.Text;

/** Checks that what a home reports could flow through its connection. */
final class Plausibility {
    private static final double SLACK_KW = 0.02;

    private final Register register;
    private final double unstatedKw;

    /**
     * Creates the checks for the homes in a register.
     *
     * @param unstatedKw the power in kW that, with the inverter's rating added, replaces a limit that the register does
     *     not state
     */
    Plausibility(Register register, double unstatedKw) {
        this.register = register;
        this.unstatedKw = unstatedKw;
    }

    /**
     * Throws {@link Dropped} if an answer is not plausible for the home's connection. In an interval with a surplus,
     * the export may exceed the connection's limit by up to the inverter's rating, because that much can still be
     * curtailed.
     */
    void check(int h, double[] netKw, double[] forcedKw, double[] curtailedKw, double[] kvar, boolean[] surplus) {
        double importKw = stated(register.importLimits.get(h).bound(), h);
        double exportKw = stated(register.maxExportKw[h], h);
        checkForced(h, forcedKw);
        checkForced(h, curtailedKw);
        for (int t = 0; t < netKw.length; t++) {
            double drawnKw = netKw[t] + Math.max(forcedKw[t], curtailedKw[t]);
            require(drawnKw <= importKw + SLACK_KW, "an import", drawnKw);
            require(
                    -drawnKw <= exportKw + (surplus[t] ? register.inverterKva[h] : 0) + SLACK_KW,
                    "an export",
                    -drawnKw);
            require(Math.abs(kvar[t]) <= Math.max(importKw, unstatedKw), "a reactive demand", kvar[t]);
        }
    }

    void checkForced(int h, double[] kw) {
        for (double each : kw) {
            require(each <= Math.max(unstatedKw, 3 * register.inverterKva[h]), "a curtailment", each);
        }
    }

    private double stated(double limitKw, int h) {
        return Double.isFinite(limitKw) ? limitKw : unstatedKw + register.inverterKva[h];
    }

    private static void require(boolean holds, String what, double value) {
        if (!holds) {
            throw new Dropped(
                    Dropped.Reason.OUT_OF_LIMITS,
                    what + " of " + Text.plain(value) + " is beyond the home's connection");
        }
    }
}
