package org.fairfeeder.internal.link;

import org.fairfeeder.internal.util.Numbers;
import org.fairfeeder.model.GridCost;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.Series;
import org.fairfeeder.model.Tariff;

/** The tariff by interval, and the grid cost. Both sides know them. */
public final class Prices {
    public final double[] importPrice;
    public final double[] feedIn;
    public final GridCost gridCost;
    public final double hours;

    /** A typical price a kWh. Every tolerance and penalty on money is a multiple of it, so no currency is special. */
    public final double scale;

    public Prices(Tariff tariff, GridCost gridCost, Horizon horizon) {
        Series imports = tariff.importPrice().over(horizon);
        importPrice = imports.toArray();
        feedIn = tariff.feedIn().over(horizon).toArray();
        this.gridCost = gridCost;
        hours = horizon.intervalHours();
        double typical = imports.sum() / imports.size();
        double marginalAtTenKw = gridCost.linear() + 20 * gridCost.quadratic();
        scale = typical > 0 ? typical : marginalAtTenKw > 0 ? marginalAtTenKw : 1;
    }

    public int intervals() {
        return feedIn.length;
    }

    /** What a curtailed kWh counts as. It is never quite free, so that it is avoided even with no feed-in tariff. */
    public double curtailment(int interval) {
        return Numbers.max(feedIn[interval], 1e-3 * scale);
    }

    /** What a home pays for one interval at a power that is positive when importing. */
    public double bill(int interval, double gridKw) {
        return hours * gridKw * (gridKw > 0 ? importPrice[interval] : feedIn[interval]);
    }
}
