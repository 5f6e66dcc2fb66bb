package org.fairfeeder.internal.prices;

import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.fairfeeder.internal.util.Numbers;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.GridCost;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.Tariff;

/** A tariff by interval, and the grid cost. Both the coordinator and the homes know them. */
public final class Prices {
    public final double[] importPrice;
    public final double[] feedIn;
    public final GridCost gridCost;
    public final Horizon horizon;
    public final double hours;

    /** Whether a home's bill is convex in every interval. */
    public final boolean convex;

    /**
     * A typical price per kWh. Every tolerance and penalty on money is a multiple of this price, so any currency works.
     */
    public final double scale;

    public Prices(Tariff tariff, GridCost gridCost, Horizon horizon) {
        this(tariff, gridCost, horizon, scale(List.of(tariff), gridCost, horizon));
    }

    private Prices(Tariff tariff, GridCost gridCost, Horizon horizon, double scale) {
        importPrice = tariff.importPrice().over(horizon).toArray();
        feedIn = tariff.feedIn().over(horizon).toArray();
        this.gridCost = gridCost;
        hours = horizon.intervalHours();
        this.scale = scale;
        this.horizon = horizon;
        convex = IntStream.range(0, feedIn.length).allMatch(this::isConvex);
    }

    private Prices(Prices whole, int first, int count) {
        importPrice = Arrays.copyOfRange(whole.importPrice, first, first + count);
        feedIn = Arrays.copyOfRange(whole.feedIn, first, first + count);
        gridCost = whole.gridCost;
        hours = whole.hours;
        scale = whole.scale;
        horizon = whole.horizon.part(first, count);
        convex = IntStream.range(0, count).allMatch(this::isConvex);
    }

    /** Each home's prices over some of the intervals. */
    public static Prices[] parts(Prices[] ofHomes, int first, int count) {
        IdentityHashMap<Prices, Prices> made = new IdentityHashMap<>();
        return Arrays.stream(ofHomes)
                .map(whole -> made.computeIfAbsent(whole, unused -> new Prices(whole, first, count)))
                .toArray(Prices[]::new);
    }

    /** Each home's prices, all with one scale. Homes on the same tariff share one object. */
    public static Prices[] ofHomes(Case input) {
        List<Tariff> tariffs = input.homes().stream()
                .map(home -> home.tariff().orElse(input.tariff()))
                .toList();
        IdentityHashMap<Tariff, Prices> made = new IdentityHashMap<>();
        // Comparing long tariffs is slow. So repeated references to one object are dropped before any values are
        // compared.
        Set<Tariff> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        double scale = scale(tariffs.stream().filter(seen::add).distinct().toList(), input.gridCost(), input.horizon());
        return tariffs.stream()
                .map(tariff -> made.computeIfAbsent(
                        tariff, unused -> new Prices(tariff, input.gridCost(), input.horizon(), scale)))
                .toArray(Prices[]::new);
    }

    private static double scale(List<Tariff> tariffs, GridCost gridCost, Horizon horizon) {
        double typical = 0;
        for (Tariff tariff : tariffs) {
            double sum = 0;
            for (double price : tariff.importPrice().over(horizon).toArray()) {
                sum += Math.abs(price);
            }
            typical += sum / horizon.count() / tariffs.size();
        }
        double marginalAtTenKw = gridCost.linear() + 20 * gridCost.quadratic();
        return typical > 0 ? typical : marginalAtTenKw > 0 ? marginalAtTenKw : 1;
    }

    /** Whether each further kW costs a home at least as much as the last. Export that would be charged for is given up. */
    public boolean isConvex(int interval) {
        return importPrice[interval] >= Numbers.max(0, feedIn[interval]);
    }

    public int intervals() {
        return feedIn.length;
    }

    /**
     * The cost that is given to a curtailed kWh. It is always above zero, so that curtailment is avoided even with no
     * feed-in tariff.
     */
    public double curtailment(int interval) {
        return Numbers.max(feedIn[interval], 1e-3 * scale);
    }

    /**
     * The most that a home with this export limit exports. It is 0 while the feed-in price is negative, because the
     * home would have to pay to export.
     */
    public double exportLimitKw(int interval, double maxExportKw) {
        return feedIn[interval] < 0 ? 0 : maxExportKw;
    }

    /** What a home pays for one interval at a power that is positive when importing. */
    public double bill(int interval, double gridKw) {
        return hours * gridKw * (gridKw > 0 ? importPrice[interval] : feedIn[interval]);
    }
}
