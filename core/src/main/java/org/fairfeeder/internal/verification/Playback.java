package org.fairfeeder.internal.verification;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fairfeeder.circuit.ControlPosition;
import org.fairfeeder.internal.home.HomePlan;
import org.fairfeeder.internal.network.Disconnection;
import org.fairfeeder.internal.network.FlowState;
import org.fairfeeder.internal.network.Grid;
import org.fairfeeder.internal.network.Loads;
import org.fairfeeder.internal.network.PowerFlow;
import org.fairfeeder.internal.network.control.Controller;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.internal.schedule.CollapseException;
import org.fairfeeder.internal.schedule.Dispatch;
import org.fairfeeder.result.ControlResult;
import org.fairfeeder.result.Site;

/**
 * Plays the homes' plans and their shares of curtailment on the network, with the inverters and the controls acting. Each
 * control starts an interval from where it ended the one before.
 */
public final class Playback {
    public final PowerFlow flow;
    private final Register register;
    private final Loads loads;
    private final Disconnection disconnection;

    /** Scratch space for one thread. */
    public Playback(Register register) {
        this.register = register;
        flow = register.grid.newPowerFlow();
        loads = register.newLoads();
        disconnection = new Disconnection(loads, register.disconnectV);
    }

    /** Solves one interval, and writes its net powers, voltages, connected shares and positions into the dispatch. Returns whether it has a solution. */
    public boolean solve(int t, List<HomePlan> plans, Dispatch dispatch) {
        for (int h = 0; h < plans.size(); h++) {
            HomePlan plan = plans.get(h);
            loads.netKw[h] = plan.netKw(t);
            loads.curtailedKw[h] = Math.max(dispatch.shareKw[t][h], register.overLimitKw(t, h, loads.netKw[h]));
            loads.setPvKw(h, plan.offeredKw(t), plan.sourceKw(t));
            loads.demandKvar[h] = plan.premises.kvar[t];
            disconnection.sentPvKw[h] = plan.sentPvKw(t);
        }
        Grid grid = register.grid;
        FlowState state = grid.noLoadState(t).moveTo(dispatch.positionsBefore(t, grid.startPositions()));
        if (!disconnection.solve(flow, state)) {
            return false;
        }
        System.arraycopy(loads.netKw, 0, dispatch.netKw[t], 0, plans.size());
        System.arraycopy(flow.homeVoltageV(), 0, dispatch.voltageV[t], 0, plans.size());
        dispatch.setConnected(t, disconnection.connectedShare);
        dispatch.positions[t] = state.positions();
        return true;
    }

    /**
     * Plays every interval, and returns what each control did. The voltages and positions that are found replace those
     * that the method expected.
     */
    static List<ControlResult> controls(List<HomePlan> plans, Register register, Dispatch dispatch) {
        List<Controller> controllers = register.grid.controllers();
        if (controllers.isEmpty()) {
            return List.of();
        }
        Playback playback = new Playback(register);
        List<List<ControlPosition.Rest>> rests = new ArrayList<>();
        for (int t = 0; t < register.intervals(); t++) {
            if (!playback.solve(t, plans, dispatch)) {
                throw new CollapseException(t, playback.flow.failure());
            }
            rests.add(playback.flow.rests());
        }
        return IntStream.range(0, controllers.size())
                .mapToObj(c -> {
                    Controller control = controllers.get(c);
                    return new ControlResult(
                            control.name(),
                            control.kind(),
                            new Site(List.of(control.bus()), 0),
                            control.lowest(),
                            control.highest(),
                            register.grid.startPositions()[c],
                            Arrays.stream(dispatch.positions).map(all -> all[c]).toList(),
                            rests.stream().map(all -> all.get(c)).toList());
                })
                .toList();
    }
}
