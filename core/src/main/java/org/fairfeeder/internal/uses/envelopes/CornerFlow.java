package org.fairfeeder.internal.uses.envelopes;

import java.util.function.Predicate;
import org.fairfeeder.internal.network.FlowState;
import org.fairfeeder.internal.network.Grid;
import org.fairfeeder.internal.network.Limit;
import org.fairfeeder.internal.network.Loads;
import org.fairfeeder.internal.network.PowerFlow;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.internal.schedule.CollapseException;
import org.fairfeeder.model.ClockTime;
import org.fairfeeder.result.Reading;

/**
 * A power flow in which each home draws a given power, and each inverter follows its curve. Scratch space for one
 * thread.
 */
final class CornerFlow {
    /** A last Newton step of this size leaves an error of about a ten-thousandth of a volt. */
    private static final double STEP_V = 0.1;

    final PowerFlow flow;
    final Loads loads;

    /** The positions from which the controls act in each solve. */
    int[] positions;

    private final Grid grid;
    private final FlowState state;
    private int interval;

    CornerFlow(Register register) {
        grid = register.grid;
        flow = grid.newPowerFlow();
        loads = register.newLoads();
        state = grid.noLoadState(0);
        positions = grid.startPositions();
    }

    /** Moves to an interval, and resets the voltages to no load. */
    void moveTo(int t) {
        interval = t;
        state.copyFrom(grid.noLoadState(t));
    }

    /** Solves the power flow, starting from the last solution. Returns whether it found a solution. */
    boolean solve() {
        return flow.solveWithControls(loads, state.moveTo(positions));
    }

    /** A state of this interval that starts from the last solution. */
    FlowState newState() {
        FlowState fresh = grid.noLoadState(interval);
        fresh.guessFrom(state);
        return fresh;
    }

    /** Solves to well within the limits' tolerances, starting from a state that is near. That state then holds the solution. */
    boolean solveFrom(FlowState near) {
        state.guessFrom(near);
        boolean solved = solveNear();
        near.guessFrom(state);
        return solved;
    }

    /** The same, from the last solution. */
    boolean solveNear() {
        return flow.solveNear(loads, state, STEP_V) || solve();
    }

    /** Solves from no load, as a verification does, or throws {@link CollapseException}. */
    void solveAfresh() {
        moveTo(interval);
        if (!solve()) {
            throw new CollapseException(interval, flow.failure());
        }
    }

    /**
     * Returns the index of the tightest limit that passes a test, or −1. Only each family's tightest limit is tested.
     */
    int tightest(Predicate<Limit> test) {
        int tightest = -1;
        for (int family = 0; family < grid.familyCount(); family++) {
            int limit = flow.tightest(family);
            if (test.test(grid.limits().get(limit)) && (tightest < 0 || flow.excess(limit) > flow.excess(tightest))) {
                tightest = limit;
            }
        }
        return tightest;
    }

    Reading reading(int index, ClockTime time) {
        Limit limit = grid.limits().get(index);
        return new Reading(limit.kind(), limit.place(), time, flow.value(index), limit.bound(), limit.site());
    }
}
