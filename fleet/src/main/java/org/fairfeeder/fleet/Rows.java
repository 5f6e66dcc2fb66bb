package org.fairfeeder.fleet;

import java.io.StringWriter;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fairfeeder.formats.internal.TableWriter;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.FeederTotals;
import org.fairfeeder.result.HomeResult;
import org.fairfeeder.result.Result;
import org.fairfeeder.result.Status;
import org.fairfeeder.result.Totals;

/** One feeder's rows of each table, as its days are solved. */
final class Rows {
    private static final int DECIMALS = 4;

    /** A home's energies and money, over some days. */
    private static final class Sums {
        int days;
        double pvKwh;
        double importedKwh;
        double exportedKwh;
        double curtailedKwh;
        double imposedKwh;
        double bill;
        double billChange;

        void add(HomeResult home) {
            days++;
            pvKwh += home.pvAvailableKwh();
            importedKwh += home.importedKwh();
            exportedKwh += home.exportedKwh();
            curtailedKwh += home.curtailed().totalKwh();
            imposedKwh += home.curtailedShare() * home.pvAvailableKwh();
            bill += home.bill();
            billChange += home.billChange();
        }

        double share() {
            return pvKwh > 0 ? imposedKwh / pvKwh : 0;
        }
    }

    private record Year(String home, int year, Scenario scenario) {}

    private final String feeder;
    private final Map<FleetTable, StringWriter> texts = new EnumMap<>(FleetTable.class);
    private final TableWriter days = table(FleetTable.DAYS);
    private final Map<Year, Sums> years = new LinkedHashMap<>();
    private final Map<Scenario, Map<String, Sums>> wholes = new HashMap<>();
    private final Map<Scenario, FeederTotals> totals = new LinkedHashMap<>();

    Rows(String feeder) {
        this.feeder = feeder;
    }

    private TableWriter table(FleetTable which) {
        StringWriter text = new StringWriter();
        TableWriter table = new TableWriter(text, which.header);
        text.getBuffer().setLength(0);
        texts.put(which, text);
        return table;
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
                                : "")
                .endRow();
        for (HomeResult home : result.homes()) {
            years.computeIfAbsent(new Year(home.home().name(), day.getYear(), result.scenario()), unused -> new Sums())
                    .add(home);
            wholes.computeIfAbsent(result.scenario(), unused -> new LinkedHashMap<>())
                    .computeIfAbsent(home.home().name(), unused -> new Sums())
                    .add(home);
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
                        0),
                FeederTotals::plus);
    }

    /** Adds the row of a day that has no schedule. Such a day counts as one on which a limit was broken. */
    void addFailure(LocalDate day, Scenario scenario, String status, String reason) {
        blank(days.name(feeder).word(day.toString()).word(scenario.label()).word(status), 13)
                .name(reason)
                .endRow();
        totals.merge(
                scenario,
                new FeederTotals(
                        feeder, scenario, 0, 1, 1, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, 0, 0, 0, 0),
                FeederTotals::plus);
    }

    /** The rows of a feeder that has no days at all. */
    Map<FleetTable, String> failed(String status, String reason) {
        blank(blank(days.name(feeder), 2).word(status), 13).name(reason).endRow();
        blank(table(FleetTable.FEEDERS).name(feeder).word("").word(status), 12)
                .name(reason)
                .endRow();
        return texts();
    }

    Map<FleetTable, String> finished(int homeCount, List<String> warnings) {
        TableWriter homes = table(FleetTable.HOMES);
        years.forEach((year, sums) -> {
            homes.name(feeder)
                    .name(year.home)
                    .number(year.year, 0)
                    .word(year.scenario.label())
                    .number(sums.days, 0);
            DoubleStream.of(
                            sums.pvKwh,
                            sums.importedKwh,
                            sums.exportedKwh,
                            sums.curtailedKwh,
                            sums.share(),
                            sums.bill,
                            sums.billChange)
                    .forEach(value -> homes.number(value, DECIMALS));
            homes.endRow();
        });
        TableWriter feeders = table(FleetTable.FEEDERS);
        totals.forEach((scenario, sums) -> {
            Optional<Map.Entry<String, Sums>> worst = wholes.getOrDefault(scenario, Map.of()).entrySet().stream()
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
                    .name(warnings.stream().findFirst().orElse(""))
                    .endRow();
        });
        return texts();
    }

    private Map<FleetTable, String> texts() {
        return texts.entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, text -> text.getValue().toString()));
    }
}
