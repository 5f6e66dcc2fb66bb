package org.fairfeeder.formats.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.examples.Street;
import org.fairfeeder.formats.internal.Roll;
import org.fairfeeder.formats.internal.feeder.Equipment;
import org.fairfeeder.formats.internal.feeder.Profile;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.text.Text;

/** Makes homes from their equipment, and counts which profiles came from the file and which were generated. */
final class HomeProfiles {
    private static final double HOURS_A_DAY = 24;

    private final Horizon horizon;
    private final double firstHour;
    private final Roll warnings;
    private final Map<String, Integer> counts = new LinkedHashMap<>();
    private double longestHours;

    HomeProfiles(Horizon horizon, int firstDay, Roll warnings) {
        this.horizon = horizon;
        firstHour = HOURS_A_DAY * (firstDay - 1);
        this.warnings = warnings;
    }

    Home home(String name, Premises premises, Street.Roof roof) {
        Home home = Home.of(name, premises.first.ports.bus(), new double[horizon.count()])
                .withConnection(premises.connection);
        home = premises.demand == null ? home : withDemand(home, premises.demand, roof);
        home = premises.generation == null ? home : withPv(home, premises.generation, roof);
        return premises.storage == null ? home : home.withBattery(premises.storage.battery);
    }

    private Home withDemand(Home home, Equipment load, Street.Roof roof) {
        List<Complex> kva;
        if (load.profile.isPresent()) {
            count("demand from the file's shapes");
            kva = means(load, load.profile.get());
        } else if (load.drawKva.re() == 0 && load.drawKva.im() != 0) {
            count("a constant reactive power alone");
            kva = Collections.nCopies(horizon.count(), load.drawKva);
        } else {
            count(
                    load.drawKva.isZero()
                            ? "a generated, typical demand, since the file gives 0 kW"
                            : "a generated demand that peaks at the file's kW");
            double[] typicalKw = roof.demandKw();
            Complex scale = load.drawKva.isZero() ? Complex.ONE : load.drawKva.times(1 / largest(typicalKw));
            kva = Arrays.stream(typicalKw).mapToObj(scale::times).toList();
        }
        Home filled = home.withDemand(rounded(kva, each -> Math.max(0, each.re())));
        double[] givenKw = rounded(kva, each -> Math.max(0, -each.re()));
        if (largest(givenKw) > 0) {
            warnings.add(
                    load.place,
                    load.name,
                    "a load's shape goes below zero, and that part becomes PV",
                    "Give the PV apart, so that its true size is known");
            filled = filled.withPv(largest(givenKw), givenKw);
        }
        Complex total = kva.stream().reduce(Complex.ZERO, Complex::plus);
        double factor = total.isZero() ? 1 : total.re() / total.abs();
        double tangent = total.isZero() ? 0 : total.im() / total.re();
        boolean steady = tangent >= 0
                && factor >= 0.01
                && kva.stream().allMatch(each -> each.re() >= 0 && Math.abs(each.im() - tangent * each.re()) < 1e-9);
        return steady
                ? filled.withPowerFactor(Math.round(1e9 * factor) / 1e9)
                : filled.withDemandKvar(rounded(kva, Complex::im));
    }

    private Home withPv(Home home, Equipment system, Street.Roof roof) {
        double ratedKw = system.drawKva.re() < 0 ? -system.drawKva.re() : system.ratingKva;
        count(system.profile.isPresent() ? "PV from the file's shapes" : "generated PV of the file's size");
        double[] kw = system.profile.isPresent()
                ? rounded(means(system, system.profile.get()), each -> Math.max(0, -each.re()))
                : roof.pvKw(ratedKw);
        if (system.drawKva.im() != 0) {
            warnings.add(
                    system.place,
                    system.name,
                    "the reactive power of PV follows its curve, and not the power factor or kvar that is written",
                    "Choose the curve that fits");
        }
        double kva = system.ratingKva > 0 ? system.ratingKva : Math.max(ratedKw, largest(kw));
        Arrays.setAll(kw, t -> kw[t] + home.pvKw().get(t));
        return home.withPv(Math.round(1e6 * (kva + home.inverterKva())) / 1e6, kw);
    }

    private List<Complex> means(Equipment equipment, Profile profile) {
        longestHours = Math.max(longestHours, profile.lengthHours());
        if (profile.lengthHours() < 0.98 * HOURS_A_DAY) {
            warnings.add(
                    equipment.place,
                    equipment.name,
                    "a shape is shorter than a day, and repeats",
                    "Check its npts and interval");
        }
        double hours = horizon.intervalHours();
        return IntStream.range(0, horizon.count())
                .mapToObj(t -> profile.meanKva(firstHour + t * hours, firstHour + (t + 1) * hours))
                .toList();
    }

    /** Rounds powers in kW or kvar to six decimals. NaN is kept, so that the case's checks refuse it. */
    private static double[] rounded(List<Complex> kva, ToDoubleFunction<Complex> part) {
        return kva.stream()
                .mapToDouble(each -> Math.rint(1e6 * part.applyAsDouble(each)) / 1e6 + 0.0)
                .toArray();
    }

    private static double largest(double[] values) {
        return Arrays.stream(values).max().orElse(0);
    }

    private void count(String what) {
        counts.merge(what, 1, Integer::sum);
    }

    List<String> notes() {
        List<String> notes = new ArrayList<>();
        counts.forEach((what, count) -> notes.add(Text.count(count, "home has ", "homes have ") + what + "."));
        if (longestHours > 1.02 * horizon.count() * horizon.intervalHours()) {
            notes.add("The shapes run for " + Text.fixed(longestHours / HOURS_A_DAY, 1)
                    + " days. This case starts at day " + Math.round(1 + firstHour / HOURS_A_DAY) + " of them.");
        }
        return notes;
    }
}
