package org.fairfeeder.internal.network;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.circuit.ControlPosition;
import org.fairfeeder.circuit.FlowFailure;
import org.fairfeeder.internal.network.control.ControlLoop;
import org.fairfeeder.internal.network.linear.Energised;
import org.fairfeeder.internal.network.linear.KronReduction;
import org.fairfeeder.internal.util.Numbers;

/**
 * Solves the {@link Equations} by Newton's method. Scratch space for one thread.
 *
 * <p>A full step can jump from one flat end of an inverter's curve to the other and back for ever. So a step is halved
 * until the mismatch falls.
 */
final class Newton {
    /** A last step of this size, in volts, leaves an error of about its square divided by the voltage. */
    private static final double EXACT_V = 1e-4;

    private static final int MAX_ITERATIONS = 40;
    private static final int MAX_HALVINGS = 8;
    private static final double SMALLEST_LOAD_STEP = 1.0 / 256;
    private static final double[] PART_LOADS = {0.5, 0.75, 0.9};

    /**
     * A step smaller than this, in volts, is never halved. The mismatch after such a step may be only rounding error
     * from lines of almost no impedance.
     */
    private static final double TRUSTED_STEP_V = 1e-4;

    final Equations equations;

    /** The iterations of the last {@link #iterate}. */
    int iterations;

    /** Why the last {@link #solve} failed, if it did. */
    Optional<FlowFailure> failure = Optional.empty();

    private final double[] step;

    Newton(ReducedCircuit circuit) {
        equations = new Equations(circuit);
        step = new double[equations.changeV.length];
    }

    /** Solves the power flow exactly, with the controls held still. */
    boolean solve(Draws loads, FlowState state) {
        failure = Optional.empty();
        return iterate(loads, 1, state, EXACT_V) || solveInLoadSteps(loads, state);
    }

    /**
     * Lets the controls act, from the state's positions until they rest. A heavily loaded network may have no solution
     * until its taps have risen. So after a failure, the controls first act on parts of the load.
     *
     * @param solver solves the state at full load, with the controls held still
     * @return why each control rests, or nothing if there is no solution
     */
    Optional<List<ControlPosition.Rest>> control(Draws loads, FlowState state, BooleanSupplier solver) {
        int[] start = state.positions();
        Optional<List<ControlPosition.Rest>> rests = runControls(state, solver);
        if (rests.isEmpty() && start.length > 0) {
            state.moveTo(start);
            for (double share : PART_LOADS) {
                runControls(state, () -> iterate(loads, share, state, EXACT_V));
            }
            rests = runControls(state, solver);
        }
        return rests;
    }

    private Optional<List<ControlPosition.Rest>> runControls(FlowState state, BooleanSupplier solver) {
        Predicate<int[]> solveAt = positions -> {
            state.moveTo(positions);
            return solver.getAsBoolean();
        };
        ReducedCircuit circuit = equations.circuit;
        return ControlLoop.run(
                circuit.movables.controllers, state.positions(), solveAt, new StateSensors(circuit, state));
    }

    /**
     * Solves with every load multiplied by {@code share}, and with the controls held still. The state changes only on
     * success.
     */
    boolean iterate(Draws loads, double share, FlowState state, double toleranceV) {
        System.arraycopy(state.changeV, 0, equations.changeV, 0, step.length);
        equations.measurePorts();
        double error = equations.linearise(state.variant, loads, share);
        for (iterations = 1; equations.jacobian.factor() && iterations < MAX_ITERATIONS; iterations++) {
            System.arraycopy(equations.mismatchA, 0, step, 0, step.length - 2);
            equations.jacobian.solve(step);
            double stepV = equations.sizeV(step);
            if (!(stepV < Double.POSITIVE_INFINITY)) {
                return false;
            }
            double length = Numbers.min(1, 0.25 * equations.circuit.highestV / stepV);
            move(-length);
            if (stepV <= toleranceV) {
                System.arraycopy(equations.changeV, 0, state.changeV, 0, step.length);
                return true;
            }
            double before = error;
            error = equations.linearise(state.variant, loads, share);
            for (int i = 0; i < MAX_HALVINGS && stepV > TRUSTED_STEP_V && !(error < before * (1 - 0.1 * length)); i++) {
                length /= 2;
                move(length);
                error = equations.linearise(state.variant, loads, share);
            }
        }
        return false;
    }

    private void move(double length) {
        double[] changeV = equations.changeV;
        for (int i = 0; i < changeV.length; i++) {
            changeV[i] += length * step[i];
        }
        equations.measurePorts();
    }

    /** After a failure at full load, raises the load in steps from nothing. */
    private boolean solveInLoadSteps(Draws loads, FlowState state) {

        FlowState reached = new FlowState(equations.circuit, state.variant);
        double share = 0;
        for (double rise = 0.25; share < 1 && rise >= SMALLEST_LOAD_STEP; ) {
            if (iterate(loads, Math.min(1, share + rise), reached, 1e-3)) {
                share += rise;
            } else {
                rise /= 2;
            }
        }
        if (share >= 1 && iterate(loads, 1, reached, EXACT_V)) {
            state.copyFrom(reached);
            return true;
        }
        failure = Optional.of(describe(Math.min(1, share)));
        return false;
    }

    /**
     * Describes the last attempt, which was just beyond the most load that could be solved. A node's mismatch is
     * measured as a power at its no-load voltage, so that voltage levels can be compared.
     */
    private FlowFailure describe(double solvedShare) {
        double[] mismatchA = equations.mismatchA;
        KronReduction reduction = equations.circuit.reduction;
        Energised energised = reduction.energised;
        int worst = 0;
        double worstVa = 0;
        for (int node = 0; node < energised.nodes.count(); node++) {
            int at = 2 * reduction.position(node);
            double va = energised.noLoadV(node).abs() * Math.hypot(mismatchA[at], mismatchA[at + 1]);
            if (reduction.isKept(node) && !(va <= worstVa)) {
                worst = node;
                worstVa = va;
            }
        }
        Circuit circuit = energised.circuit;
        String bus = circuit.buses().get(energised.nodes.busOf(worst)).name();
        int number = circuit.balanced() ? 0 : energised.nodes.numberOf(worst);
        return new FlowFailure(iterations, bus, number, 1e-3 * circuit.phasesPerPort() * worstVa, solvedShare, false);
    }
}
