package org.fairfeeder.formats.internal.opendss;

import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.Matrix;
import org.fairfeeder.formats.internal.Refusal;
import org.jspecify.annotations.Nullable;

/** An OpenDSS Reactor. Its impedance can be given in several forms, and the form that was set last is used. */
final class Reactor extends PassiveBank {
    private enum Form {
        KVAR,
        OHMS,
        MATRICES,
        SEQUENCES
    }

    private Form form = Form.KVAR;
    private double kvar = Double.NaN;
    private double resistance;
    private double reactance;
    private double parallelOhm;
    private boolean parallel;
    private Complex z1 = Complex.ZERO;
    private @Nullable Complex z2;
    private @Nullable Complex z0;
    private @Nullable Matrix resistances;
    private @Nullable Matrix reactances;

    @Override
    void set(String property, Value value) {
        switch (property) {
            case "kvar" -> kvar = value.number();
            case "r" -> resistance = value.number();
            case "x" -> reactance = value.number();
            case "z" -> {
                resistance = value.complex().re();
                reactance = value.complex().im();
            }
            case "lmh" -> reactance = 2e-3 * Math.PI * value.workspace.settings.hertzOf(this) * value.number();
            case "rp" -> parallelOhm = value.number();
            case "parallel" -> parallel = value.truth();
            case "rmatrix" -> resistances = value.matrix(phases);
            case "xmatrix" -> reactances = value.matrix(phases);
            case "z1" -> z1 = value.complex();
            case "z2" -> z2 = value.complex();
            case "z0" -> z0 = value.complex();
            case "rcurve", "lcurve" -> throw value.unsupported("Give the values at the circuit's frequency");
            default -> super.set(property, value);
        }
        form = switch (property) {
            case "kvar" -> Form.KVAR;
            case "x", "z", "lmh" -> Form.OHMS;
            case "rmatrix", "xmatrix" -> Form.MATRICES;
            case "z1" -> Form.SEQUENCES;
            default -> form;
        };
    }

    @Override
    void addTo(Assembly assembly, Definition definition) {
        double ratio = assembly.frequencyRatio(this);
        if (form == Form.MATRICES) {
            if (resistances == null || reactances == null || resistances.size() != reactances.size()) {
                throw new Refusal("it has only one of rmatrix and xmatrix", "Give both, for the same phases");
            }
            Matrix inductive = reactances.map(x -> new Complex(0, x.re() * ratio));
            add(
                    assembly,
                    definition,
                    parallel ? inverse(inverse(resistances).plus(inverse(inductive))) : resistances.plus(inductive));
        } else if (form == Form.SEQUENCES) {
            if (phases != 3 || (z2 != null && !z2.equals(z1))) {
                throw new Refusal(
                        "sequence impedances are supported only on three phases, with z2 equal to z1",
                        "Give r and x, or matrices");
            }
            add(
                    assembly,
                    definition,
                    Matrix.symmetrical(3, z1, z0 == null ? z1 : z0).map(z -> new Complex(z.re(), z.im() * ratio)));
        } else {
            if (form == Form.KVAR && Double.isNaN(kvar)) {
                assembly.workspace.warnings.add(
                        definition.place,
                        definition.fullName(),
                        "a reactor with no x has OpenDSS's usual 100 kvar",
                        "Add x=0 if it is only a resistance");
            }
            Complex ohm = new Complex(
                    resistance,
                    ratio * (form == Form.OHMS ? reactance : reactanceOhm(Double.isNaN(kvar) ? 100 : kvar)));
            Complex across = new Complex(parallelOhm, 0);
            add(
                    assembly,
                    definition,
                    Matrix.diagonal(
                            phases, parallelOhm == 0 ? ohm : ohm.times(across).over(ohm.plus(across))));
        }
    }
}
