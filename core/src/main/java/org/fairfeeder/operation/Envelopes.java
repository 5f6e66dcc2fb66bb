package org.fairfeeder.operation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Ledger;
import org.fairfeeder.model.LossTotals;
import org.fairfeeder.model.Series;
import org.fairfeeder.options.Grouping;
import org.fairfeeder.options.Scenario;

/**
 * Operating envelopes: limits on each home's export and import. The terms say in which situations they are safe.
 * Homes that are not controlled get none, and are taken to follow their forecasts to within a margin.
 *
 * @param homes one for each controlled home, in the case's order
 * @param checks one for each interval
 * @param terms the guarantee, the margins and the floors
 * @param earlier the ledger that set the homes' priorities
 * @param other the envelopes under the other guarantee, if the terms asked for the cost of the guarantee
 */
public record Envelopes(
        Case input,
        Scenario scenario,
        Grouping grouping,
        List<HomeEnvelope> homes,
        List<EnvelopeCheck> checks,
        EnvelopeTerms terms,
        Ledger earlier,
        Optional<Envelopes> other) {
    /** A limit that is below its floor, because the floor is not safe. */
    public record Shortfall(HomeEnvelope home, int interval, boolean export, double floorKw) {}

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

    /** Envelopes on the usual terms. */
    public Envelopes(
            Case input, Scenario scenario, Grouping grouping, List<HomeEnvelope> homes, List<EnvelopeCheck> checks) {
        this(input, scenario, grouping, homes, checks, EnvelopeTerms.USUAL, Ledger.EMPTY, Optional.empty());
    }

    /** These envelopes, beside those of the other guarantee. */
    public Envelopes comparedWith(Envelopes those) {
        return new Envelopes(input, scenario, grouping, homes, checks, terms, earlier, Optional.of(those));
    }

    /** The mean limit on export, or on import, over all the homes and intervals. */
    public double meanLimitKw(boolean export) {
        return homes.stream()
                        .mapToDouble(each -> each.limitKw(export).sum())
                        .average()
                        .orElse(0)
                / checks.size();
    }

    /** What a figure is under {@link Guarantee#TOGETHER}, less what it is under {@link Guarantee#ANY_MIX}. It is empty unless both were found. */
    public OptionalDouble gainOfTogether(ToDoubleFunction<Envelopes> figure) {
        double sign = terms.guarantee() == Guarantee.TOGETHER ? 1 : -1;
        return other.stream()
                .mapToDouble(those -> sign * (figure.applyAsDouble(this) - figure.applyAsDouble(those)))
                .findFirst();
    }

    /** Every limit that is more than a watt below its floor, in the order of time. */
    public Stream<Shortfall> belowFloors() {
        return IntStream.range(0, terms.exportFloorKw() + terms.importFloorKw() > 0 ? checks.size() : 0)
                .boxed()
                .flatMap(t -> homes.stream()
                        .flatMap(each -> Stream.of(true, false)
                                .map(export -> new Shortfall(each, t, export, terms.floorKw(each.home(), export)))
                                .filter(floor -> each.limitKw(floor.export).get(t) < floor.floorKw - 0.001)));
    }

    /** The earlier ledger, with each controlled home's PV and the forecast surplus that its limits hold back. No money is added. */
    public Ledger ledger() {
        double hours = input.horizon().intervalHours();
        Map<String, LossTotals> totals = new LinkedHashMap<>();
        for (HomeEnvelope each : homes) {
            if (earlier.reaches(each.home().name(), input.horizon().start())) {
                totals.put(
                        each.home().name(),
                        new LossTotals(
                                0,
                                0,
                                hours * each.home().pvKw().sum(),
                                hours
                                        * IntStream.range(0, checks.size())
                                                .mapToDouble(each::surplusOverLimitKw)
                                                .sum()));
            }
        }
        return earlier.plus(input.horizon(), totals);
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
