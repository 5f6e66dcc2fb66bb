package org.fairfeeder.formats.internal.opendss;

import org.fairfeeder.circuit.Branch;
import org.fairfeeder.circuit.Matrix;
import org.fairfeeder.circuit.Terminal;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.text.Text;

/** What a reactor and a capacitor share: a branch on each phase, in wye, in delta, or in series between two buses. */
abstract class PassiveBank extends DssObject {
    int phases = 3;

    private double kv = 12.47;
    private boolean delta;

    @Override
    void set(String property, Value value) {
        switch (property) {
            case "bus1" -> setBus(0, value);
            case "bus2" -> setBus(1, value);
            case "phases" -> phases = value.phases();
            case "kv" -> kv = value.positive();
            case "conn" -> delta = value.isDelta();
            default -> {}
        }
    }

    /** Returns the reactance of each branch, in ohms, for a bank with this total rating in kvar. */
    final double reactanceOhm(double kvar) {
        double volts = branchV(kv, phases, delta);
        return volts * volts * phases / (1000 * kvar);
    }

    /** Adds branches of this impedance. */
    final void add(Assembly assembly, Definition definition, Matrix ohm) {
        if (ohm.size() != phases) {
            throw new Refusal(
                    "its matrices are not for " + Text.count(phases, "phase", "phases"), "Set phases before them");
        }
        Terminal first = assembly.terminal(this, 0, phases, phases);
        assembly.feeder.branches.add(Branch.of(definition.fullName(), first, secondEnds(assembly, first), ohm));
    }

    /** Returns the other end of each branch. */
    final Terminal secondEnds(Assembly assembly, Terminal first) {
        return delta
                ? new Terminal(first.bus(), assembly.ports(this, phases, true).to())
                : assembly.secondTerminal(this, first);
    }

    final boolean isDelta() {
        return delta;
    }

    static Matrix inverse(Matrix matrix) {
        return matrix.inverse().orElseThrow(() -> new Refusal("its matrix has no inverse", "Check its values"));
    }
}
