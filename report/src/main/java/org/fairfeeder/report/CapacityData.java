package org.fairfeeder.report;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.fairfeeder.model.Network;
import org.fairfeeder.model.VoltageLevel;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.planning.Capacity;
import org.fairfeeder.planning.Placement;
import org.fairfeeder.planning.Spread;
import org.fairfeeder.planning.Threshold;

/** The data of a page of hosting capacity. */
final class CapacityData {
    private CapacityData() {}

    static Data of(Capacity capacity) {
        Network network = capacity.day().network();
        double tolerable = capacity.terms().tolerableLoss();
        return SchedulesData.about(capacity.day())
                .put(
                        "levels",
                        SchedulesData.levels(List.of(new VoltageLevel(
                                network.nominalVoltageV(), network.minVoltageV(), network.maxVoltageV()))))
                .put("answer", capacity.answer())
                .put("background", capacity.background())
                .put("shares", capacity.terms().shares())
                .put("present", capacity.presentShare())
                .put("tolerable", tolerable)
                .put("gain", capacity.gain().inWords())
                .put(
                        "thresholds",
                        Arrays.stream(Threshold.values())
                                .map(threshold -> new Data()
                                        .put("name", threshold.inWords(tolerable))
                                        .put(
                                                "shares",
                                                capacity.scenarios().stream()
                                                        .map(scenario -> capacity.first(scenario, threshold)
                                                                .inWords())
                                                        .toList()))
                                .toList())
                .put(
                        "scenarios",
                        capacity.scenarios().stream()
                                .map(scenario -> ScenarioData.named(scenario)
                                        .put("hosted", capacity.hosted(scenario).inWords())
                                        .put("lost", curve(capacity, scenario, each -> 100 * each.curtailedShare()))
                                        .put("worst", curve(capacity, scenario, each -> 100 * each.worstShare()))
                                        .put("maxV", curve(capacity, scenario, Placement::maxVoltageV))
                                        .put("over", curve(capacity, scenario, Placement::homesOverLimit)))
                                .toList());
    }

    /** The spread of a figure at each share, over the placements that have a power flow. */
    private static List<Data> curve(Capacity capacity, Scenario scenario, ToDoubleFunction<Placement> figure) {
        return capacity.terms().shares().stream()
                .map(share -> Spread.of(capacity.placements().stream()
                        .filter(each -> each.share() == share
                                && each.scenario().equals(scenario)
                                && each.status().isPresent())
                        .mapToDouble(figure)))
                .map(spread -> new Data()
                        .put("median", spread.median())
                        .put("least", spread.least())
                        .put("most", spread.most()))
                .toList();
    }
}
