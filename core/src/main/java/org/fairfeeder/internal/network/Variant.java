package org.fairfeeder.internal.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.internal.network.linear.Element;
import org.fairfeeder.internal.network.linear.KronReduction;
import org.fairfeeder.internal.network.sparse.BlockPattern;

/**
 * A reduced circuit at one time, with its controls at some positions. It holds only the differences from the circuit as
 * given, so a tap can move without another Kron reduction. Immutable.
 *
 * <p>Voltages are still measured from the no-load voltages V₀ of the circuit as given. An element that changes therefore
 * adds two things to the {@link Equations}: its change of admittance, and the change of the current that it takes at V₀.
 */
final class Variant {
    final int[] positions;
    final double hour;

    private final ReducedCircuit reduced;
    private final List<Complex[]> supplyV;
    private final Map<Element, Element> changes;

    /** A complex number that is added at an index of the matrix or of the mismatch. */
    private record Term(int at, Complex value) {}

    private final List<Term> siemens = new ArrayList<>();
    private final List<Term> amps = new ArrayList<>();

    /** The list {@code supplyV} is as {@link Movables#changes} takes it. */
    Variant(ReducedCircuit reduced, int[] positions, List<Complex[]> supplyV, double hour) {
        this.reduced = reduced;
        this.positions = positions;
        this.supplyV = supplyV;
        this.hour = hour;
        changes = reduced.movables.changes(positions, supplyV);
        changes.forEach(this::stamp);
    }

    private void stamp(Element before, Element after) {
        KronReduction reduction = reduced.reduction;
        for (int port = 0; port < before.ports(); port++) {
            Complex moreA = reduction.energised.noLoadA(after, port).minus(reduction.energised.noLoadA(before, port));
            amps.add(new Term(2 * reduction.position(before.from[port]), moreA));
            amps.add(new Term(2 * reduction.position(before.to[port]), moreA.times(-1)));
            for (int other = 0; other < before.ports(); other++) {
                Complex more = after.siemens.get(port, other).minus(before.siemens.get(port, other));
                addSiemens(before.from[port], before.from[other], more);
                addSiemens(before.to[port], before.to[other], more);
                addSiemens(before.from[port], before.to[other], more.times(-1));
                addSiemens(before.to[port], before.from[other], more.times(-1));
            }
        }
    }

    private void addSiemens(int row, int column, Complex value) {
        if (row >= 0 && column >= 0 && !value.isZero()) {
            siemens.add(new Term(reduced.block(row, column), value));
        }
    }

    /** This variant with its controls at other positions. The array must not change afterwards. */
    Variant at(int[] others) {
        return Arrays.equals(others, positions) ? this : new Variant(reduced, others, supplyV, hour);
    }

    /** An element of the circuit, as it is in this variant. */
    Element element(Element given) {
        return changes.getOrDefault(given, given);
    }

    /** Turns the admittance matrix of the circuit as given into this variant's. */
    void addAdmittance(double[] matrix) {
        for (int i = 0; i < siemens.size(); i++) {
            BlockPattern.addComplex(matrix, siemens.get(i).at, siemens.get(i).value);
        }
    }

    /** Adds the current that leaves each node while all voltages are at V₀. */
    void addCurrent(double[] mismatchA) {
        for (int i = 0; i < amps.size(); i++) {
            Term term = amps.get(i);
            mismatchA[term.at] += term.value.re();
            mismatchA[term.at + 1] += term.value.im();
        }
    }
}
