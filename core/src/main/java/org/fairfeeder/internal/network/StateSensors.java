package org.fairfeeder.internal.network;

import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.Ports;
import org.fairfeeder.internal.network.control.Sensors;
import org.fairfeeder.internal.network.linear.Element;
import org.fairfeeder.internal.network.linear.Energised;
import org.fairfeeder.internal.network.linear.KronReduction;
import org.fairfeeder.internal.network.linear.Nodes;

/** Measures a solved state for the controls. Scratch space for one thread. */
final class StateSensors implements Sensors {
    private final ReducedCircuit reduced;
    private final Energised energised;
    private final FlowState state;

    StateSensors(ReducedCircuit reduced, FlowState state) {
        this.reduced = reduced;
        energised = reduced.reduction.energised;
        this.state = state;
    }

    private Complex volts(int from, int to) {
        return reduced.reduction.voltage(from, to).at(state.changeV);
    }

    @Override
    public Complex volts(Ports ports, int port) {
        int[] ends = energised.nodes.ends(ports);
        return volts(ends[2 * port], ends[2 * port + 1]);
    }

    @Override
    public Complex amps(String element, int terminal, int conductor) {
        KronReduction reduction = reduced.reduction;
        int transformer = reduced.transformerIndex(element);
        if (transformer >= 0) {
            Element coils = state.variant.element(energised.transformers.get(transformer));
            return reduction
                    .current(coils, terminal * coils(transformer) + conductor)
                    .at(state.changeV);
        }
        return reduction
                .currentInto(reduced.branchIndex(element), terminal, conductor)
                .at(state.changeV);
    }

    private int coils(int transformer) {
        return energised
                .circuit
                .transformers()
                .get(transformer)
                .primary()
                .coils()
                .size();
    }

    @Override
    public Complex kva(String element, int terminal) {
        int transformer = reduced.transformerIndex(element);
        Element metered = transformer >= 0
                ? energised.transformers.get(transformer)
                : energised.branches.get(reduced.branchIndex(element));
        int conductors = transformer >= 0 ? coils(transformer) : metered.ports();
        Complex va = Complex.ZERO;
        for (int k = 0; k < conductors; k++) {
            Complex volts = transformer >= 0
                    ? volts(metered.from[terminal * conductors + k], metered.to[terminal * conductors + k])
                    : volts((terminal == 0 ? metered.from : metered.to)[k], Nodes.EARTH);
            va = va.plus(volts.times(amps(element, terminal, k).conjugate()));
        }
        return va.times(1e-3 * energised.circuit.phasesPerPort());
    }

    @Override
    public double hour() {
        return state.variant.hour;
    }
}
