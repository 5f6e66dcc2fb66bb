package org.fairfeeder.formats.results;

import java.io.Writer;
import java.util.Map;
import java.util.OptionalDouble;
import org.fairfeeder.circuit.ControlKind;
import org.fairfeeder.formats.internal.TableWriter;
import org.fairfeeder.model.Series;
import org.fairfeeder.result.ControlResult;
import org.fairfeeder.result.HomeResult;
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
                        + "curtailed_export_limit_kwh,curtailed_rule_kwh,curtailed_share,bill,bill_a,bill_change,curtailed_negative_price_kwh,wear_cost,"
                        + "bill_today,bill_change_today,curtailed_disconnected_kwh,flexible_kwh,start_soc_kwh,controlled,"
                        + "benefit,benefit_lost_share,worse_than_no_equipment,worse_than_today,exporting_hours,unrestricted_share");
        double hours = result.input().horizon().intervalHours();
        for (HomeResult home : result.homes()) {
            OptionalDouble change = home.billChangeToday();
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
                    .number(change.isPresent() ? OptionalDouble.of(home.bill() - change.getAsDouble()) : change, FIGURE)
                    .number(change, FIGURE)
                    .number(home.curtailed().disconnectedKwh(), FIGURE)
                    .number(hours * home.schedule().flexibleKw().sum(), FIGURE)
                    .number(home.startKwh(), POWER)
                    .word(String.valueOf(home.home().controlled()))
                    .number(home.benefit(), FIGURE)
                    .number(home.benefitLostShare(), FIGURE)
                    .word(String.valueOf(home.worseThanNoEquipment()))
                    .word(change.isPresent() ? String.valueOf(home.worseThanToday()) : "")
                    .number(hours * home.exportingIntervals(), FIGURE)
                    .number(home.unrestrictedShare(), FIGURE)
                    .endRow();
        }
    }

    static void loads(Result result, Writer out) {
        TableWriter table = new TableWriter(out, "time,home,name,flexible_kw");
        for (int t = 0; t < result.intervals().size(); t++) {
            String time = result.intervals().get(t).time().toString();
            for (HomeResult home : result.homes()) {
                for (Map.Entry<String, Series> load : home.schedule().loadsKw().entrySet()) {
                    table.word(time)
                            .name(home.home().name())
                            .name(load.getKey())
                            .number(load.getValue().get(t), POWER)
                            .endRow();
                }
            }
        }
    }

    static void controls(Result result, Writer out) {
        TableWriter table = new TableWriter(out, "time,control,kind,position,operations,state");
        for (int t = 0; t < result.intervals().size(); t++) {
            String time = result.intervals().get(t).time().toString();
            for (ControlResult control : result.controls()) {
                int position = control.positions().get(t);
                table.word(time)
                        .name(control.name())
                        .word(control.kind().label())
                        .number(position, 0)
                        .number(Math.abs(position - control.positions().get(Math.max(0, t - 1))), 0)
                        .word(control.rests().get(t).label())
                        .endRow();
            }
        }
    }

    /** The operations of all the controls of one kind. */
    static int operations(Result result, ControlKind kind) {
        return result.controls().stream()
                .filter(control -> control.kind() == kind)
                .mapToInt(ControlResult::operations)
                .sum();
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
