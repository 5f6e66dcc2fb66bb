package org.fairfeeder.internal.network;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.internal.network.linear.Element;
import org.fairfeeder.internal.network.linear.KronReduction;
import org.fairfeeder.internal.network.linear.Phasor;
import org.fairfeeder.internal.network.sparse.SparseRows;

/** The power into some ports of a reduced circuit, as the sum of u × conj(i). Immutable. */
final class PowerMeter {
    private final List<Phasor> voltages = new ArrayList<>();
    private final List<Phasor> currents = new ArrayList<>();
    private final double kvaPerVa;
    private final List<Port> ports;

    private record Port(Element element, int number) {}

    private PowerMeter(KronReduction reduction, List<Port> ports, double kvaPerVa) {
        this.kvaPerVa = kvaPerVa;
        this.ports = ports;
        for (Port port : ports) {
            voltages.add(reduction.voltage(port.element.from[port.number], port.element.to[port.number]));
            currents.add(reduction.current(port.element, port.number));
        }
    }

    /** The power into one port of an element. */
    static PowerMeter into(KronReduction reduction, Element element, int port) {
        return new PowerMeter(
                reduction, List.of(new Port(element, port)), 1e-3 * reduction.energised.circuit.phasesPerPort());
    }

    /** The power out of all the supplies. */
    static PowerMeter ofSupplies(KronReduction reduction) {
        List<Port> ports = new ArrayList<>();
        for (Element supply : reduction.energised.supplies) {
            IntStream.range(0, supply.ports()).forEach(port -> ports.add(new Port(supply, port)));
        }
        return new PowerMeter(reduction, ports, -1e-3 * reduction.energised.circuit.phasesPerPort());
    }

    /** Whether it measures any of some elements. */
    boolean measures(Set<Element> elements) {
        return ports.stream().anyMatch(port -> elements.contains(port.element));
    }

    /** The same meter on a variant of the circuit. */
    PowerMeter on(KronReduction reduction, Variant variant) {
        List<Port> changed = ports.stream()
                .map(port -> new Port(variant.element(port.element), port.number))
                .toList();
        return changed.equals(ports) ? this : new PowerMeter(reduction, changed, kvaPerVa);
    }

    /** The kW and kvar, given the changes of the kept nodes' voltages from no load. */
    Complex kva(double[] changeV) {
        Complex sum = Complex.ZERO;
        for (int i = 0; i < voltages.size(); i++) {
            sum = sum.plus(voltages.get(i)
                    .at(changeV)
                    .times(currents.get(i).at(changeV).conjugate()));
        }
        return sum.times(kvaPerVa);
    }

    /** Adds the gradient of a × kW + b × kvar with respect to the kept nodes' voltages, where the weight is a + jb. */
    void addGradient(double[] changeV, Complex weight, SparseRows gradient) {
        Complex scaled = weight.times(kvaPerVa);
        for (int i = 0; i < voltages.size(); i++) {
            voltages.get(i).addGradient(scaled.times(currents.get(i).at(changeV)), gradient);
            currents.get(i).addGradient(scaled.conjugate().times(voltages.get(i).at(changeV)), gradient);
        }
    }
}
