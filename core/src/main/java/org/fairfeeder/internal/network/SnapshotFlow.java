package org.fairfeeder.internal.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.fairfeeder.circuit.Bus;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.ControlPosition;
import org.fairfeeder.circuit.FlowFailure;
import org.fairfeeder.circuit.InvalidCircuitException;
import org.fairfeeder.circuit.Load;
import org.fairfeeder.circuit.Matrix;
import org.fairfeeder.circuit.Ports;
import org.fairfeeder.circuit.Shunt;
import org.fairfeeder.circuit.Snapshot;
import org.fairfeeder.internal.network.control.Controller;
import org.fairfeeder.internal.network.linear.Energised;
import org.fairfeeder.internal.network.linear.Nodes;
import org.fairfeeder.internal.util.Log;
import org.fairfeeder.text.Text;

/** One power flow of a circuit under loads of any kind. The solver treats each port of a load as a separate load. */
public final class SnapshotFlow implements Draws {
    /**
     * A tiny admittance across the ports of a load with a floating star point. It makes that point a node of the
     * circuit.
     */
    private static final Complex TIE_SIEMENS = new Complex(1e-9, 0);

    private static final double HELD_SHARE = 1e-10;
    private static final int MAX_HOLDING_ROUNDS = 200;

    private final Energised energised;
    private final List<Load> loads;

    /** For each port, the load that it belongs to. */
    private final List<Load> owners = new ArrayList<>();

    private final ReducedCircuit reduced;

    // A port holds its voltage by a steep droop of reactive power. The droop's offset is corrected after each power
    // flow, until the voltage error is gone.
    private final double[] kvarPerV;
    private final double[] offsetKvar;

    private SnapshotFlow(Circuit circuit, List<Load> loads) {
        this.loads = loads;
        energised = Energised.of(withLooseEndsTied(circuit, loads));
        List<ReducedCircuit.Attachment> ports = new ArrayList<>();
        for (Load load : loads) {
            int[] ends = energised.nodes.ends(load.ports());
            for (int port = 0; port < load.ports().size(); port++) {
                if (energised.isLive(ends[2 * port]) || energised.isLive(ends[2 * port + 1])) {
                    Ports all = load.ports();
                    Ports one = Ports.wye(
                            all.bus(), List.of(all.from().get(port)), all.to().get(port));
                    ports.add(new ReducedCircuit.Attachment(one, 1));
                    owners.add(load);
                }
            }
        }
        reduced = new ReducedCircuit(energised, ports, false);
        kvarPerV = new double[ports.size()];
        offsetKvar = new double[ports.size()];
        for (int d = 0; d < kvarPerV.length; d++) {
            int[] ends = energised.nodes.ends(ports.get(d).ports());
            kvarPerV[d] = owners.get(d).heldV().orElse(0)
                    * reduced.reduction.ownSiemens(Math.max(ends[0], ends[1]))
                    / reduced.wattsPerKw[d];
        }
    }

    /** Solves a circuit. If it cannot carry the loads at any voltage, the listener is told why. */
    public static Optional<Snapshot> solve(
            Circuit circuit, List<Load> loads, double hour, Consumer<FlowFailure> onFailure) {
        if (loads.isEmpty() && !circuit.hasControls()) {
            Energised noLoad = Energised.of(circuit);
            return Optional.of(snapshot(noLoad, loads, noLoad::noLoadV, noLoad.noLoadKva(), List.of()));
        }
        return new SnapshotFlow(circuit, loads).solve(hour, onFailure);
    }

    private static Circuit withLooseEndsTied(Circuit circuit, List<Load> loads) {
        Energised bare = Energised.of(circuit);
        List<Shunt> shunts = new ArrayList<>(circuit.shunts());
        for (Load load : loads) {
            if (bare.nodes.bus(load.ports().bus()) < 0) {
                throw new InvalidCircuitException(
                        load.name(),
                        "it is on unknown bus " + Text.quoted(load.ports().bus()),
                        "Correct the name, or add the bus");
            }
            int[] ends = bare.nodes.ends(load.ports());
            if (Arrays.stream(ends).anyMatch(bare::isLive)
                    && Arrays.stream(ends).anyMatch(node -> node != Nodes.EARTH && !bare.isLive(node))) {
                shunts.add(new Shunt(
                        load.name(), load.ports(), Matrix.diagonal(load.ports().size(), TIE_SIEMENS)));
            }
        }
        return shunts.size() > circuit.shunts().size() ? circuit.withShunts(shunts) : circuit;
    }

    private Optional<Snapshot> solve(double hour, Consumer<FlowFailure> onFailure) {
        Newton newton = new Newton(reduced);
        FlowState state =
                new FlowState(reduced, new Variant(reduced, reduced.movables.startPositions(), List.of(), hour));
        Optional<List<ControlPosition.Rest>> rests = newton.control(this, state, () -> solveHolding(newton, state));
        if (rests.isEmpty()) {
            onFailure.accept(newton.failure.orElse(new FlowFailure(MAX_HOLDING_ROUNDS, "", 0, 0, 1, true)));
            return Optional.empty();
        }
        List<ControlPosition> positions = new ArrayList<>();
        for (Controller each : reduced.movables.controllers) {
            int c = positions.size();
            positions.add(new ControlPosition(
                    each.name(),
                    each.kind(),
                    each.start(),
                    state.positions()[c],
                    rests.get().get(c)));
        }
        Log.debug(() -> "the power flow converged in " + Text.count(newton.iterations, "iteration", "iterations"));
        return Optional.of(snapshot(
                energised,
                loads,
                node -> reduced.reduction.voltage(node, Nodes.EARTH).at(state.changeV),
                PowerMeter.ofSupplies(reduced.reduction).kva(state.changeV),
                positions));
    }

    /** Solves the power flow until every port that holds a voltage is at that voltage. */
    private boolean solveHolding(Newton newton, FlowState state) {
        for (int round = 0; round < MAX_HOLDING_ROUNDS && newton.solve(this, state); round++) {
            if (!holdVoltages(newton.equations.sensedV)) {
                return true;
            }
        }
        return false;
    }

    /** Corrects the offset of each port that holds a voltage, and says whether any still had an error. */
    private boolean holdVoltages(double[] sensedV) {
        boolean moved = false;
        for (int d = 0; d < offsetKvar.length; d++) {
            double errorV = sensedV[d] - owners.get(d).heldV().orElse(sensedV[d]);
            offsetKvar[d] += kvarPerV[d] * errorV;
            moved |= Math.abs(errorV) > HELD_SHARE * sensedV[d];
        }
        return moved;
    }

    @Override
    public void draw(int port, double volts, double[] into, int at) {
        Load load = owners.get(port);
        double stepV = 1e-7 * volts;
        double perPort = 1.0 / load.ports().size();
        Complex kva = load.drawKva().apply(volts).times(perPort);
        Complex perV =
                load.drawKva().apply(volts + stepV).times(perPort).minus(kva).times(1 / stepV);
        into[at] = kva.re();
        into[at + 1] = kva.im()
                + offsetKvar[port]
                + kvarPerV[port] * (volts - load.heldV().orElse(volts));
        into[at + 2] = perV.re();
        into[at + 3] = perV.im() + kvarPerV[port];
    }

    private static Snapshot snapshot(
            Energised energised,
            List<Load> loads,
            IntFunction<Complex> voltage,
            Complex suppliedKva,
            List<ControlPosition> controls) {
        Nodes nodes = energised.nodes;
        Map<String, Set<Integer>> loadNumbers = new HashMap<>();
        for (Load load : loads) {
            Set<Integer> numbers = loadNumbers.computeIfAbsent(load.ports().bus(), unused -> new HashSet<>());
            numbers.addAll(load.ports().from());
            numbers.addAll(load.ports().to());
        }
        List<Snapshot.NodeVoltage> voltages = new ArrayList<>();
        List<String> cutOff = new ArrayList<>();
        for (Bus bus : energised.circuit.buses()) {
            int b = nodes.bus(bus.name());
            Set<Integer> numbers = new TreeSet<>(loadNumbers.getOrDefault(bus.name(), Set.of()));
            nodes.of(b).forEach(node -> numbers.add(nodes.numberOf(node)));
            if (numbers.isEmpty()) {
                numbers.addAll(energised.circuit.balanced() ? List.of(1) : List.of(1, 2, 3));
            }
            numbers.remove(0);
            for (int number : numbers) {
                voltages.add(new Snapshot.NodeVoltage(bus, number, voltage.apply(nodes.find(b, number))));
            }
            if (!numbers.isEmpty() && nodes.of(b).stream().noneMatch(energised::isLive)) {
                cutOff.add(bus.name());
            }
        }
        return new Snapshot(voltages, cutOff, suppliedKva, controls);
    }
}
