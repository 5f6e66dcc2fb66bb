package org.fairfeeder.internal.network;

import org.fairfeeder.result.LimitKind;
import org.jspecify.annotations.Nullable;

/**
 * Solves a {@link Grid}, and answers questions about the last solution.
 *
 * <p>A gradient is with respect to the power that each home draws, in kW and optionally in kvar, and includes the way
 * in which all inverters respond to the change in voltage.
 */
public interface PowerFlow {
    /** A last Newton step this small, in volts, leaves an error near rounding. */
    double EXACT_V = 1e-6;

    /**
     * Solves from a nearby state, which it updates. On failure the state is left as it was.
     *
     * @param toleranceV the size of the Newton step at which to stop
     */
    boolean solveNear(Loads loads, double[] state, double toleranceV);

    /** Solves exactly. If the given state is a poor start, it raises the load in steps from nothing. */
    default boolean solve(Loads loads, double[] state) {
        if (solveNear(loads, state, EXACT_V)) {
            return true;
        }
        double[] reached = new double[state.length];
        if (!approach(loads, reached) || !solveNear(loads, reached, EXACT_V)) {
            return false;
        }
        System.arraycopy(reached, 0, state, 0, state.length);
        return true;
    }

    /** Writes a state near the solution, found by raising the load in steps, and says whether there is one. */
    boolean approach(Loads loads, double[] state);

    /** Each home's voltage. The array belongs to the solver. */
    double[] homeVoltageV();

    /** Power drawn from the upstream grid. */
    double sourceKw();

    /** Reactive power drawn from the upstream grid. */
    double sourceKvar();

    /** The quantity that a limit on the source bounds. */
    default double sourceValue(LimitKind kind) {
        return kind == LimitKind.SOURCE_REACTIVE
                ? Math.abs(sourceKvar())
                : kind == LimitKind.SOURCE_EXPORT ? -sourceKw() : sourceKw();
    }

    /** The quantity that a limit bounds. */
    double value(int limit);

    /** How far a limit is exceeded, in multiples of its tolerance; negative while it holds. */
    double excess(int limit);

    /** The limit with the largest excess in a family. */
    int tightest(int family);

    /** The same among the family's landmarks: a few limits that are quick to search, and usually hold the tightest. */
    default int tightestLikely(int family) {
        return tightest(family);
    }

    /** The gradient of {@link #excess}. */
    void excessGradient(int limit, double[] perKw, double @Nullable [] perKvar);

    /** The gradient of {@link #sourceKw}. */
    void sourceKwGradient(double[] perKw, double @Nullable [] perKvar);

    /** The gradient of a weighted sum of the homes' voltages. */
    void voltageGradient(double[] homeWeights, double[] perKw);
}
