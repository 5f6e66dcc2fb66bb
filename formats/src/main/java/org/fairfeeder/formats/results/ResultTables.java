package org.fairfeeder.formats.results;

import java.io.Writer;
import org.fairfeeder.formats.internal.TableWriter;
import org.fairfeeder.model.Home;
import org.fairfeeder.result.HomeResult;
import org.fairfeeder.result.HomeSchedule;
import org.fairfeeder.result.IntervalResult;
import org.fairfeeder.result.Iteration;
import org.fairfeeder.result.Reading;
import org.fairfeeder.result.Result;

/** The CSV files of one result. */
final class ResultTables {
    /**
     * The number of decimals for powers. It is enough for a year of rounded battery powers to add up to the stored
     * energy.
     */
    static final int POWER = 6;

    static final int FIGURE = 4;

    private ResultTables() {}

    static void schedule(Result result, Writer out) {
        TableWriter table = new TableWriter(
                out,
                "time,home,demand_kw,pv_available_kw,pv_kw,curtailed_kw,battery_kw,soc_kwh,grid_kw,q_kvar,voltage_v,"
                        + "curtailed_inverter_kw,curtailed_export_limit_kw,curtailed_rule_kw,demand_kvar,curtailed_negative_price_kw");
        for (int t = 0; t < result.intervals().size(); t++) {
            String time = result.intervals().get(t).time().toString();
            for (HomeResult each : result.homes()) {
                Home home = each.home();
                HomeSchedule schedule = each.schedule();
                table.word(time)
                        .name(home.name())
                        .number(home.demandKw().get(t), POWER)
                        .number(home.pvKw().get(t), POWER)
                        .number(schedule.pvKw().get(t), POWER)
                        .number(schedule.curtailedKw().get(t), POWER)
                        .number(schedule.batteryKw().get(t), POWER)
                        .number(schedule.socKwh().get(t), POWER)
                        .number(schedule.gridKw().get(t), POWER)
                        .number(schedule.qKvar().get(t), POWER)
                        .number(schedule.voltageV().get(t), FIGURE)
                        .number(schedule.inverterCurtailedKw().get(t), POWER)
                        .number(schedule.limitCurtailedKw().get(t), POWER)
                        .number(schedule.ruleCurtailedKw().get(t), POWER)
                        .number(home.demandKvar(t), POWER)
                        .number(schedule.priceCurtailedKw().get(t), POWER)
                        .endRow();
            }
        }
    }

    static void feeder(Result result, Writer out) {
        TableWriter table = new TableWriter(
                out,
                "time,source_kw,source_kvar,losses_kw,curtailed_kw,min_voltage_v,max_voltage_v,binding_limit,binding_place,binding_value");
        for (IntervalResult interval : result.intervals()) {
            table.word(interval.time().toString())
                    .number(interval.sourceKw(), FIGURE)
                    .number(interval.sourceKvar(), FIGURE)
                    .number(interval.lossesKw(), FIGURE)
                    .number(interval.curtailedKw(), FIGURE)
                    .number(interval.minVoltageV(), FIGURE)
                    .number(interval.maxVoltageV(), FIGURE);
            if (interval.binding().isPresent()) {
                Reading binding = interval.binding().get();
                table.word(binding.kind().label())
                        .name(binding.place())
                        .number(binding.value(), FIGURE)
                        .endRow();
            } else {
                table.word("").word("").word("").endRow();
            }
        }
    }

    static void homes(Result result, Writer out) {
        TableWriter table = new TableWriter(
                out,
                "home,bus,group,pv_available_kwh,imported_kwh,exported_kwh,curtailed_kwh,curtailed_inverter_kwh,"
                        + "curtailed_export_limit_kwh,curtailed_rule_kwh,curtailed_share,bill,bill_a,bill_change,curtailed_negative_price_kwh,wear_cost");
        for (HomeResult home : result.homes()) {
            table.name(home.home().name())
                    .name(home.home().bus())
                    .name(home.group())
                    .number(home.pvAvailableKwh(), FIGURE)
                    .number(home.importedKwh(), FIGURE)
                    .number(home.exportedKwh(), FIGURE)
                    .number(home.curtailed().totalKwh(), FIGURE)
                    .number(home.curtailed().inverterKwh(), FIGURE)
                    .number(home.curtailed().exportLimitKwh(), FIGURE)
                    .number(home.curtailed().ruleKwh(), FIGURE)
                    .number(home.curtailedShare(), FIGURE)
                    .number(home.bill(), FIGURE)
                    .number(home.bill() - home.billChange(), FIGURE)
                    .number(home.billChange(), FIGURE)
                    .number(home.curtailed().negativePriceKwh(), FIGURE)
                    .number(home.wearCost(), FIGURE)
                    .endRow();
        }
    }

    static void iterations(Result result, Writer out) {
        TableWriter table = new TableWriter(
                out,
                "iteration,primal_residual,dual_residual,penalty,curtailment_penalty,reactive_penalty,settled_cost");
        for (Iteration iteration : result.search().iterations()) {
            table.number(iteration.number(), 0)
                    .number(iteration.primalResidualKw(), POWER)
                    .number(iteration.dualResidual(), POWER)
                    .number(iteration.penalty(), POWER)
                    .number(iteration.curtailmentPenalty(), POWER)
                    .number(iteration.reactivePenalty(), POWER)
                    .number(iteration.settledCost(), FIGURE)
                    .endRow();
        }
    }
}
