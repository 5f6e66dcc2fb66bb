package org.fairfeeder.internal.verification;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fairfeeder.circuit.ControlPosition;
import org.fairfeeder.internal.home.HomePlan;
import org.fairfeeder.internal.home.Premises;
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
    private Playback() {}

    /** Solves one interval, and writes its voltages and positions into the dispatch. Returns whether it has a solution. */
    public static boolean solve(
            int t, List<HomePlan> plans, Register register, Dispatch dispatch, PowerFlow flow, Loads loads) {
        for (int h = 0; h < plans.size(); h++) {
            Premises home = plans.get(h).premises;
            loads.netKw[h] = plans.get(h).netKw(t);
            loads.curtailedKw[h] = Math.max(dispatch.shareKw[t][h], register.overLimitKw(t, h, loads.netKw[h]));
            loads.setPvKw(h, home.solar.availableKw().get(t));
            loads.demandKvar[h] = home.kvar[t];
        }
        Grid grid = register.grid;
        FlowState state = grid.noLoadState(t).moveTo(dispatch.positionsBefore(t, grid.startPositions()));
        if (!flow.solveWithControls(loads, state)) {
            return false;
        }
        System.arraycopy(flow.homeVoltageV(), 0, dispatch.voltageV[t], 0, plans.size());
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
        PowerFlow flow = register.grid.newPowerFlow();
        Loads loads = register.newLoads();
        List<List<ControlPosition.Rest>> rests = new ArrayList<>();
        for (int t = 0; t < register.intervals(); t++) {
            if (!solve(t, plans, register, dispatch, flow, loads)) {
                throw new CollapseException(t, flow.failure());
            }
            rests.add(flow.rests());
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
