package org.fairfeeder.report;

import java.util.BitSet;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.operation.EnvelopeCheck;
import org.fairfeeder.operation.EnvelopeTerms;
import org.fairfeeder.operation.Envelopes;
import org.fairfeeder.operation.HomeEnvelope;
import org.fairfeeder.result.Reading;

/** The data of a page of envelopes. */
final class EnvelopeData {
    /** The most homes times points that are charted. */
    private static final int MOST_CELLS = 400_000;

    private static final int MOST_LISTED = 12_000;
    private static final int MOST_BOUNDS = 200;

    /** A limit of the network, and how much it has held the envelopes down. */
    private static final class Bound {
        final int number;
        final Reading reading;
        final boolean export;
        final BitSet intervals = new BitSet();
        final BitSet homes = new BitSet();

        Bound(int number, Reading reading, boolean export) {
            this.number = number;
            this.reading = reading;
            this.export = export;
        }
    }

    private final Envelopes envelopes;
    private final Timeline timeline;
    private final Map<List<Object>, Bound> bounds = new LinkedHashMap<>();

    private EnvelopeData(Envelopes envelopes) {
        this.envelopes = envelopes;
        timeline = new Timeline(envelopes.input().horizon());
        for (int h = 0; h < envelopes.homes().size(); h++) {
            for (boolean export : new boolean[] {true, false}) {
                List<Optional<Reading>> readings = envelopes.homes().get(h).bounds(export);
                for (int t = 0; t < readings.size(); t++) {
                    if (readings.get(t).isPresent()) {
                        Bound bound = bound(readings.get(t).get(), export);
                        bound.intervals.set(t);
                        bound.homes.set(h);
                    }
                }
            }
        }
    }

    private Bound bound(Reading reading, boolean export) {
        return bounds.computeIfAbsent(
                List.of(reading.kind(), reading.place(), export), unused -> new Bound(bounds.size(), reading, export));
    }

    static Data of(Envelopes envelopes) {
        return new EnvelopeData(envelopes).data();
    }

    private Data data() {
        EnvelopeTerms terms = envelopes.terms();
        List<EnvelopeCheck> failed =
                envelopes.checks().stream().filter(check -> !check.passed()).toList();
        // The homes with the lowest export limits come first, so that they are kept in a large case.
        List<HomeEnvelope> homes = envelopes.homes().stream()
                .sorted(Comparator.comparingDouble(home ->
                        home.exportLimitKw().sum() - 1e-3 * home.home().pvKw().sum()))
                .limit(MOST_LISTED)
                .toList();
        int charted = MOST_CELLS / timeline.mean(t -> 0).length;
        Map<String, Long> belowFloor = envelopes
                .belowFloors()
                .collect(Collectors.groupingBy(each -> each.home().home().name(), Collectors.counting()));
        return SchedulesData.about(envelopes.input())
                .put("scenario", ScenarioData.named(envelopes.scenario()))
                .put(
                        "levels",
                        List.of(new Data()
                                .put("minV", envelopes.input().network().minVoltageV())
                                .put("maxV", envelopes.input().network().maxVoltageV())))
                .put("guarantee", terms.guarantee().label())
                .put("forecastMarginKw", terms.forecastMarginKw())
                .put("sourceMarginV", terms.sourceMarginV())
                .put("floorKw", List.of(terms.exportFloorKw(), terms.importFloorKw()))
                .put(
                        "belowFloor",
                        envelopes
                                .belowFloors()
                                .map(Envelopes.Shortfall::interval)
                                .distinct()
                                .count())
                .put("failed", failed.size())
                .put("firstFailure", failed.stream().findFirst().map(check -> ScenarioData.described(check.worstMix())))
                .put(
                        "narrower",
                        envelopes.checks().stream()
                                .filter(check -> !check.anyDemand() || !check.anyInverters())
                                .count())
                .put("controlledCount", envelopes.homes().size())
                .put("meanKw", List.of(envelopes.meanLimitKw(true), envelopes.meanLimitKw(false)))
                .put("overKwh", List.of(envelopes.surplusOverLimitKwh(), envelopes.demandOverLimitKwh()))
                .put(
                        "anyMixCostKw",
                        List.of(
                                envelopes.gainOfTogether(each -> each.meanLimitKw(true)),
                                envelopes.gainOfTogether(each -> each.meanLimitKw(false))))
                .put("street", List.of(spread(true), spread(false)))
                .put(
                        "boundNames",
                        bounds.values().stream()
                                .map(bound -> bound.reading.kind().description() + " at " + bound.reading.place())
                                .toList())
                .put(
                        "bounds",
                        bounds.values().stream()
                                .sorted(Comparator.comparingInt(bound -> -bound.intervals.cardinality()))
                                .limit(MOST_BOUNDS)
                                .map(this::row)
                                .toList())
                .put(
                        "homes",
                        IntStream.range(0, homes.size())
                                .mapToObj(h -> home(homes.get(h), h < charted)
                                        .put(
                                                "belowFloor",
                                                belowFloor.getOrDefault(
                                                        homes.get(h).home().name(), 0L)))
                                .toList());
    }

    private Data row(Bound bound) {
        Horizon horizon = envelopes.input().horizon();
        return new Data()
                .put("number", bound.number)
                .put("export", bound.export)
                .put("intervals", bound.intervals.cardinality())
                .put("homes", bound.homes.cardinality())
                .put("first", horizon.time(bound.intervals.nextSetBit(0)).toString())
                .put("last", horizon.time(bound.intervals.length() - 1).toString());
    }

    private Data spread(boolean export) {
        List<DoubleSummaryStatistics> kw = IntStream.range(0, envelopes.checks().size())
                .mapToObj(t -> envelopes.homes().stream()
                        .mapToDouble(home -> home.limitKw(export).get(t))
                        .summaryStatistics())
                .toList();
        return new Data()
                .put("least", timeline.least(t -> kw.get(t).getMin()))
                .put("mean", timeline.mean(t -> kw.get(t).getAverage()))
                .put("most", timeline.most(t -> kw.get(t).getMax()));
    }

    private Data home(HomeEnvelope envelope, boolean charted) {
        int count = envelopes.checks().size();
        return new Data()
                .put("name", envelope.home().name())
                .put("bus", envelope.home().bus())
                .put(
                        "meanKw",
                        List.of(
                                envelope.exportLimitKw().sum() / count,
                                envelope.importLimitKw().sum() / count))
                .put("leastKw", List.of(envelope.defaultExportKw(), envelope.defaultImportKw()))
                .put(
                        "surplusKwh",
                        envelopes.input().horizon().intervalHours()
                                * IntStream.range(0, count)
                                        .mapToDouble(envelope::surplusOverLimitKw)
                                        .sum())
                .put("netKw", charted ? timeline.mean(envelope.home()::netDemandAfterClippingKw) : null)
                .put("sides", charted ? List.of(side(envelope, true), side(envelope, false)) : null);
    }

    /** Where a point covers several intervals, it has their lowest limit, and one of the network's limits that bind in them. */
    private Data side(HomeEnvelope envelope, boolean export) {
        return new Data()
                .put("limitKw", timeline.least(envelope.limitKw(export)::get))
                .put(
                        "bound",
                        timeline.most(t -> envelope.bounds(export)
                                .get(t)
                                .map(reading -> bound(reading, export).number)
                                .orElse(-1)));
    }
}
