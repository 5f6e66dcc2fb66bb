package org.fairfeeder.circuit;

/**
 * The upstream grid, as a voltage behind an impedance across each of its ports. With no impedance it is ideal.
 *
 * @param voltageV the magnitude of each port's internal voltage, above 0
 * @param angleDeg the angle of the first port's internal voltage
 * @param sequence how the angles of the other ports follow from the first
 * @param positiveOhm the impedance to positive-sequence current. A supply with one port uses the mean of the three
 *     sequence impedances
 */
public record Supply(
        String name,
        Ports ports,
        double voltageV,
        double angleDeg,
        Sequence sequence,
        Complex positiveOhm,
        Complex negativeOhm,
        Complex zeroOhm) {
    /**
     * The phase sequence. With n ports, each port lags the one before it by 360°/n in positive sequence, and leads it
     * by 360°/n in negative sequence. In zero sequence all ports are in phase.
     */
    public enum Sequence {
        POSITIVE,
        NEGATIVE,
        ZERO
    }

    /** Checks the values. */
    public Supply {
        Checks.positive(name, "voltage", voltageV);
        Checks.finite(name, "voltage", voltageV);
        Checks.finite(name, "angle", angleDeg);
        Checks.finite(name, "impedance", positiveOhm.abs() + negativeOhm.abs() + zeroOhm.abs());
        Checks.require(
                !ports.from().equals(ports.to()),
                name,
                "both its ends are on the same nodes",
                "Connect it from the phases to earth");
    }

    /** An ideal source. */
    public static Supply ideal(String name, Ports ports, double voltageV, double angleDeg) {
        return new Supply(name, ports, voltageV, angleDeg, Sequence.POSITIVE, Complex.ZERO, Complex.ZERO, Complex.ZERO);
    }

    /** This supply at another voltage. */
    public Supply withVoltageV(double volts) {
        return new Supply(name, ports, volts, angleDeg, sequence, positiveOhm, negativeOhm, zeroOhm);
    }

    /** The internal voltage of a port, behind the impedance. Ports are counted from 0. */
    public Complex behindV(int port) {
        double turn = sequence == Sequence.POSITIVE ? -360 : sequence == Sequence.NEGATIVE ? 360 : 0;
        return Complex.polar(voltageV, angleDeg + turn * port / ports.size());
    }

    /** The impedance matrix of the ports. */
    public Matrix ohm() {
        return Matrix.ofSequences(ports.size(), positiveOhm, negativeOhm, zeroOhm);
    }
}
