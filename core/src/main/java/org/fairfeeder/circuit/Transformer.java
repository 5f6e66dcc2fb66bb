package org.fairfeeder.circuit;

import java.util.List;

/**
 * A two-winding transformer, as one pair of coils for each phase.
 *
 * @param kva over all phases; with the tapped voltages, the base of its per-unit values
 * @param seriesPu the leakage impedance between the windings
 * @param shiftDeg by how much the secondary lags. Only a balanced circuit needs it: elsewhere the coils make the shift
 * @param leakPpm a reactance to earth from both ends of every coil, in millionths of the rating, which fixes the
 *     voltage of a winding that is not earthed
 * @param maxKva its limit, which each phase gets an equal part of; infinite if it has none
 */
public record Transformer(
        String name,
        Winding primary,
        Winding secondary,
        double kva,
        Complex seriesPu,
        double shiftDeg,
        double leakPpm,
        double maxKva) {
    /** Checks the values. */
    public Transformer {
        Checks.require(
                primary.coils().size() == secondary.coils().size(),
                name,
                "its windings have different numbers of coils",
                "Give one of each for each phase");
        for (Winding winding : List.of(primary, secondary)) {
            Checks.positive(name, "rated voltage", winding.ratedV());
            Checks.positive(name, "tap", winding.tap());
            Checks.finite(name, "tapped voltage", winding.tappedV());
            Checks.finite(name, "no-load admittance", winding.shuntPu().abs());
        }
        Checks.positive(name, "kVA", kva);
        Checks.finite(name, "kVA", kva);
        Checks.finite(name, "impedance", seriesPu.abs());
        Checks.finite(name, "phase shift", shiftDeg);
        Checks.finite(name, "leak to earth", leakPpm);
        Checks.positive(name, "limit", maxKva);
    }

    /** A transformer that is limited to its kVA. */
    public static Transformer of(String name, Winding primary, Winding secondary, double kva, Complex seriesPu) {
        return new Transformer(name, primary, secondary, kva, seriesPu, 0, 1, kva);
    }
}
