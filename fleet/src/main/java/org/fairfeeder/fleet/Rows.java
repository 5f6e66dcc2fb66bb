package org.fairfeeder.fleet;

import java.io.StringWriter;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fairfeeder.formats.internal.TableWriter;
import org.fairfeeder.model.LossMeasure;
import org.fairfeeder.model.LossTotals;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.CapResult;
import org.fairfeeder.result.FeederTotals;
import org.fairfeeder.result.HomeResult;
import org.fairfeeder.result.Result;
import org.fairfeeder.result.Status;
import org.fairfeeder.result.Totals;

/** One feeder's rows of each table, as its days are solved. */
final class Rows {
    static final int DECIMALS = 4;

    private record Year(String home, int year, Scenario scenario) {}

    private final String feeder;
    private final Map<FleetTable, StringWriter> texts = new EnumMap<>(FleetTable.class);

    private final TableWriter days;
    private final Map<Year, HomeSums> years = new LinkedHashMap<>();
    private final Map<Scenario, Map<String, HomeSums>> wholes = new HashMap<>();
    private final Map<Scenario, FeederTotals> totals = new LinkedHashMap<>();

    Rows(String feeder) {
        this.feeder = feeder;

        days = table(FleetTable.DAYS);
    }

    private TableWriter table(FleetTable which) {
        StringWriter text = new StringWriter();
        texts.put(which, text);
        return which.writer(text);
    }

    private static TableWriter blank(TableWriter table, int cells) {
        IntStream.range(0, cells).forEach(cell -> table.word(""));
        return table;
    }

    void add(LocalDate day, Result result) {
        Totals sums = result.totals();
        Optional<HomeResult> worst = result.fairness().worstOff();
        days.name(feeder)
                .word(day.toString())
                .word(result.scenario().label())
                .word(result.status().label())
                .word(String.valueOf(result.search().converged()))
                .number(result.intervals().size(), 0)
                .number(result.violations().size(), 0);
        DoubleStream.of(
                        sums.minVoltageV(),
                        sums.maxVoltageV(),
                        sums.pvAvailableKwh(),
                        sums.curtailedKwh(),
                        sums.lossesKwh(),
                        sums.bills(),
                        sums.cost())
                .forEach(value -> days.number(value, DECIMALS));
        days.number(result.fairness().jainIndex(result.scenario()), DECIMALS)
                .name(worst.map(home -> home.home().name()).orElse(""))
                .number(worst.stream().mapToDouble(HomeResult::curtailedShare).findFirst(), DECIMALS)
                .name(
                        result.status() == Status.INFEASIBLE
                                ? result.violations().get(0).worst().inWords()
                                : result.cap().flatMap(CapResult::explanation).orElse(""));
        double disconnectedKwh = result.homes().stream()
                .mapToDouble(home -> home.curtailed().disconnectedKwh())
                .sum();
        days.number(disconnectedKwh, DECIMALS)
                .number(result.worstBenefitLostShare(), DECIMALS)
                .number(result.worseThanNoEquipment().size(), 0)
                .number(result.cap().stream().mapToDouble(CapResult::maxLoss).findFirst(), DECIMALS)
                .word(result.cap().map(cap -> String.valueOf(cap.met())).orElse(""))
                .endRow();
        double hours = result.input().horizon().intervalHours();
        for (HomeResult home : result.homes()) {
            years.computeIfAbsent(
                            new Year(home.home().name(), day.getYear(), result.scenario()), unused -> new HomeSums())
                    .add(day, home, hours);
            wholes.computeIfAbsent(result.scenario(), unused -> new LinkedHashMap<>())
                    .computeIfAbsent(home.home().name(), unused -> new HomeSums())
                    .add(day, home, hours);
        }
        totals.merge(
                result.scenario(),
                new FeederTotals(
                        feeder,
                        result.scenario(),
                        0,
                        1,
                        result.violations().isEmpty() ? 0 : 1,
                        sums.minVoltageV(),
                        sums.maxVoltageV(),
                        sums.pvAvailableKwh(),
                        sums.curtailedKwh(),
                        sums.cost(),
                        0,
                        disconnectedKwh,
                        OptionalDouble.of(0),
                        result.missesCap() ? 1 : 0),
                FeederTotals::plus);
    }

    /** Adds the row of a day that has no schedule. Such a day counts as one on which a limit was broken. */
    void addFailure(LocalDate day, Scenario scenario, String status, String reason) {
        failure(
                FleetTable.DAYS,
                days.name(feeder).word(day.toString()).word(scenario.label()).word(status),
                4,
                reason);
        totals.merge(
                scenario,
                new FeederTotals(
                        feeder, scenario, 0, 1, 1, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, 0, 0, 0, 0),
                FeederTotals::plus);
    }

    /** Ends a row that has only its first cells and a reason. */
    private static void failure(FleetTable which, TableWriter table, int written, String reason) {
        which.columns().stream().skip(written).forEach(column -> table.name(column.equals("reason") ? reason : ""));
        table.endRow();
    }

    /** Each home's totals in a scenario, over all the days. */
    Map<String, LossTotals> losses(Scenario scenario) {
        Map<String, LossTotals> losses = new LinkedHashMap<>();
        wholes.getOrDefault(scenario, Map.of()).forEach((home, sums) -> losses.put(home, sums.losses));
        return losses;
    }

    /** The rows of a feeder that has no days at all. */
    Map<FleetTable, String> failed(String status, String reason) {
        failure(FleetTable.DAYS, blank(days.name(feeder), 2).word(status), 4, reason);
        failure(
                FleetTable.FEEDERS,
                table(FleetTable.FEEDERS).name(feeder).word("").word(status),
                3,
                reason);
        return texts();
    }

    Map<FleetTable, String> finished(int homeCount, List<String> warnings) {
        TableWriter homes = table(FleetTable.HOMES);
        years.forEach((year, sums) -> {
            homes.name(feeder)
                    .name(year.home)
                    .number(year.year, 0)
                    .word(year.scenario.label())
                    .number(sums.dates.cardinality(), 0);
            DoubleStream.of(
                            sums.losses.pvKwh(),
                            sums.importedKwh,
                            sums.exportedKwh,
                            sums.curtailedKwh,
                            sums.share(),
                            sums.bill,
                            sums.losses.loss())
                    .forEach(value -> homes.number(value, DECIMALS));
            OptionalDouble change = billChangeToday(year, sums);
            homes.number(sums.disconnectedKwh, DECIMALS)
                    .number(change, DECIMALS)
                    .number(sums.losses.benefit(), DECIMALS)
                    .number(sums.losses.share(LossMeasure.MONEY), DECIMALS)
                    .word(String.valueOf(sums.worseThanNoEquipment()))
                    .word(change.isPresent() ? String.valueOf(change.getAsDouble() > HomeSums.LEAST_CHANGE) : "")
                    .number(sums.exportingHours, DECIMALS)
                    .number(sums.unrestrictedShare(), DECIMALS)
                    .endRow();
        });
        TableWriter feeders = table(FleetTable.FEEDERS);
        totals.forEach((scenario, sums) -> {
            Optional<Map.Entry<String, HomeSums>> worst = wholes.getOrDefault(scenario, Map.of()).entrySet().stream()
                    .filter(home -> home.getValue().share() > 1e-6)
                    .max(Comparator.comparingDouble(home -> home.getValue().share()));
            FeederTotals whole = sums.plus(new FeederTotals(
                    feeder,
                    scenario,
                    homeCount,
                    0,
                    0,
                    sums.minVoltageV(),
                    sums.maxVoltageV(),
                    0,
                    0,
                    0,
                    worst.map(home -> home.getValue().share()).orElse(0.0)));
            feeders.name(feeder)
                    .word(scenario.label())
                    .word("solved")
                    .number(homeCount, 0)
                    .word(String.valueOf(whole.days()))
                    .word(String.valueOf(whole.daysBroken()));
            DoubleStream.of(
                            whole.minVoltageV(),
                            whole.maxVoltageV(),
                            whole.pvAvailableKwh(),
                            whole.curtailedKwh(),
                            whole.cost())
                    .forEach(value -> feeders.number(
                            DoubleStream.of(value).filter(Double::isFinite).findFirst(), DECIMALS));
            feeders.name(worst.map(Map.Entry::getKey).orElse(""))
                    .number(whole.worstShare(), DECIMALS)
                    .number(whole.unfairness(), DECIMALS)
                    .number(warnings.size(), 0)
                    .name(warnings.stream().findFirst().orElse(""));
            Collection<HomeSums> all = wholes.getOrDefault(scenario, Map.of()).values();
            double worstInBenefit = all.stream()
                    .filter(home -> home.losses.benefit() > 0 && (home.controlled || !scenario.isCoordinated()))
                    .mapToDouble(home -> home.losses.share(LossMeasure.MONEY))
                    .max()
                    .orElse(0);
            feeders.number(whole.disconnectedKwh(), DECIMALS)
                    .number(worstInBenefit, DECIMALS)
                    .word(String.valueOf(
                            all.stream().filter(HomeSums::worseThanNoEquipment).count()))
                    .word(scenario.maxLoss().isPresent() ? String.valueOf(whole.daysCapMissed()) : "")
                    .endRow();
        });
        return texts();
    }

    /** A home's bill less its bill in the scenario today, if both are for the same days. */
    private OptionalDouble billChangeToday(Year year, HomeSums sums) {
        HomeSums today = years.get(new Year(year.home, year.year, Scenario.TODAY));
        return today == null || !today.dates.equals(sums.dates)
                ? OptionalDouble.empty()
                : OptionalDouble.of(sums.bill - today.bill);
    }

    private Map<FleetTable, String> texts() {
        return texts.entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, text -> text.getValue().toString()));
    }
}
