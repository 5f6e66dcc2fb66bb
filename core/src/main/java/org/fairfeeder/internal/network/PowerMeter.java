package org.fairfeeder.internal.network;

import java.util.ArrayList;
import java.util.List;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.internal.network.linear.Element;
import org.fairfeeder.internal.network.linear.KronReduction;
import org.fairfeeder.internal.network.linear.Phasor;

/** The power into some ports of a reduced circuit, as the sum of u × conj(i). Immutable. */
final class PowerMeter {
    private final List<Phasor> voltages = new ArrayList<>();
    private final List<Phasor> currents = new ArrayList<>();
    private final double kvaPerVa;

    /** The power into one port of an element. */
    PowerMeter(KronReduction reduction, Element element, int port) {
        kvaPerVa = 1e-3 * reduction.energised.circuit.phasesPerPort();
        add(reduction, element, port);
    }

    /** The power out of all the supplies. */
    PowerMeter(KronReduction reduction) {
        kvaPerVa = -1e-3 * reduction.energised.circuit.phasesPerPort();
        for (Element supply : reduction.energised.supplies) {
            for (int port = 0; port < supply.ports(); port++) {
                add(reduction, supply, port);
            }
        }
    }

    private void add(KronReduction reduction, Element element, int port) {
        voltages.add(reduction.voltage(element.from[port], element.to[port]));
        currents.add(reduction.current(element, port));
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
    void addGradient(double[] changeV, Complex weight, double[] gradient) {
        Complex scaled = weight.times(kvaPerVa);
        for (int i = 0; i < voltages.size(); i++) {
            voltages.get(i).addGradient(scaled.times(currents.get(i).at(changeV)), gradient);
            currents.get(i).addGradient(scaled.conjugate().times(voltages.get(i).at(changeV)), gradient);
        }
    }
}
