package org.fairfeeder.operation;

import java.util.List;
import java.util.function.Function;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Series;
import org.fairfeeder.options.Grouping;
import org.fairfeeder.options.Scenario;

/**
 * Operating envelopes: limits on each home's export and import. A home's limits are safe whatever its neighbours do
 * within their own limits. Homes that are not controlled get none, and are taken to follow their forecasts.
 *
 * @param homes one for each controlled home, in the case's order
 * @param checks one for each interval
 */
public record Envelopes(
        Case input, Scenario scenario, Grouping grouping, List<HomeEnvelope> homes, List<EnvelopeCheck> checks) {
    /**
     * The import that a home is offered beyond its forecast need. This reserve has the same priority as forecast
     * export.
     */
    public static final double IMPORT_RESERVE_KW = 1.5;

    /** The most import that is offered to a connection with no stated limit, unless its forecast needs more. */
    public static final double UNSTATED_IMPORT_KW = 15;

    /** Copies the lists. */
    public Envelopes {
        homes = List.copyOf(homes);
        checks = List.copyOf(checks);
    }

    /** Whether every interval's checks pass. They fail only where a limit is broken even with every envelope at 0. */
    public boolean verified() {
        return checks.stream().allMatch(EnvelopeCheck::passed);
    }

    /** The forecast PV surplus that exceeds the export limits, without the effect of any battery. */
    public double surplusOverLimitKwh() {
        return overLimitKwh(-1, HomeEnvelope::exportLimitKw);
    }

    /**
     * The forecast net demand that exceeds the import limits. Net demand is demand minus PV, without the effect of any
     * battery.
     */
    public double demandOverLimitKwh() {
        return overLimitKwh(1, HomeEnvelope::importLimitKw);
    }

    private double overLimitKwh(int sign, Function<HomeEnvelope, Series> limitKw) {
        double sum = 0;
        for (HomeEnvelope each : homes) {
            for (int t = 0; t < checks.size(); t++) {
                sum += Math.max(
                        0,
                        sign * each.home().netDemandAfterClippingKw(t)
                                - limitKw.apply(each).get(t));
            }
        }
        return input.horizon().intervalHours() * sum;
    }
}
