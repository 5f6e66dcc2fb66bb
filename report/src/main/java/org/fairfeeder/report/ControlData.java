package org.fairfeeder.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.fairfeeder.circuit.ControlPosition.Rest;
import org.fairfeeder.model.Case;
import org.fairfeeder.result.ControlResult;
import org.fairfeeder.result.Result;

/** The data of what moves apart from the homes: the regulators, the capacitors and the voltage of the sources. */
final class ControlData {
    /** The most controls of one scenario whose positions the page holds. */
    private static final int MOST_CHARTED = 100;

    private static final int MOST_SOURCE_LINES = 12;

    private ControlData() {}

    /** The controls, in the order in which they need attention: by hunting, then end stops, then operations. */
    static List<Data> of(Result result, Timeline timeline) {
        List<ControlResult> controls = result.controls().stream()
                .sorted(Comparator.comparingInt((ControlResult control) -> -control.intervals(Rest.HUNTING))
                        .thenComparingInt(control -> -control.intervals(Rest.END_STOP))
                        .thenComparingInt(control -> -control.operations()))
                .toList();
        List<Data> all = new ArrayList<>();
        for (ControlResult control : controls) {
            Data data = new Data()
                    .put("name", control.name())
                    .put("kind", control.kind().label())
                    .put("range", new int[] {control.lowest(), control.highest()})
                    .put("used", List.of(Collections.min(control.positions()), Collections.max(control.positions())))
                    .put("operations", control.operations())
                    .put("endStop", control.intervals(Rest.END_STOP))
                    .put("hunting", control.intervals(Rest.HUNTING));
            if (all.size() < MOST_CHARTED) {
                data.put("positions", timeline.mean(t -> control.positions().get(t)))
                        .put("unsettled", timeline.most(t -> control.rests().get(t) == Rest.SETTLED ? 0 : 1));
            }
            all.add(data);
        }
        return all;
    }

    /** The source voltages that the case gives, with the voltage that the network states for each supply. */
    static List<Data> sources(Case input) {
        Timeline timeline = new Timeline(input.horizon());
        return input.sourceVoltages().stream()
                .filter(source ->
                        Arrays.stream(source.voltageV().toArray()).distinct().count() > 1)
                .limit(MOST_SOURCE_LINES)
                .map(source -> new Data()
                        .put("supply", source.supply())
                        .put("phase", source.phase())
                        .put("statedV", statedV(input, source.supply()))
                        .put("voltageV", timeline.mean(source.voltageV()::get)))
                .toList();
    }

    private static double statedV(Case input, String name) {
        return input.network().asCircuit().circuit().supplies().stream()
                .filter(supply -> supply.name().equals(name))
                .findFirst()
                .orElseThrow()
                .voltageV();
    }
}
