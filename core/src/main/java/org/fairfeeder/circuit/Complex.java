package org.fairfeeder.circuit;

/** A phasor, impedance, admittance or power. */
public record Complex(double re, double im) {
    public static final Complex ZERO = new Complex(0, 0);
    public static final Complex ONE = new Complex(1, 0);

    /** From a magnitude and an angle. */
    public static Complex polar(double magnitude, double degrees) {
        double radians = Math.toRadians(degrees);
        return new Complex(magnitude * StrictMath.cos(radians), magnitude * StrictMath.sin(radians));
    }

    public Complex plus(Complex other) {
        return new Complex(re + other.re, im + other.im);
    }

    public Complex minus(Complex other) {
        return new Complex(re - other.re, im - other.im);
    }

    public Complex times(Complex other) {
        return new Complex(re * other.re - im * other.im, re * other.im + im * other.re);
    }

    public Complex times(double factor) {
        return new Complex(re * factor, im * factor);
    }

    public Complex over(Complex divisor) {
        return times(divisor.inverse());
    }

    public Complex inverse() {
        return conjugate().times(1 / (re * re + im * im));
    }

    public Complex conjugate() {
        return new Complex(re, -im);
    }

    public double abs() {
        return Math.sqrt(re * re + im * im);
    }

    /** The angle, from −180 to 180. */
    public double degrees() {
        return Math.toDegrees(StrictMath.atan2(im, re));
    }

    public boolean isZero() {
        return re == 0 && im == 0;
    }
}
