package org.fairfeeder.formats.results;

import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.internal.OutputFolder;
import org.fairfeeder.formats.internal.TableWriter;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.planning.Capacity;
import org.fairfeeder.planning.Placement;
import org.fairfeeder.planning.Spread;
import org.fairfeeder.planning.Threshold;
import org.fairfeeder.result.Status;

/** Writes a study of hosting capacity. As with any result, the folder appears whole or not at all. */
public final class CapacityFolder {
    /** The name of the table that has a row for each placement and scenario. */
    public static final String CAPACITY = "capacity.csv";

    /** The name of the table of the shares at which each threshold is first exceeded. */
    public static final String THRESHOLDS = "thresholds.csv";

    private static final int DECIMALS = ResultTables.FIGURE;

    private CapacityFolder() {}

    /** Checks that {@link #write} may write to the folder. Call this first, so that no study is wasted. */
    public static void check(Path folder, List<Extra<Capacity>> extras) throws BadInputException {
        Extra.check(folder, List.of(Path.of(CAPACITY), Path.of(THRESHOLDS)), extras);
    }

    /** Writes {@value #CAPACITY} and {@value #THRESHOLDS}. */
    public static void write(Capacity capacity, Path folder, List<Extra<Capacity>> extras) throws BadInputException {
        OutputFolder output = new OutputFolder(folder, true);
        output.add(Path.of(CAPACITY), out -> placements(capacity, out));
        output.add(Path.of(THRESHOLDS), out -> thresholds(capacity, out));
        Extra.commit(output, capacity, extras);
    }

    private static void placements(Capacity capacity, Writer out) {
        TableWriter table = new TableWriter(
                out,
                "pv_share,draw,scenario,status,curtailed_share,homes_over_limit,max_voltage_v,min_voltage_v,worst_off_share,pv_homes,pv_kva");
        for (Placement each : capacity.placements()) {
            table.exact(each.share())
                    .number(each.draw(), 0)
                    .word(each.scenario().label())
                    .word(each.status().map(Status::label).orElse("no_power_flow"))
                    .number(known(each.curtailedShare()), DECIMALS)
                    .word(each.status().isEmpty() ? "" : String.valueOf(each.homesOverLimit()))
                    .number(known(each.maxVoltageV()), DECIMALS)
                    .number(known(each.minVoltageV()), DECIMALS)
                    .number(known(each.worstShare()), DECIMALS)
                    .number(each.pvHomes(), 0)
                    .number(each.pvKva(), 1)
                    .endRow();
        }
    }

    private static OptionalDouble known(double value) {
        return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
    }

    private static void thresholds(Capacity capacity, Writer out) {
        TableWriter table = new TableWriter(out, "scenario,threshold,median_share,least_share,most_share");
        for (Scenario scenario : capacity.scenarios()) {
            for (Threshold threshold : Threshold.values()) {
                row(table, scenario, threshold.label(), capacity.first(scenario, threshold));
            }
            row(table, scenario, "capacity", capacity.hosted(scenario));
        }
        row(table, capacity.scenario(), "capacity_added", capacity.gain());
    }

    private static void row(TableWriter table, Scenario scenario, String threshold, Spread spread) {
        table.word(scenario.label())
                .word(threshold)
                .exact(spread.median())
                .exact(spread.least())
                .exact(spread.most())
                .endRow();
    }
}
