package org.fairfeeder.internal.verification;

import java.util.List;
import java.util.Optional;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.circuit.ControlKind;
import org.fairfeeder.circuit.ControlPosition;
import org.fairfeeder.internal.network.FlowState;
import org.fairfeeder.internal.network.Loads;
import org.fairfeeder.internal.network.PowerFlow;
import org.fairfeeder.internal.network.SupplyTree;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.result.ControlResult;

/** Finds the regulator that sets the voltage at a limit. */
final class Upstream {
    private final Register register;

    private final SupplyTree tree;

    Upstream(Circuit circuit, Register register) {
        this.register = register;
        tree = new SupplyTree(circuit);
    }

    /**
     * The nearest regulator upstream of a voltage limit that is not at its end stop. A bank may have one for each phase. So
     * each is moved by one step, and the one that changes the voltage most is chosen.
     *
     * @param loads what the homes draw in the interval
     */
    Optional<String> regulator(int limit, int t, List<ControlResult> controls, Loads loads) {
        int[] positions = controls.stream()
                .mapToInt(control -> control.positions().get(t))
                .toArray();
        PowerFlow flow = register.grid.newPowerFlow();
        FlowState state = register.grid.noLoadState(t).moveTo(positions);
        double volts = flow.solve(loads, state) ? flow.value(limit) : Double.NaN;
        for (String bus :
                tree.path(register.grid.limits().get(limit).site().buses().get(0))) {
            int found = -1;
            double largestV = 0;
            for (int c = 0; c < controls.size(); c++) {
                ControlResult control = controls.get(c);
                if (control.kind() == ControlKind.REGULATOR
                        && control.site().buses().contains(bus)) {
                    int[] moved = positions.clone();
                    moved[c] += moved[c] < control.highest() ? 1 : -1;
                    double changeV = flow.solve(loads, state.moveTo(moved)) ? Math.abs(flow.value(limit) - volts) : 0;
                    found = changeV > largestV ? c : found;
                    largestV = Math.max(largestV, changeV);
                }
            }
            if (found >= 0 && controls.get(found).rests().get(t) != ControlPosition.Rest.END_STOP) {
                return Optional.of(controls.get(found).name());
            }
        }
        return Optional.empty();
    }
}
