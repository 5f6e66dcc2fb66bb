package org.fairfeeder.formats.internal.opendss;

import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.Matrix;

/** What a line and a line code share: impedance and capacitance for each unit of length, as sequence values or matrices. */
abstract class LineImpedance extends DssObject {
    private static final Complex USUAL_Z1 = new Complex(0.058, 0.1206);
    private static final Complex USUAL_Z0 = new Complex(0.1784, 0.4047);

    int phases = 3;
    boolean bySequence = true;
    Complex z1 = USUAL_Z1;
    Complex z0 = USUAL_Z0;
    double c1 = 3.4;
    double c0 = 1.6;
    Matrix ohm = Matrix.symmetrical(3, USUAL_Z1, USUAL_Z0);
    Matrix nanofarad = capacitance(3, 3.4, 1.6);

    // The earth return's part of the impedance. It depends on frequency differently from the rest.
    double earthR = 0.01805;
    double earthX = 0.155081;
    double resistivity = 100;

    /** The current rating in amperes; infinite unless the script states one. */
    double maxA = Double.POSITIVE_INFINITY;

    static Matrix capacitance(int size, double positive, double zero) {
        return Matrix.symmetrical(size, new Complex(positive, 0), new Complex(zero, 0));
    }

    /** Sets one of the impedances or capacitances, and says whether the property was one. */
    final boolean setConstant(String property, Value value) {
        switch (property) {
            case "r1" -> z1 = new Complex(value.number(), z1.im());
            case "x1" -> z1 = new Complex(z1.re(), value.number());
            case "r0" -> z0 = new Complex(value.number(), z0.im());
            case "x0" -> z0 = new Complex(z0.re(), value.number());
            case "c1" -> c1 = value.number();
            case "c0" -> c0 = value.number();
            case "b1" -> c1 = nanofarads(value);
            case "b0" -> c0 = nanofarads(value);
            case "rmatrix" -> ohm = value.matrix(phases).plus(ohm.map(z -> new Complex(0, z.im())));
            case "xmatrix" ->
                ohm = value.matrix(phases).map(x -> new Complex(0, x.re())).plus(ohm.map(z -> new Complex(z.re(), 0)));
            case "cmatrix" -> nanofarad = value.matrix(phases);
            default -> {
                setOther(property, value);
                return false;
            }
        }
        bySequence = !property.endsWith("matrix");
        return true;
    }

    private double nanofarads(Value microsiemens) {
        return 1000 * microsiemens.number() / (2 * Math.PI * microsiemens.workspace.settings.hertzOf(this));
    }

    private void setOther(String property, Value value) {
        switch (property) {
            case "rg" -> earthR = value.number();
            case "xg" -> earthX = value.number();
            case "rho" -> resistivity = value.positive();
            case "normamps" -> maxA = value.number() > 0 ? value.number() : Double.POSITIVE_INFINITY;
            default -> {}
        }
    }

    /** Makes the matrices from the sequence values. */
    final void rebuild() {
        ohm = Matrix.symmetrical(phases, z1, z0);
        nanofarad = capacitance(phases, c1, c0);
    }
}
