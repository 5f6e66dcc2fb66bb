package org.fairfeeder.formats.results;

import java.io.Writer;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.fairfeeder.circuit.ControlKind;
import org.fairfeeder.formats.internal.TableWriter;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.AgainstToday;
import org.fairfeeder.result.CapResult;
import org.fairfeeder.result.Comparison;
import org.fairfeeder.result.Fairness;
import org.fairfeeder.result.Result;
import org.fairfeeder.result.Totals;
import org.fairfeeder.text.Text;

/** The scenarios side by side, a row each. */
final class ComparisonTable {
    private static final String FIGURES = "cost,bills,grid_cost,curtailed_kwh,losses_kwh,min_voltage_v,max_voltage_v,"
            + "violation_count,cost_of_fairness,coefficient_of_variation,jain_index,jain_curtailed,jain_share,"
            + "jain_exported,worst_off_home,worst_off_share";

    private static final String LAST = ",curtailed_disconnected_kwh,cost_change_today,bills_change_today,"
            + "worst_benefit_lost_share,homes_worse_than_no_equipment,homes_worse_than_today,max_loss";

    private ComparisonTable() {}

    static void write(Comparison comparison, Writer out) {
        boolean controlled = comparison.results().values().stream()
                .anyMatch(result -> !result.controls().isEmpty());
        String columns = FIGURES + (controlled ? ",tap_operations,capacitor_operations" : "") + LAST;
        TableWriter table = new TableWriter(out, "scenario,description,status," + columns);
        for (Scenario scenario : ResultFolder.COMPARED) {
            Result result = comparison.results().get(scenario);
            if (result == null && !comparison.failures().containsKey(scenario)) {
                continue;
            }
            table.word(scenario.label()).word(scenario.description());
            if (result == null) {
                table.word("no_power_flow");
                Arrays.stream(columns.split(",", -1)).forEach(column -> table.word(""));
            } else {
                figures(table.word(result.status().label()), result);
                if (controlled) {
                    table.number(ResultTables.operations(result, ControlKind.REGULATOR), 0)
                            .number(ResultTables.operations(result, ControlKind.CAPACITOR), 0);
                }
                table.number(result.totals().curtailed().disconnectedKwh(), ResultTables.FIGURE);
                AgainstToday.of(result)
                        .ifPresentOrElse(
                                change -> table.number(change.costChange(), ResultTables.FIGURE)
                                        .number(change.billsChange(), ResultTables.FIGURE),
                                () -> table.word("").word(""));
                table.number(result.worstBenefitLostShare(), ResultTables.FIGURE)
                        .number(result.worseThanNoEquipment().size(), 0)
                        .word(AgainstToday.of(result)
                                .map(change -> String.valueOf(change.homesPayingMore()))
                                .orElse(""))
                        .number(
                                result.cap().stream()
                                        .mapToDouble(CapResult::maxLoss)
                                        .findFirst(),
                                ResultTables.FIGURE);
            }
            table.endRow();
        }
    }

    static void frontier(Comparison comparison, Writer out) {
        TableWriter table = new TableWriter(out, "worst_benefit_lost_share,cost,curtailed_kwh,worst_off_share");
        for (Comparison.Point point : comparison.frontier()) {
            DoubleStream.of(
                            point.worstBenefitLostShare(),
                            point.cost(),
                            point.curtailedKwh(),
                            point.worstCurtailedShare())
                    .forEach(value -> table.number(value, ResultTables.FIGURE));
            table.endRow();
        }
    }

    private static void figures(TableWriter table, Result result) {
        int decimals = ResultTables.FIGURE;
        Totals totals = result.totals();
        Fairness fairness = result.fairness();
        table.number(totals.cost(), decimals)
                .number(totals.bills(), decimals)
                .number(totals.gridCost(), decimals)
                .number(totals.curtailedKwh(), decimals)
                .number(totals.lossesKwh(), decimals)
                .number(totals.minVoltageV(), decimals)
                .number(totals.maxVoltageV(), decimals)
                .number(result.violations().size(), 0)
                .number(fairness.costOfFairness(), decimals)
                .number(fairness.coefficientOfVariation(), decimals)
                .number(fairness.jainIndex(result.scenario()), decimals)
                .number(fairness.jainCurtailed(), decimals)
                .number(fairness.jainShare(), decimals)
                .number(fairness.jainExported(), decimals)
                .name(fairness.worstOff().map(worst -> worst.home().name()).orElse(""))
                .word(fairness.worstOff()
                        .map(worst -> Text.fixed(worst.curtailedShare(), decimals))
                        .orElse(""));
    }
}
