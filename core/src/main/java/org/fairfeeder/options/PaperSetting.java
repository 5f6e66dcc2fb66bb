package org.fairfeeder.options;

import java.util.Locale;
import org.fairfeeder.text.Text;

/** A parameter of {@link Method#PAPER}. The defaults suit prices in dollars and powers in kW. */
public enum PaperSetting {
    /** The weight of the fairness penalty. At 0 every rule is the efficient one. */
    ALPHA(50, true),
    /** The damping on changes in the network's reactive powers. */
    BETA(1, true),
    /** The initial penalty on active power. */
    RHO_P(1, false),
    /** The initial penalty on curtailment. */
    RHO_Y(1, false),
    /** The initial penalty on reactive power. */
    RHO_Q(1, false),
    /** The absolute tolerance of the stopping rule. */
    EPS_ABS(0.001, true),
    /** The relative tolerance of the stopping rule. */
    EPS_REL(0.01, true),
    /** A penalty that rises is multiplied by 1 plus this. */
    TAU_INCR(1.15, true),
    /** A penalty that falls is divided by 1 plus this. */
    TAU_DECR(0.9, true),
    /**
     * A penalty rises when its primal residual is above this factor times its dual residual. Under the egalitarian
     * rule, the default is 1/0.8.
     */
    MU_INCR(1 / 1.15, false),
    /**
     * A penalty that does not rise falls when its dual residual is above this factor times its primal residual. Under
     * the egalitarian rule, the default is 0.8.
     */
    MU_DECR(1.15, false),
    /** Added to a home's exportable kW in the proportional penalty, so that the divisor is never zero. */
    GAMMA(1e-6, false),
    /**
     * The number of iterations of residual balancing. After these, the penalties only rise. The paper has no such
     * limit.
     */
    BALANCE_ITERATIONS(100, false),
    /** The most iterations. */
    MAX_ITERATIONS(1000, false);

    private final double usual;
    private final boolean mayBeZero;

    PaperSetting(double usual, boolean mayBeZero) {
        this.usual = usual;
        this.mayBeZero = mayBeZero;
    }

    /** The name used in files. Commands have a hyphen for the underscore. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The default under a rule. */
    public double defaultFor(Rule rule) {
        if (rule == Rule.EGALITARIAN && (this == MU_INCR || this == MU_DECR)) {
            return this == MU_INCR ? 1 / 0.8 : 0.8;
        }
        return usual;
    }

    void check(double value) {
        if (!((value > 0 || (value == 0 && mayBeZero)) && value <= 1e6)) {
            String range = mayBeZero ? "Give 0 to 1000000." : "Give a value above 0, up to 1000000.";
            throw new IllegalArgumentException(label() + " is " + Text.plain(value) + ". " + range);
        }
    }
}
