package org.fairfeeder.circuit;

/**
 * One side of a transformer.
 *
 * @param coils one for each phase. Their nodes give the connection, wye or delta, and the polarity
 * @param ratedV the rated voltage across one coil
 * @param tap the turns in use, as a share of the rated ones
 * @param shuntPu the admittance across each coil, for no-load loss and magnetising current
 */
public record Winding(Ports coils, double ratedV, double tap, Complex shuntPu) {
    /** A winding on its rated tap, with no shunt admittance. */
    public static Winding of(Ports coils, double ratedV) {
        return new Winding(coils, ratedV, 1, Complex.ZERO);
    }

    /** The voltage across one coil that counts as 1 per unit. */
    public double tappedV() {
        return ratedV * tap;
    }
}
