package org.fairfeeder.fleet;

import java.io.StringWriter;
import java.time.LocalDate;
import java.util.BitSet;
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
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.FeederTotals;
import org.fairfeeder.result.HomeResult;
import org.fairfeeder.result.Result;
import org.fairfeeder.result.Status;
import org.fairfeeder.result.Totals;

/** One feeder's rows of each table, as its days are solved. */
final class Rows {
    static final int DECIMALS = 4;

    /** A home's energies and money, over some days. */
    private static final class Sums {
        /** The days of the year that have a result. */
        final BitSet dates = new BitSet();

        double pvKwh;
        double importedKwh;
        double exportedKwh;
        double curtailedKwh;
        double disconnectedKwh;
        double imposedKwh;
        double bill;
        double billChange;

        void add(LocalDate day, HomeResult home) {
            dates.set(day.getDayOfYear());
            pvKwh += home.pvAvailableKwh();
            importedKwh += home.importedKwh();
            exportedKwh += home.exportedKwh();
            curtailedKwh += home.curtailed().totalKwh();
            disconnectedKwh += home.curtailed().disconnectedKwh();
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
    private final boolean wide;
    private final TableWriter days;
    private final Map<Year, Sums> years = new LinkedHashMap<>();
    private final Map<Scenario, Map<String, Sums>> wholes = new HashMap<>();
    private final Map<Scenario, FeederTotals> totals = new LinkedHashMap<>();

    /** Wide rows have the further columns of {@link FleetTable}. */
    Rows(String feeder, boolean wide) {
        this.feeder = feeder;
        this.wide = wide;
        days = table(FleetTable.DAYS);
    }

    private TableWriter table(FleetTable which) {
        StringWriter text = new StringWriter();
        texts.put(which, text);
        return which.writer(text, wide);
    }

    /** Ends a row, with the further cells if it is wide. */
    private void end(TableWriter table, OptionalDouble... further) {
        for (int i = 0; wide && i < further.length; i++) {
            table.number(further[i], DECIMALS);
        }
        table.endRow();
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
                                : "");
        double disconnectedKwh = result.homes().stream()
                .mapToDouble(home -> home.curtailed().disconnectedKwh())
                .sum();
        end(days, OptionalDouble.of(disconnectedKwh));
        for (HomeResult home : result.homes()) {
            years.computeIfAbsent(new Year(home.home().name(), day.getYear(), result.scenario()), unused -> new Sums())
                    .add(day, home);
            wholes.computeIfAbsent(result.scenario(), unused -> new LinkedHashMap<>())
                    .computeIfAbsent(home.home().name(), unused -> new Sums())
                    .add(day, home);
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
                        disconnectedKwh),
                FeederTotals::plus);
    }

    /** Adds the row of a day that has no schedule. Such a day counts as one on which a limit was broken. */
    void addFailure(LocalDate day, Scenario scenario, String status, String reason) {
        blank(days.name(feeder).word(day.toString()).word(scenario.label()).word(status), 13)
                .name(reason);
        end(days, OptionalDouble.empty());
        totals.merge(
                scenario,
                new FeederTotals(
                        feeder, scenario, 0, 1, 1, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, 0, 0, 0, 0),
                FeederTotals::plus);
    }

    /** The rows of a feeder that has no days at all. */
    Map<FleetTable, String> failed(String status, String reason) {
        end(blank(blank(days.name(feeder), 2).word(status), 13).name(reason), OptionalDouble.empty());
        end(
                blank(table(FleetTable.FEEDERS).name(feeder).word("").word(status), 12)
                        .name(reason),
                OptionalDouble.empty());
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
                            sums.pvKwh,
                            sums.importedKwh,
                            sums.exportedKwh,
                            sums.curtailedKwh,
                            sums.share(),
                            sums.bill,
                            sums.billChange)
                    .forEach(value -> homes.number(value, DECIMALS));
            end(homes, OptionalDouble.of(sums.disconnectedKwh), billChangeToday(year, sums));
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
                    .name(warnings.stream().findFirst().orElse(""));
            end(feeders, OptionalDouble.of(whole.disconnectedKwh()));
        });
        return texts();
    }

    /** A home's bill less its bill in the scenario today, if both are for the same days. */
    private OptionalDouble billChangeToday(Year year, Sums sums) {
        Sums today = years.get(new Year(year.home, year.year, Scenario.TODAY));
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
