package org.fairfeeder.formats.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.examples.Street;
import org.fairfeeder.formats.internal.Roll;
import org.fairfeeder.formats.internal.feeder.Equipment;
import org.fairfeeder.formats.internal.feeder.Profile;
import org.fairfeeder.model.Battery;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.text.Text;

/** Makes homes from their equipment, and counts which profiles came from the file and which were generated. */
final class HomeProfiles {
    private static final double HOURS_A_DAY = 24;

    /** A load above this stands for many customers, or for a business. */
    private static final int LARGEST_HOUSE_KW = 25;

    /** What one household adds to the peak of a group. */
    private static final double HOUSEHOLD_KW = 4;

    /** The sum of more households than this is hardly smoother. */
    private static final int MOST_HOUSEHOLDS = 50;

    /** How many homes have a generated demand of many households. */
    int lumped;

    private final boolean smoothing;
    private final Horizon horizon;
    private final double firstHour;
    private final Roll warnings;
    private final Map<String, Integer> counts = new LinkedHashMap<>();
    private double longestHours;

    /** With {@code smoothing}, the generated demand of a large load is the sum of many households. */
    HomeProfiles(Horizon horizon, int firstDay, boolean smoothing, Roll warnings) {
        this.smoothing = smoothing;
        this.horizon = horizon;
        firstHour = HOURS_A_DAY * (firstDay - 1);
        this.warnings = warnings;
    }

    Home home(String name, Premises premises, Street.Roof roof) {
        Home home = Home.of(name, premises.first.ports.bus(), new double[horizon.count()])
                .withConnection(premises.connection);
        home = premises.demand.isEmpty() ? home : withDemand(home, premises.demand, roof);
        premises.generation.stream()
                .findFirst()
                .ifPresent(system -> count(
                        system.profile.isPresent() ? "PV from the file's shapes" : "generated PV of the file's size"));
        for (Equipment system : premises.generation) {
            home = withPv(home, system, roof);
        }
        return premises.storage.stream()
                .map(each -> each.battery)
                .reduce(HomeProfiles::together)
                .map(home::withBattery)
                .orElse(home);
    }

    /** The batteries on the two legs of a service, as one. */
    private static Battery together(Battery one, Battery other) {
        return new Battery(
                one.capacityKwh() + other.capacityKwh(),
                one.powerKw() + other.powerKw(),
                (one.efficiency() + other.efficiency()) / 2,
                one.initialKwh() + other.initialKwh(),
                one.minKwh() + other.minKwh());
    }

    /** The sum of some loads in each interval. Those with no shape share one generated demand. */
    private List<Complex> demand(List<Equipment> loads, Street.Roof roof) {
        List<List<Complex>> parts = new ArrayList<>();
        loads.forEach(load -> load.profile.ifPresent(profile -> parts.add(means(load, profile))));
        Optional<Complex> unshaped = loads.stream()
                .filter(load -> load.profile.isEmpty())
                .map(load -> load.drawKva)
                .reduce(Complex::plus);
        if (!parts.isEmpty()) {
            count("demand from the file's shapes");
        }
        unshaped.filter(kva -> parts.isEmpty() || !kva.isZero()).ifPresent(kva -> parts.add(generated(kva, roof)));
        return IntStream.range(0, horizon.count())
                .mapToObj(t -> parts.stream()
                        .map(part -> part.get(t))
                        .reduce(Complex::plus)
                        .orElseThrow())
                .toList();
    }

    private List<Complex> generated(Complex peakKva, Street.Roof roof) {
        if (peakKva.re() == 0 && peakKva.im() != 0) {
            count("a constant reactive power alone");
            return Collections.nCopies(horizon.count(), peakKva);
        }
        count(
                peakKva.isZero()
                        ? "a generated, typical demand, since the file gives 0 kW"
                        : "a generated demand that peaks at the file's kW");
        double[] typicalKw = roof.demandKw();
        if (smoothing && peakKva.re() > LARGEST_HOUSE_KW) {
            lumped++;
            for (int k = 1; k < Math.min(MOST_HOUSEHOLDS, peakKva.re() / HOUSEHOLD_KW); k++) {
                double[] moreKw = roof.demandKw();
                Arrays.setAll(typicalKw, t -> typicalKw[t] + moreKw[t]);
            }
        }
        Complex scale = peakKva.isZero() ? Complex.ONE : peakKva.times(1 / largest(typicalKw));
        return Arrays.stream(typicalKw).mapToObj(scale::times).toList();
    }

    private Home withDemand(Home home, List<Equipment> loads, Street.Roof roof) {
        Equipment load = loads.get(0);
        List<Complex> kva = demand(loads, roof);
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
        if (lumped > 0) {
            notes.add(Text.count(lumped, "home is a load", "homes are loads") + " of more than " + LARGEST_HOUSE_KW
                    + " kW. The generated demand of such a load is the sum of many households.");
        }
        if (longestHours > 1.02 * horizon.count() * horizon.intervalHours()) {
            notes.add("The shapes run for " + Text.fixed(longestHours / HOURS_A_DAY, 1)
                    + " days. This case starts at day " + Math.round(1 + firstHour / HOURS_A_DAY) + " of them.");
        }
        return notes;
    }
}
