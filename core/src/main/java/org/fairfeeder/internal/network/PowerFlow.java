package org.fairfeeder.internal.network;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.ControlPosition;
import org.fairfeeder.circuit.FlowFailure;
import org.fairfeeder.internal.network.linear.Phasor;
import org.fairfeeder.internal.network.sparse.SparseRows;
import org.fairfeeder.result.LimitKind;
import org.jspecify.annotations.Nullable;

/**
 * Solves a {@link Grid}, and answers questions about the last solution. Scratch space for one thread.
 *
 * <p>A gradient is with respect to the power that each home draws, in kW and optionally in kvar. It includes the way in
 * which all inverters respond to the change in voltage. The controls are held still.
 */
public final class PowerFlow {
    private final LimitTable table;
    private final Limit[] limits;
    private final Newton newton;
    private final Equations equations;
    private final double[] adjoint;
    private final Linearisation single;

    // The magnitude of each phasor, and the number of the solve for which it was worked out. A magnitude is worked out
    // only on request.
    private final double[] magnitude;
    private final long[] measuredIn;
    private long solves;

    // The same for the tightest limit of each family.
    private final int[] tightest;
    private final long[] searchedIn;

    private final CircuitLimits meters;

    /** The power meters, as they are on the variant that was last solved. */
    private final PowerMeter[] powerMeters;

    private @Nullable Variant metered;
    private List<ControlPosition.Rest> rests = List.of();
    private @Nullable Complex sourceKva;

    PowerFlow(Grid grid) {
        table = grid.layout.table;
        limits = table.limits.toArray(new Limit[0]);
        meters = grid.layout.limits;
        powerMeters = meters.powerMeters.toArray(new PowerMeter[0]);
        newton = new Newton(grid.layout.reduced);
        equations = newton.equations;
        adjoint = new double[equations.changeV.length];
        single = newLinearisation();
        magnitude = new double[meters.phasors.size()];
        measuredIn = new long[magnitude.length];
        tightest = new int[table.familyCount()];
        searchedIn = new long[tightest.length];
    }

    /**
     * Solves from a nearby state, with the controls held still. The state changes only on success.
     *
     * @param toleranceV the size of the Newton step at which to stop
     */
    public boolean solveNear(Loads loads, FlowState state, double toleranceV) {
        return finish(newton.iterate(loads, 1, state, toleranceV), state);
    }

    /** Solves exactly, with the controls held still. If the state is a poor start, it raises the load in steps. */
    public boolean solve(Loads loads, FlowState state) {
        return finish(newton.solve(loads, state), state);
    }

    /** Solves exactly, with the controls acting. They start from the state's positions, and leave their new ones there. */
    public boolean solveWithControls(Loads loads, FlowState state) {
        return control(loads, state);
    }

    boolean control(Draws loads, FlowState state) {
        Optional<List<ControlPosition.Rest>> found = newton.control(loads, state, () -> newton.solve(loads, state));
        rests = found.orElse(List.of());
        return finish(found.isPresent(), state);
    }

    /** Why each control rests after the last {@link #solveWithControls}. */
    public List<ControlPosition.Rest> rests() {
        return rests;
    }

    private boolean finish(boolean solved, FlowState state) {
        solves++;
        sourceKva = null;
        if (!state.variant.equals(metered)) {
            metered = state.variant;
            for (int meter : meters.movableMeters) {
                powerMeters[meter] = meters.powerMeters.get(meter).on(equations.circuit.reduction, state.variant);
            }
        }
        return solved;
    }

    /** Why the last {@link #solve} failed, if it did. */
    public Optional<FlowFailure> failure() {
        return newton.failure;
    }

    /** Each home's voltage. The next solve overwrites this array. */
    public double[] homeVoltageV() {
        return equations.sensedV;
    }

    private Complex sourceKva() {
        if (sourceKva == null) {
            sourceKva = powerMeters[CircuitLimits.SOURCE_METER].kva(equations.changeV);
        }
        return sourceKva;
    }

    /** The power that is drawn from the upstream grid. */
    public double sourceKw() {
        return sourceKva().re();
    }

    /** The reactive power that is drawn from the upstream grid. */
    public double sourceKvar() {
        return sourceKva().im();
    }

    /** The quantity that a limit bounds. */
    public double value(int limit) {
        return switch (limits[limit].kind()) {
            case MAX_VOLTAGE, MIN_VOLTAGE, LINE_CURRENT -> magnitude(table.element[limit]);
            case TRANSFORMER_POWER -> meter(limit).kva(equations.changeV).abs();
            case SOURCE_REACTIVE -> Math.abs(sourceKvar());
            case SOURCE_EXPORT -> -sourceKw();
            default -> sourceKw();
        };
    }

    private PowerMeter meter(int limit) {
        return powerMeters[table.element[limit]];
    }

    private double magnitude(int phasor) {
        int port = meters.portOfPhasor[phasor];
        if (port >= 0) {
            return equations.magnitudeV[port];
        } else if (measuredIn[phasor] != solves) {
            magnitude[phasor] = meters.phasorTable.magnitude(phasor, equations.changeV);
            measuredIn[phasor] = solves;
        }
        return magnitude[phasor];
    }

    /** How far a limit is exceeded, in multiples of its tolerance. It is negative while the limit holds. */
    public double excess(int limit) {
        return limits[limit].excess(value(limit));
    }

    /** The limit with the largest excess in a family. Far above a lower voltage limit, it may be only nearly the largest. */
    public int tightest(int family) {
        if (searchedIn[family] != solves) {
            int found = tightest(table.familyStart[family], table.familyStart[family + 1], true);
            // Between two voltages that differ in angle, the magnitude dips a little below both.
            Limit limit = limits[found];
            boolean mayDip = limit.kind() == LimitKind.MIN_VOLTAGE && value(found) < limit.bound() + 2 * limit.margin();
            tightest[family] =
                    mayDip ? tightest(table.familyStart[family], table.familyStart[family + 1], false) : found;
            searchedIn[family] = solves;
        }
        return tightest[family];
    }

    /**
     * The limit with the largest excess among a family's likely limits. These are quick to search, and they usually
     * include the family's tightest limit.
     */
    public int tightestLikely(int family) {
        return tightest(table.familyStart[family], table.likelyEnd[family], false);
    }

    private int tightest(int first, int end, boolean outerOnly) {
        if (end == first + 1) {
            return first;
        }
        LimitKind kind = limits[first].kind();
        // The voltage limits of a family share one bound, so the voltage alone ranks them.
        double sign = kind == LimitKind.MAX_VOLTAGE ? 1 : kind == LimitKind.MIN_VOLTAGE ? -1 : 0;
        int found = first;
        double largest = Double.NEGATIVE_INFINITY;
        for (int limit = first; limit < end; limit = outerOnly ? table.nextOuter[limit] : limit + 1) {
            double rank = sign != 0
                    ? sign * magnitude(table.element[limit])
                    : kind == LimitKind.LINE_CURRENT
                            ? magnitude(table.element[limit]) / (Limit.RATING_TOLERANCE * table.bound[limit])
                            : excess(limit);
            // The voltage at an unloaded dead end differs from that at its junction only by rounding error. The small
            // margin stops the dead end from being chosen as if it were a second limit.
            if (rank > largest) {
                largest = rank + 1e-7;
                found = limit;
            }
        }
        return found;
    }

    /** The gradient of {@link #excess}. */
    public void excessGradient(int limit, double[] perKw, double @Nullable [] perKvar) {
        single.clear();
        single.gradient(single.addLimit(limit), perKw, perKvar);
    }

    /** Writes the gradient of {@link #excess} with respect to the kept nodes' voltages. */
    void addExcessTerms(int limit, SparseRows terms) {
        LimitKind kind = limits[limit].kind();
        double[] changeV = equations.changeV;
        double weight =
                (kind == LimitKind.MIN_VOLTAGE || kind == LimitKind.SOURCE_EXPORT ? -1 : 1) / limits[limit].tolerance();
        switch (kind) {
            case MAX_VOLTAGE, MIN_VOLTAGE, LINE_CURRENT -> {
                Phasor phasor = meters.phasors.get(table.element[limit]);
                phasor.addGradient(direction(phasor.at(changeV), weight), terms);
            }
            case TRANSFORMER_POWER ->
                meter(limit).addGradient(changeV, direction(meter(limit).kva(changeV), weight), terms);
            case SOURCE_REACTIVE ->
                powerMeters[CircuitLimits.SOURCE_METER].addGradient(
                        changeV, new Complex(0, Math.copySign(weight, sourceKvar())), terms);
            default -> addSourceKwTerms(weight, terms);
        }
    }

    void addSourceKwTerms(double weight, SparseRows terms) {
        powerMeters[CircuitLimits.SOURCE_METER].addGradient(equations.changeV, new Complex(weight, 0), terms);
    }

    private static Complex direction(Complex value, double length) {
        return value.times(length / Math.max(value.abs(), 1e-9));
    }

    /** The gradient of {@link #sourceKw}. */
    public void sourceKwGradient(double[] perKw, double @Nullable [] perKvar) {
        single.clear();
        single.gradient(single.addSourceKw(), perKw, perKvar);
    }

    /** An empty set of quantities, whose gradients follow this solver's last solution. */
    public Linearisation newLinearisation() {
        return new Linearisation(this, equations);
    }

    /** The gradient of a weighted sum of the homes' voltages. */
    public void voltageGradient(double[] homeWeights, double[] perKw) {
        Arrays.fill(adjoint, 0);
        for (int h = 0; h < homeWeights.length; h++) {
            if (homeWeights[h] != 0) {
                equations.addSensedGradient(h, homeWeights[h], adjoint);
            }
        }
        equations.propagate(adjoint, perKw, null);
    }
}
