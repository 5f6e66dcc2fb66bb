package org.fairfeeder.circuit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A transformer. Each winding has one coil for each phase.
 *
 * @param windings the primary, the secondary, and any tertiary. The two halves of a centre-tapped secondary are two
 *     windings
 * @param kva its rating over all phases. With the tapped voltages, it is the base of the per-unit values
 * @param leakagePu the leakage impedance between each pair of windings. With three windings, the pairs are the first and
 *     second, the first and third, and the second and third
 * @param shiftDeg the angle by which the secondary lags. Only a balanced circuit needs it. In any other, the way in
 *     which the coils are connected makes the shift
 * @param leakPpm a reactance to earth from both ends of every coil, in millionths of the rating. It fixes the voltage
 *     of a winding that is not earthed
 * @param maxKva its limit, of which each phase gets an equal part. It is infinite if there is no limit
 * @param additions holds every further field, so that new fields do not change this record's components. Do not use
 *     it directly: use the {@code with} methods and the accessors
 */
public record Transformer(
        String name,
        List<Winding> windings,
        double kva,
        List<Complex> leakagePu,
        double shiftDeg,
        double leakPpm,
        double maxKva,
        Additions additions) {
    record Additions(double tertiaryShiftDeg, List<Double> windingMaxKva, Optional<TapSteps> tapSteps) {
        static final Additions NONE = new Additions(0, List.of(), Optional.empty());
    }

    /** Checks the values, and copies the lists. */
    public Transformer {
        windings = List.copyOf(windings);
        leakagePu = List.copyOf(leakagePu);
        Checks.require(
                (windings.size() == 2 && leakagePu.size() == 1) || (windings.size() == 3 && leakagePu.size() == 3),
                name,
                "it does not have two windings and one leakage impedance, or three of each",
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
        Checks.finite(name, "phase shift", additions.tertiaryShiftDeg());
        Checks.require(
                additions.windingMaxKva().isEmpty() || additions.windingMaxKva().size() == windings.size(),
                name,
                "it does not have one limit for each winding",
                "Give one for each, or none");
        additions.windingMaxKva().forEach(limit -> Checks.positive(name, "limit", limit));
        if (additions.tapSteps().isPresent()) {
            TapSteps steps = additions.tapSteps().get();
            Checks.require(
                    steps.winding() >= 0 && steps.winding() < windings.size(),
                    name,
                    "its taps are on a winding that it does not have",
                    "Name one of its windings");
            steps.taps().check(name);
        }
    }

    /** A transformer whose windings all have the same limit, and whose tertiary has no phase shift of its own. */
    public Transformer(
            String name,
            List<Winding> windings,
            double kva,
            List<Complex> leakagePu,
            double shiftDeg,
            double leakPpm,
            double maxKva) {
        this(name, windings, kva, leakagePu, shiftDeg, leakPpm, maxKva, Additions.NONE);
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

    /** This transformer with the angle by which its tertiary lags its primary. Only a balanced circuit needs it. */
    public Transformer withTertiaryShiftDeg(double degrees) {
        Additions more = new Additions(degrees, additions.windingMaxKva(), tapSteps());
        return new Transformer(name, windings, kva, leakagePu, shiftDeg, leakPpm, maxKva, more);
    }

    /** This transformer with a limit for each winding. The limit of the whole still applies to each winding too. */
    public Transformer withWindingMaxKva(List<Double> limits) {
        Additions more = new Additions(additions.tertiaryShiftDeg(), List.copyOf(limits), tapSteps());
        return new Transformer(name, windings, kva, leakagePu, shiftDeg, leakPpm, maxKva, more);
    }

    /** This transformer with the taps to which it can be set. */
    public Transformer withTapSteps(TapSteps steps) {
        Additions more = new Additions(additions.tertiaryShiftDeg(), additions.windingMaxKva(), Optional.of(steps));
        return new Transformer(name, windings, kva, leakagePu, shiftDeg, leakPpm, maxKva, more);
    }

    /** The taps to which it can be set, if they are known. */
    public Optional<TapSteps> tapSteps() {
        return additions.tapSteps();
    }

    /** This transformer with one winding, counted from 0, on another tap. */
    public Transformer withTap(int winding, double tap) {
        List<Winding> others = new ArrayList<>(windings);
        Winding old = windings.get(winding);
        others.set(winding, new Winding(old.coils(), old.ratedV(), tap, old.shuntPu()));
        return new Transformer(name, others, kva, leakagePu, shiftDeg, leakPpm, maxKva, additions);
    }

    /** The angle by which a winding, counted from 0, lags the primary. */
    public double shiftDegOf(int winding) {
        return winding == 0 ? 0 : winding == 1 ? shiftDeg : additions.tertiaryShiftDeg();
    }

    /** The limit of a winding, counted from 0. */
    public double maxKvaOf(int winding) {
        List<Double> limits = additions.windingMaxKva();
        return limits.isEmpty() ? maxKva : Math.min(maxKva, limits.get(winding));
    }
}
