package org.fairfeeder.formats.internal.opendss;

import java.util.List;
import java.util.Locale;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.Matrix;
import org.fairfeeder.formats.internal.Refusal;

/**
 * A line's impedance and capacitance per unit length.
 *
 * <p>For overhead wires, Z = R + j (ωμ/2π) ln(1/d) + Z of the earth return, and C is the inverse of the matrix ln(D/d)
 * / 2πε. Here d is the distance between two wires, and D is the distance from one wire to the other's image in the
 * ground. On the diagonal, d is the wire's geometric mean radius for Z, and its radius for C.
 */
record LineConstants(Matrix ohm, Matrix nanofarad) {
    private static final double MU = 4e-7 * Math.PI;
    static final double EPSILON = 8.854e-12;

    /**
     * The model of the earth return: the first terms of Carson's series, Carson's series to the fourth order, or Deri's
     * complex depth.
     */
    enum Earth {
        CARSON,
        FULLCARSON,
        DERI;

        static Earth of(Value value) {
            return valueOf(value.choice("carson fullcarson deri").toUpperCase(Locale.ROOT));
        }
    }

    /** One wire, in metres and ohms a metre. */
    record Wire(double x, double height, double acOhm, double dcOhm, double meanRadius, double radius) {
        double distance(Wire other) {
            return StrictMath.hypot(x - other.x, height - other.height);
        }

        /** The earth return treats a buried wire as if it were as far above the ground. */
        double heightOverImage(Wire other) {
            return Math.abs(height) + Math.abs(other.height);
        }

        double distanceToImage(Wire other) {
            return StrictMath.hypot(x - other.x, heightOverImage(other));
        }
    }

    /**
     * The earthed screen round a cable's core, in metres, and in ohms and nanofarads a metre.
     *
     * @param radius the radius of the circle through the centres of its strands
     * @param strands infinite for a tape
     * @param nanofarad the capacitance from the core to the screen
     */
    record Screen(double ohm, double meanRadius, double radius, double strands, double nanofarad) {
        /** The geometric mean distance from its strands to a wire, which is its own core if the distance is 0. */
        double meanDistance(double fromCentre) {
            if (fromCentre == 0) {
                return radius;
            } else if (fromCentre <= radius) {
                throw new Refusal("the cables of its geometry overlap", "Check their sizes, places and units");
            }
            return fromCentre * StrictMath.pow(1 - StrictMath.pow(radius / fromCentre, strands), 1 / strands);
        }
    }

    /**
     * Computes the constants of cables, in ohms and nanofarads per metre. The first wires are the cores, with one screen
     * each. The screens are earthed at both ends, so Kron reduction eliminates them.
     */
    static LineConstants ofCables(
            List<Wire> wires, List<Screen> screens, double hertz, Earth earth, double resistivity) {
        int count = wires.size();
        Matrix bare = seriesOhm(wires, hertz, earth, resistivity);
        Matrix ohm = Matrix.of(count + screens.size(), (row, column) -> {
            int i = Math.max(row, column);
            int j = Math.min(row, column);
            if (i < count || (j >= count && i != j)) {
                return bare.get(i % count, j % count);
            }
            Screen screen = screens.get(i - count);
            Wire core = wires.get(i - count);
            Wire other = wires.get(j % count);
            double apart = i == j ? screen.meanRadius : screen.meanDistance(core.distance(other));
            return new Complex(i == j ? screen.ohm : 0, -hertz * MU * StrictMath.log(apart))
                    .plus(earthOhm(core, other, hertz, earth, resistivity));
        });
        while (ohm.size() > count) {
            ohm = ohm.earthing(ohm.size() - 1);
        }
        return new LineConstants(
                ohm,
                Matrix.of(
                        count, (i, j) -> new Complex(i == j && i < screens.size() ? screens.get(i).nanofarad : 0, 0)));
    }

    private static Matrix seriesOhm(List<Wire> wires, double hertz, Earth earth, double resistivity) {
        return Matrix.of(wires.size(), (i, j) -> {
            Wire wire = wires.get(i);
            double apart = i == j ? wire.meanRadius : wire.distance(wires.get(j));
            if (apart == 0) {
                throw new Refusal("two wires of its geometry are in the same place", "Correct their x and h");
            }
            double resistance = i != j ? 0 : earth == Earth.DERI ? withSkinEffect(wire.dcOhm, hertz) : wire.acOhm;
            return new Complex(resistance, -hertz * MU * StrictMath.log(apart))
                    .plus(earthOhm(wire, wires.get(j), hertz, earth, resistivity));
        });
    }

    /** Computes the constants of overhead wires, in ohms and nanofarads per metre. */
    static LineConstants of(List<Wire> wires, double hertz, Earth earth, double resistivity) {
        Matrix ohm = seriesOhm(wires, hertz, earth, resistivity);
        Matrix potential = Matrix.of(
                wires.size(),
                (i, j) -> new Complex(
                        StrictMath.log(wires.get(i).distanceToImage(wires.get(j))
                                / (i == j ? wires.get(i).radius : wires.get(i).distance(wires.get(j)))),
                        0));
        Matrix inverse = potential
                .inverse()
                .orElseThrow(
                        () -> new Refusal("the wires of its geometry overlap", "Check their sizes, places and units"));
        return new LineConstants(ohm, inverse.times(2e9 * Math.PI * EPSILON));
    }

    private static Complex earthOhm(Wire one, Wire other, double hertz, Earth earth, double resistivity) {
        double omegaMu = 2 * Math.PI * hertz * MU;
        return switch (earth) {
            case CARSON ->
                new Complex(omegaMu / 8, hertz * MU * StrictMath.log(658.5 * Math.sqrt(resistivity / hertz)));
            case FULLCARSON -> carsonSeries(one, other, hertz, resistivity).times(omegaMu / Math.PI);
            case DERI -> {
                Complex down = Complex.polar(2 * Math.sqrt(resistivity / omegaMu), -45)
                        .plus(new Complex(one.heightOverImage(other), 0));
                Complex square = down.times(down).plus(new Complex((one.x - other.x) * (one.x - other.x), 0));
                yield new Complex(-Math.toRadians(square.degrees()), StrictMath.log(square.abs()))
                        .times(hertz * MU / 2);
            }
        };
    }

    /** Returns Carson's correction P + jQ. Here Q also includes half the logarithm of the distance to the image. */
    private static Complex carsonSeries(Wire one, Wire other, double hertz, double resistivity) {
        double image = one.distanceToImage(other);
        double k = 2.8099e-3 * image * Math.sqrt(hertz / resistivity);
        double angle = StrictMath.acos(Math.min(1, one.heightOverImage(other) / image));
        double first = k * StrictMath.cos(angle) / (3 * Math.sqrt(2));
        double third = k * k * k * StrictMath.cos(3 * angle) / (45 * Math.sqrt(2));
        double second = k * k / 16;
        double fourth = k * k * k * k / 384;
        double logarithm = 1.3659315 - StrictMath.log(k);
        double p = Math.PI / 8
                - first
                + second * (logarithm * StrictMath.cos(2 * angle) + angle * StrictMath.sin(2 * angle))
                + third
                - Math.PI / 4 * fourth * StrictMath.cos(4 * angle);
        double q = 0.5 * StrictMath.log(1.85138 * image / k)
                + first
                - Math.PI / 4 * second * StrictMath.cos(2 * angle)
                + third
                - fourth * ((logarithm + 5.0 / 12) * StrictMath.cos(4 * angle) + angle * StrictMath.sin(4 * angle));
        return new Complex(p, q);
    }

    /**
     * Returns a solid wire's resistance with skin effect, in ohms per metre. This is its DC resistance R times the real
     * part of (α/2) I₀(α)/I₁(α), with α² = 2j f μ / R.
     */
    private static double withSkinEffect(double dcOhm, double hertz) {
        Complex quarterSquare = new Complex(0, hertz * MU / dcOhm / 2);
        if (quarterSquare.im() > 300) {
            return Math.sqrt(dcOhm * hertz * MU) / 2;
        }
        Complex term = Complex.ONE;
        Complex zeroth = Complex.ONE;
        Complex firstOverHalfAlpha = Complex.ONE;
        for (int k = 1; k <= 60; k++) {
            term = term.times(quarterSquare).times(1.0 / (k * k));
            zeroth = zeroth.plus(term);
            firstOverHalfAlpha = firstOverHalfAlpha.plus(term.times(1.0 / (k + 1)));
        }
        return dcOhm * zeroth.over(firstOverHalfAlpha).re();
    }
}
