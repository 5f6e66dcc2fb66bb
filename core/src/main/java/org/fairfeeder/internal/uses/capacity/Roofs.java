package org.fairfeeder.internal.uses.capacity;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairfeeder.examples.Examples;
import org.fairfeeder.examples.Street;
import org.fairfeeder.examples.Uptake;
import org.fairfeeder.internal.util.Numbers;
import org.fairfeeder.model.Battery;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.FlexibleLoad;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.planning.CapacityTerms;

/**
 * Puts PV on a share of the homes, in seeded orders. The homes that have PV in the case come first in every order, and keep their own.
 * So a share above the present one adds to the feeder as it is, and a share below it leaves some systems out.
 */
final class Roofs {
    private static final int SUN_MINUTES = 5;

    /** Whether the case has no PV to copy, so that the sun is generated. */
    final boolean generated;

    private final Case input;
    private final CapacityTerms terms;
    /** Each home with its own PV or with added PV. */
    private final List<Home> sunny = new ArrayList<>();

    private final List<FlexibleLoad> cars;

    Roofs(Case input, CapacityTerms terms) {
        this.input = input;
        this.terms = terms;
        List<Home> donors = input.homes().stream()
                .filter(home -> home.inverterKva() > 0 && home.pvKw().sum() > 0)
                .toList();
        generated = donors.isEmpty();
        Random random = new Random(terms.seed());
        Street street = new Street(terms.seed(), Examples.FIRST_DAY, Duration.ofMinutes(SUN_MINUTES), 1);
        for (Home home : input.homes()) {
            sunny.add(
                    home.inverterKva() > 0
                            ? home
                            : home.withPv(
                                    terms.pvKw(),
                                    generated
                                            ? byTheClock(street.next().pvKw(terms.pvKw()))
                                            : scaled(donors.get(random.nextInt(donors.size())))));
        }
        List<Home> bare = input.homes().stream()
                .map(home -> home.withFlexibleLoads(List.of()))
                .toList();
        cars = Uptake.NONE.withCars(1).applyTo(bare, terms.seed(), note -> {}).stream()
                .map(home -> home.flexibleLoads().get(0))
                .toList();
    }

    /** A neighbour's output for each kVA of inverter. */
    private double[] scaled(Home donor) {
        return Numbers.array(
                input.horizon().count(),
                t -> terms.pvKw() * Math.min(1, donor.pvKw().get(t) / donor.inverterKva()));
    }

    /** One generated day, on every day of the case. */
    private double[] byTheClock(double[] dayKw) {
        Horizon horizon = input.horizon();
        int samples = (int) Math.max(1, horizon.interval().toMinutes() / SUN_MINUTES);
        return Numbers.array(horizon.count(), t -> {
            int first = horizon.time(t).local().toLocalTime().toSecondOfDay() / (60 * SUN_MINUTES);
            return IntStream.range(first, first + samples)
                    .mapToDouble(step -> dayKw[step % dayKw.length])
                    .average()
                    .orElseThrow();
        });
    }

    /** The PV that all the homes would have to export in an interval, if each had some. */
    double surplusKw(int t) {
        return Math.max(
                0, -sunny.stream().mapToDouble(home -> home.netDemandKw(t)).sum());
    }

    /** What a placement gives to one home. */
    enum Kit {
        NOTHING,
        PV,
        PV_AND_BATTERY,
        PV_AND_CAR,
        ALL
    }

    /** Each home's kit in one placement. In one draw, a larger share includes all the equipment of a smaller one. */
    List<Kit> kits(double share, int draw) {
        List<Home> given = input.homes();
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, given.size()).boxed().toList());
        Collections.shuffle(
                order,
                new Random(new SplittableRandom(terms.seed())
                        .longs()
                        .skip(draw)
                        .findFirst()
                        .orElseThrow()));
        order.sort(Comparator.comparing(h -> given.get(h).inverterKva() == 0));
        Kit[] kits = new Kit[given.size()];
        for (int place = 0; place < kits.length; place++) {
            boolean battery = isDue(place, terms.batteryShare());
            boolean pv = place < Math.round(share * kits.length);
            // The cars take the places that are left over, so that they do not go to just the homes that get a battery.
            boolean car = !isDue(place, 1 - terms.carShare());
            kits[order.get(place)] =
                    !pv ? Kit.NOTHING : battery ? (car ? Kit.ALL : Kit.PV_AND_BATTERY) : car ? Kit.PV_AND_CAR : Kit.PV;
        }
        return List.of(kits);
    }

    /** The homes with their kits, over one day. */
    List<Home> homes(List<Kit> kits, Horizon.Day day) {
        return IntStream.range(0, kits.size())
                .mapToObj(h -> kits.get(h) != Kit.NOTHING
                        ? equipped(h, kits.get(h)).part(day.first(), day.count())
                        : withoutPv(input.homes().get(h).part(day.first(), day.count())))
                .toList();
    }

    private Home equipped(int h, Kit kit) {
        Home home = sunny.get(h);
        if ((kit == Kit.PV_AND_BATTERY || kit == Kit.ALL) && !home.battery().usable()) {
            home = home.withBattery(terms.battery());
        }
        FlexibleLoad car = cars.get(h);
        if ((kit == Kit.PV_AND_CAR || kit == Kit.ALL)
                && home.flexibleLoads().stream().noneMatch(load -> load.name().equals(car.name()))) {
            home = home.withFlexibleLoads(
                    Stream.concat(home.flexibleLoads().stream(), Stream.of(car)).toList());
        }
        return home;
    }

    /** Whether a place in the order gets something that is spread evenly over a share of the places. */
    private static boolean isDue(int place, double share) {
        return Math.round((place + 1) * share) > Math.round(place * share);
    }

    /** A home whose own PV is left out loses its battery with it. */
    private static Home withoutPv(Home home) {
        return home.inverterKva() == 0
                ? home
                : home.withPv(0, new double[home.pvKw().size()])
                        .withBattery(Battery.NONE)
                        .withHybrid(false);
    }
}
