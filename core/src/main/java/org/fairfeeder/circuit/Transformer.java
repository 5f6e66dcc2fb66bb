package org.fairfeeder.circuit;

import java.util.List;

/**
 * A transformer. Each winding has one coil for each phase.
 *
 * @param windings the primary and then the secondary
 * @param kva its rating over all phases. With the tapped voltages, it is the base of the per-unit values
 * @param leakagePu the leakage impedance between each pair of windings
 * @param shiftDeg the angle by which the secondary lags. Only a balanced circuit needs it. In any other, the way in
 *     which the coils are connected makes the shift
 * @param leakPpm a reactance to earth from both ends of every coil, in millionths of the rating. It fixes the voltage
 *     of a winding that is not earthed
 * @param maxKva its limit, of which each phase gets an equal part. It is infinite if there is no limit
 */
public record Transformer(
        String name,
        List<Winding> windings,
        double kva,
        List<Complex> leakagePu,
        double shiftDeg,
        double leakPpm,
        double maxKva) {
    /** Checks the values, and copies the lists. */
    public Transformer {
        windings = List.copyOf(windings);
        leakagePu = List.copyOf(leakagePu);
        Checks.require(
                windings.size() == 2 && leakagePu.size() == 1,
                name,
                "it does not have two windings and one leakage impedance",
                "Give those");
        for (Winding winding : windings) {
            Checks.require(
                    winding.coils().size() == windings.get(0).coils().size(),
                    name,
                    "its windings have different numbers of coils",
                    "Give one of each for each phase");
            Checks.positive(name, "rated voltage", winding.ratedV());
            Checks.positive(name, "tap", winding.tap());
            Checks.finite(name, "tapped voltage", winding.tappedV());
            Checks.finite(name, "no-load admittance", winding.shuntPu().abs());
        }
        Checks.positive(name, "kVA", kva);
        Checks.finite(name, "kVA", kva);
        leakagePu.forEach(pu -> Checks.finite(name, "impedance", pu.abs()));
        Checks.finite(name, "phase shift", shiftDeg);
        Checks.finite(name, "leak to earth", leakPpm);
        Checks.positive(name, "limit", maxKva);
    }

    /** A transformer of two windings. */
    public Transformer(
            String name,
            Winding primary,
            Winding secondary,
            double kva,
            Complex seriesPu,
            double shiftDeg,
            double leakPpm,
            double maxKva) {
        this(name, List.of(primary, secondary), kva, List.of(seriesPu), shiftDeg, leakPpm, maxKva);
    }

    /** A transformer that is limited to its kVA. */
    public static Transformer of(String name, Winding primary, Winding secondary, double kva, Complex seriesPu) {
        return new Transformer(name, primary, secondary, kva, seriesPu, 0, 1, kva);
    }

    /** The first winding. */
    public Winding primary() {
        return windings.get(0);
    }

    /** The second winding. */
    public Winding secondary() {
        return windings.get(1);
    }

    /** The leakage impedance between the first two windings. */
    public Complex seriesPu() {
        return leakagePu.get(0);
    }
}
