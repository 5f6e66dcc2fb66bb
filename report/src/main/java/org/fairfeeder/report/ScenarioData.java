package org.fairfeeder.report;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.Price;
import org.fairfeeder.model.Series;
import org.fairfeeder.model.Tariff;
import org.fairfeeder.options.Rule;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.AgainstToday;
import org.fairfeeder.result.Fairness;
import org.fairfeeder.result.HomeResult;
import org.fairfeeder.result.Iteration;
import org.fairfeeder.result.Reading;
import org.fairfeeder.result.Result;
import org.fairfeeder.result.Search;
import org.fairfeeder.result.Totals;

/** The data of one schedule. */
final class ScenarioData {
    private static final int MOST_VIOLATIONS = 200;
    private static final int MOST_FINDINGS = 10;
    private static final int MOST_NAMED = 5;

    private final Selection selection;
    private final Areas areas;
    private final Zones zones;
    private final ToIntFunction<String> drawn;

    /** The function {@code drawn} gives a bus's number on the map, from its name. */
    ScenarioData(Selection selection, Areas areas, Zones zones, ToIntFunction<String> drawn) {
        this.selection = selection;
        this.areas = areas;
        this.zones = zones;
        this.drawn = drawn;
    }

    static Data named(Scenario scenario) {
        return new Data()
                .put("letter", scenario.label())
                .put("description", scenario.description())
                .put("rule", scenario.rule().map(Rule::label))
                .put("voltVar", scenario.voltVar())
                .put("exportLimitKw", scenario.exportLimitKw());
    }

    /** Returns each home's series at the given intervals, in one array with one home after another. */
    static <T> Object cells(List<T> homes, int[] steps, Function<T, Series> series) {
        float[] cells = new float[homes.size() * steps.length];
        int cell = 0;
        for (T home : homes) {
            Series values = series.apply(home);
            for (int t : steps) {
                cells[cell++] = (float) values.get(t);
            }
        }
        return Data.rows(cells, steps.length);
    }

    /** The figures of the whole horizon. */
    static Data figures(Result result) {
        Totals totals = result.totals();
        Fairness fairness = result.fairness();
        Search search = result.search();
        return named(result.scenario())
                .put("method", search.method().label())
                .put("groups", search.grouping().label())
                .put("status", result.status().label())
                .put("converged", search.converged())
                .put("timedOut", search.timedOut())
                .put("iterations", search.iterations().size())
                .put("cost", totals.cost())
                .put("bills", totals.bills())
                .put("gridCost", totals.gridCost())
                .put("wearCost", totals.wearCost())
                .put("pvKwh", totals.pvAvailableKwh())
                .put("curtailedKwh", totals.curtailedKwh())
                .put("inverterKwh", totals.curtailed().inverterKwh())
                .put("limitKwh", totals.curtailed().exportLimitKwh())
                .put("priceKwh", totals.curtailed().negativePriceKwh())
                .put("ruleKwh", totals.curtailed().ruleKwh())
                .put("disconnectedKwh", totals.curtailed().disconnectedKwh())
                .put("today", AgainstToday.of(result).map(ScenarioData::today))
                .put("lossesKwh", totals.lossesKwh())
                .put("minV", totals.minVoltageV())
                .put("maxV", totals.maxVoltageV())
                .put("costOfFairness", fairness.costOfFairness())
                .put("variation", fairness.coefficientOfVariation())
                .put("jain", fairness.jainIndex(result.scenario()))
                .put("jainCurtailed", fairness.jainCurtailed())
                .put("jainShare", fairness.jainShare())
                .put("jainExported", fairness.jainExported())
                .put(
                        "worst",
                        fairness.worstOff()
                                .map(home -> new Data()
                                        .put("name", home.home().name())
                                        .put("share", home.curtailedShare())
                                        .put("billChange", billChange(home))))
                .put(
                        "worstBenefit",
                        result.worstInBenefit()
                                .map(home -> new Data()
                                        .put("name", home.home().name())
                                        .put("share", home.benefitLostShare())))
                .put("worseCount", result.worseThanNoEquipment().size())
                .put(
                        "worseNames",
                        result.worseThanNoEquipment().stream()
                                .limit(MOST_NAMED)
                                .map(home -> home.home().name())
                                .toList())
                .put(
                        "cap",
                        result.cap()
                                .map(cap -> new Data()
                                        .put(
                                                "of",
                                                cap.measure().noun()
                                                        + (cap.earlierDays()
                                                                ? ", over all the days of the ledger"
                                                                : ""))
                                        .put("earlierDays", cap.earlierDays())
                                        .put("maxLoss", cap.maxLoss())
                                        .put("met", cap.met())
                                        .put("explanation", cap.explanation())))
                .put("violationCount", result.violations().size());
    }

    private static Data today(AgainstToday change) {
        return new Data()
                .put("minV", change.today().minVoltageV())
                .put("maxV", change.today().maxVoltageV())
                .put("curtailedKwh", change.today().curtailedKwh())
                .put("costChange", change.costChange())
                .put("billsChange", change.billsChange())
                .put("payingLess", change.homesPayingLess())
                .put("payingMore", change.homesPayingMore());
    }

    /** The change from today's bill. If that was not measured, it is the change from scenario A. */
    private static double billChange(HomeResult home) {
        return home.billChangeToday().orElse(home.billChange());
    }

    Data of(Result result) {
        int worst = Selection.worstInterval(result);
        List<Iteration> rounds = result.search().iterations();
        Voltages voltages = new Voltages(result, areas, zones, selection.steps);
        Timeline timeline = new Timeline(result.input().horizon());
        return figures(result)
                .put("findings", result.findings().stream().limit(MOST_FINDINGS).toList())
                .put("findingCount", result.findings().size())
                .put("controls", ControlData.of(result, timeline))
                .put("areas", areas.areSeveral() ? AreaData.of(result, areas, voltages, selection.steps) : null)
                .put("explanations", result.explanations())
                .put(
                        "violations",
                        result.violations().stream()
                                .limit(MOST_VIOLATIONS)
                                .map(violation -> reading(violation.worst()).put("intervals", violation.intervals()))
                                .toList())
                .put(
                        "margins",
                        result.margins().stream()
                                .map(margin -> reading(margin.nearest())
                                        .put("tolerance", margin.tolerance())
                                        .put("places", margin.places()))
                                .toList())
                .put(
                        "paperSettings",
                        result.search()
                                .paper()
                                .map(paper -> paper.settings().entrySet().stream()
                                        .map(setting -> List.of(setting.getKey().label(), setting.getValue()))
                                        .toList()))
                .put("primalKw", Data.floats(rounds, Iteration::primalResidualKw))
                .put("dual", Data.floats(rounds, Iteration::dualResidual))
                .put(
                        "timeline",
                        new Data()
                                .put("levels", voltages.timelines(timeline))
                                .put(
                                        "sourceKw",
                                        timeline.mean(
                                                t -> result.intervals().get(t).sourceKw()))
                                .put(
                                        "curtailedKw",
                                        timeline.mean(
                                                t -> result.intervals().get(t).curtailedKw())))
                .put("worstStep", Math.max(0, Arrays.binarySearch(selection.steps, worst)))
                .put(
                        "binding",
                        Arrays.stream(selection.steps)
                                .mapToObj(
                                        t -> result.intervals().get(t).binding().map(this::reading))
                                .toList())
                .put(
                        "stepCurtailedKw",
                        Data.floats(
                                selection.steps.length,
                                step -> result.intervals()
                                        .get(selection.steps[step])
                                        .curtailedKw()))
                .put(
                        "stepSourceKw",
                        Data.floats(
                                selection.steps.length,
                                step -> result.intervals()
                                        .get(selection.steps[step])
                                        .sourceKw()))
                .put("zoneV", Data.rows(voltages.cells, zones.cells()))
                .put("homes", homes(result));
    }

    private Data reading(Reading reading) {
        return described(reading)
                .put("area", areas.ofBus[areas.busOf(reading.site())])
                .put("buses", reading.site().buses().stream().mapToInt(drawn).toArray());
    }

    static Data described(Reading reading) {
        return new Data()
                .put("kind", reading.kind().description())
                .put("unit", reading.kind().unit())
                .put("place", reading.place())
                .put("time", reading.time().toString())
                .put("value", reading.value())
                .put("limit", reading.limit())
                .put("excess", reading.excess());
    }

    /** Some homes' totals. */
    static Data totals(List<HomeResult> homes) {
        return new Data()
                .put("pvKwh", Data.floats(homes, HomeResult::pvAvailableKwh))
                .put("exportedKwh", Data.floats(homes, HomeResult::exportedKwh))
                .put("curtailedKwh", Data.floats(homes, home -> home.curtailed().totalKwh()))
                .put(
                        "disconnectedKwh",
                        Data.floats(homes, home -> home.curtailed().disconnectedKwh()))
                .put("share", Data.floats(homes, HomeResult::curtailedShare))
                .put("bill", Data.floats(homes, HomeResult::bill))
                .put("benefit", Data.floats(homes, HomeResult::benefit))
                .put(
                        "unrestricted",
                        Data.floats(homes, home -> home.unrestrictedShare().orElse(-1)))
                .put("loss", Data.floats(homes, HomeResult::billChange))
                .put("billChange", Data.floats(homes, ScenarioData::billChange));
    }

    private Data homes(Result result) {
        List<HomeResult> detailed =
                selection.detailed.stream().map(result.homes()::get).toList();
        int[] steps = selection.steps;
        return totals(selection.listed.stream().map(result.homes()::get).toList())
                .put(
                        "curtailedKw",
                        cells(detailed, steps, home -> home.schedule().curtailedKw()))
                .put(
                        "disconnectedKw",
                        result.totals().curtailed().disconnectedKwh() > 0
                                ? cells(detailed, steps, home -> home.schedule().disconnectedKw())
                                : null)
                .put("loadsKw", DeviceData.loadsKw(detailed, steps))
                .put("batteryKw", cells(detailed, steps, home -> home.schedule().batteryKw()))
                .put("storedKwh", cells(detailed, steps, home -> home.schedule().socKwh()))
                .put("kvar", cells(detailed, steps, home -> home.schedule().qKvar()))
                .put("voltageV", cells(detailed, steps, home -> home.schedule().voltageV()))
                .put("billSoFar", billsSoFar(result, detailed, steps));
    }

    /** Returns each home's cumulative bill, from the start of the first step to the end of each step. */
    private static Object billsSoFar(Result result, List<HomeResult> homes, int[] steps) {
        Horizon horizon = result.input().horizon();
        IdentityHashMap<Price, Series> prices = new IdentityHashMap<>();
        return cells(homes, steps, home -> {
            Tariff tariff = home.home().tariff().orElse(result.input().tariff());
            Series imports = prices.computeIfAbsent(tariff.importPrice(), price -> price.over(horizon));
            Series feedIn = prices.computeIfAbsent(tariff.feedIn(), price -> price.over(horizon));
            double[] bills = new double[steps[steps.length - 1] + 1];
            for (int t = steps[0]; t < bills.length; t++) {
                double kw = home.schedule().gridKw().get(t);
                bills[t] =
                        (t == 0 ? 0 : bills[t - 1]) + horizon.intervalHours() * kw * (kw > 0 ? imports : feedIn).get(t);
            }
            return Series.of(bills);
        });
    }
}
