package org.fairfeeder.internal.network.linear;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.fairfeeder.circuit.Branch;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.InvalidCircuitException;
import org.fairfeeder.circuit.Matrix;
import org.fairfeeder.circuit.Ports;
import org.fairfeeder.circuit.Supply;
import org.fairfeeder.circuit.Transformer;
import org.fairfeeder.circuit.Winding;

/**
 * Any linear part of a circuit. The currents through its ports are Y (u − e). Here Y is its admittance matrix, u holds
 * the voltages across its ports, and e holds its internal source voltages. Each current flows from the port's first
 * node to its second.
 */
public final class Element {
    /**
     * The least impedance. This resistance is added to any smaller impedance, such as that of a closed switch. It drops
     * 0.1 mV at 1,000 A.
     */
    public static final double LEAST_OHM = 1e-7;

    /** The resistance of an ideal supply that is earthed. It is too small to change any voltage. */
    private static final double IDEAL_OHM = 1e-12;

    public final int[] from;
    public final int[] to;
    public final Matrix siemens;
    final Complex[] emfV;

    /** For each port, the known rounding error in its no-load current. {@link #amps} subtracts this error. */
    final Complex[] roundingA;

    Element(int[] from, int[] to, Matrix siemens) {
        this.from = from;
        this.to = to;
        this.siemens = siemens;
        emfV = new Complex[from.length];
        Arrays.fill(emfV, Complex.ZERO);
        roundingA = emfV.clone();
    }

    static Element toEarth(int[] nodes, Matrix siemens) {
        int[] earth = new int[nodes.length];
        Arrays.fill(earth, Nodes.EARTH);
        return new Element(nodes, earth, siemens);
    }

    static Element across(Nodes nodes, Ports ports, Matrix siemens) {
        return new Element(nodes.add(ports.bus(), ports.from()), nodes.add(ports.bus(), ports.to()), siemens);
    }

    static Element of(Nodes nodes, Supply supply) {
        Ports ports = supply.ports();
        boolean ideal =
                supply.ohm().largest() == 0 && Collections.max(ports.to()) == 0 && Collections.min(ports.from()) > 0;
        Matrix idealSiemens = Matrix.diagonal(ports.size(), new Complex(1 / IDEAL_OHM, 0));
        Element element = across(nodes, ports, ideal ? idealSiemens : admittance(supply.name(), supply.ohm()));
        Arrays.setAll(element.emfV, supply::behindV);
        return element;
    }

    /** A branch's series part. */
    static Element of(Nodes nodes, Branch branch) {
        return new Element(
                nodes.add(branch.from().bus(), branch.from().nodes()),
                nodes.add(branch.to().bus(), branch.to().nodes()),
                admittance(branch.name(), branch.seriesOhm()));
    }

    /** A transformer's ports are the coils of its first winding, and then those of each later winding. */
    public static Element of(Nodes nodes, Transformer transformer, int phasesPerPort) {
        List<Winding> windings = transformer.windings();
        int coils = windings.get(0).coils().size();
        double coilVa = 1000 * transformer.kva() / coils / phasesPerPort;
        double lowestV = windings.stream().mapToDouble(Winding::tappedV).min().orElseThrow();
        double leastPu = LEAST_OHM * coilVa / (lowestV * lowestV);
        Matrix series = betweenWindings(transformer, leastPu);
        Matrix siemens = Matrix.of(windings.size() * coils, (row, column) -> {
            if (row % coils != column % coils) {
                return Complex.ZERO;
            }
            Winding here = windings.get(row / coils);
            Winding there = windings.get(column / coils);
            Complex perUnit = row == column
                    ? series.get(row / coils, row / coils).plus(here.shuntPu())
                    : series.get(row / coils, column / coils)
                            .times(Complex.polar(
                                    1, transformer.shiftDegOf(column / coils) - transformer.shiftDegOf(row / coils)));
            return perUnit.times(coilVa / (here.tappedV() * there.tappedV()));
        });
        int[] from = {};
        int[] to = {};
        for (Winding winding : windings) {
            Element side = across(nodes, winding.coils(), siemens);
            from = joined(from, side.from);
            to = joined(to, side.to);
        }
        return new Element(from, to, siemens);
    }

    /**
     * The per-unit admittance matrix of one phase's coils. With the first winding as the reference, the leakage impedances
     * give the matrix Z of the others: Z(i, k) = (z(1, i) + z(1, k) − z(i, k)) / 2. The first winding carries the sum of
     * the currents that the inverse of Z gives.
     */
    private static Matrix betweenWindings(Transformer transformer, double leastPu) {
        List<Complex> z = transformer.leakagePu().stream()
                .map(pu -> pu.abs() < leastPu ? new Complex(leastPu, 0) : pu)
                .toList();
        int others = transformer.windings().size() - 1;
        Matrix inverse = Matrix.of(
                        others,
                        (i, k) -> i == k
                                ? z.get(i)
                                : z.get(0).plus(z.get(1)).minus(z.get(2)).times(0.5))
                .inverse()
                .orElseThrow(() -> new InvalidCircuitException(
                        transformer.name(),
                        "its three leakage impedances describe no real transformer",
                        "Check that each is for the right pair of windings, and that all are on one kVA base"));
        return Matrix.of(others + 1, (row, column) -> {
            Complex sum = Complex.ZERO;
            for (int i = 0; i < others; i++) {
                for (int k = 0; k < others; k++) {
                    boolean counts = (row == 0 || row == i + 1) && (column == 0 || column == k + 1);
                    sum = counts ? sum.plus(inverse.get(i, k)) : sum;
                }
            }
            return (row == 0) == (column == 0) ? sum : sum.times(-1);
        });
    }

    /**
     * The small reactances from both ends of each transformer coil to earth. They fix the voltage of an unearthed
     * winding.
     */
    static Element leak(Transformer transformer, Element coils, int phasesPerPort) {
        int count = transformer.primary().coils().size();
        double leakVa = 1e-3 * transformer.leakPpm() * transformer.kva() / count / phasesPerPort / 2;
        return toEarth(coils.nodes(), Matrix.of(2 * coils.ports(), (row, column) -> {
            double ratedV =
                    transformer.windings().get(row % coils.ports() / count).ratedV();
            return row == column ? new Complex(0, -leakVa / (ratedV * ratedV)) : Complex.ZERO;
        }));
    }

    private static int[] joined(int[] first, int[] second) {
        int[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }

    private static Matrix admittance(String name, Matrix ohm) {
        Matrix raised = Matrix.of(ohm.size(), (row, column) -> {
            Complex own = ohm.get(row, column);
            return row == column && own.abs() < LEAST_OHM ? own.plus(new Complex(LEAST_OHM, 0)) : own;
        });
        Optional<Matrix> inverse = raised.inverse();
        if (inverse.isEmpty() || inverse.get().largest() > 1e3 / LEAST_OHM) {
            inverse = raised.plus(Matrix.diagonal(ohm.size(), new Complex(LEAST_OHM, 0)))
                    .inverse();
        }
        return inverse.orElseThrow(() -> new InvalidCircuitException(
                name,
                "its impedance matrix has no inverse",
                "Check that each conductor's own impedance exceeds the mutual ones"));
    }

    public int ports() {
        return from.length;
    }

    /** The first node of each port, and then the second node of each. */
    public int[] nodes() {
        return joined(from, to);
    }

    /** This element switched out. */
    public Element opened() {
        return new Element(from, to, siemens.times(0));
    }

    /** This element with other internal voltages. */
    public Element withEmfV(Complex[] volts) {
        Element other = new Element(from, to, siemens);
        System.arraycopy(volts, 0, other.emfV, 0, volts.length);
        System.arraycopy(roundingA, 0, other.roundingA, 0, volts.length);
        return other;
    }

    /** Returns one of this element's nodes other than the earth. Returns the earth if the element has no other node. */
    int anyNode() {
        int any = Nodes.EARTH;
        for (int port = 0; port < from.length; port++) {
            any = Math.max(any, Math.max(from[port], to[port]));
        }
        return any;
    }

    /**
     * The current through a port. It is worked out from voltage differences, so a tiny impedance causes no loss of
     * accuracy.
     */
    Complex amps(int port, Complex[] nodeV) {
        Complex amps = roundingA[port].times(-1);
        for (int other = 0; other < from.length; other++) {
            Complex acrossV = voltage(nodeV, from[other]).minus(voltage(nodeV, to[other]));
            amps = amps.plus(siemens.get(port, other).times(acrossV.minus(emfV[other])));
        }
        return amps;
    }

    static Complex voltage(Complex[] nodeV, int node) {
        return node < 0 ? Complex.ZERO : nodeV[node];
    }
}
