package org.fairfeeder.report;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.fairfeeder.FairFeeder;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Curves;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Network;
import org.fairfeeder.model.VoltVarCurve;
import org.fairfeeder.model.VoltageLevel;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.Result;

/** The data of a page of one case's schedules. */
final class SchedulesData {
    private SchedulesData() {}

    static Data of(Case input, List<Result> results, Map<Scenario, String> failures) {
        Topology topology = new Topology(input.network());
        Areas areas = new Areas(input, topology);
        Selection selection = new Selection(input, results, topology, areas);
        Zones zones = new Zones(
                topology,
                areas,
                results.isEmpty() ? List.of() : results.get(0).busVoltages().sites(),
                results.size() * selection.steps.length);
        ToIntFunction<String> drawn = bus -> zones.drawnAs[Math.max(0, topology.indexOf(bus))];
        ScenarioData scenarios = new ScenarioData(selection, areas, zones, drawn);
        return about(input)
                .put("steps", Timeline.times(input.horizon(), selection.steps))
                .put("buses", topology.data(zones, areas))
                .put("areas", areas.areSeveral() ? AreaData.of(input, areas) : null)
                .put("levels", levels(areas.levels))
                .put("sources", ControlData.sources(input))
                .put("homes", homes(input, selection, topology, drawn))
                .put("first", Selection.firstShown(results))
                .put(
                        "cause",
                        results.isEmpty()
                                ? null
                                : FairFeeder.likelyCause(results.get(Selection.firstShown(results)))
                                        .map(cause -> cause.sentence()
                                                + (cause.ofNetwork()
                                                        ? " The command “fairfeeder advise” finds what to change."
                                                        : "")))
                .put("scenarios", results.stream().map(scenarios::of).toList())
                .put(
                        "failures",
                        failures.entrySet().stream()
                                .map(failure ->
                                        ScenarioData.named(failure.getKey()).put("why", failure.getValue()))
                                .toList());
    }

    static List<Data> levels(List<VoltageLevel> levels) {
        return levels.stream()
                .map(level -> new Data()
                        .put("nominalV", level.nominalVoltageV())
                        .put("minV", level.minVoltageV())
                        .put("maxV", level.maxVoltageV()))
                .toList();
    }

    /** What every page of one case says of it. */
    static Data about(Case input) {
        Network network = input.network();
        return new Data()
                .put("name", input.name())
                .put("homeCount", input.homes().size())
                .put(
                        "uncontrolledCount",
                        input.homes().stream()
                                .filter(home -> !home.controlled())
                                .count())
                .put("intervals", input.horizon().count())
                .put("hours", input.horizon().intervalHours())
                .put("nominalV", network.nominalVoltageV())
                .put("maxImportKw", network.maxImportKw())
                .put("maxExportKw", network.maxExportKw())
                .put("timeline", new Timeline(input.horizon()).data());
    }

    private static Data homes(Case input, Selection selection, Topology topology, ToIntFunction<String> drawn) {
        List<Home> listed = selection.listed.stream().map(input.homes()::get).toList();
        List<Home> detailed =
                selection.detailed.stream().map(input.homes()::get).toList();
        Map<Integer, Integer> detail = new HashMap<>();
        selection.detailed.forEach(home -> detail.put(home, detail.size()));
        Function<Home, VoltVarCurve> curveOf =
                home -> home.curves().map(Curves::voltVar).orElse(input.voltVar());
        return new Data()
                .put("name", listed.stream().map(Home::name).toList())
                .put(
                        "bus",
                        listed.stream()
                                .mapToInt(home -> drawn.applyAsInt(home.bus()))
                                .toArray())
                .put("busName", listed.stream().map(Home::bus).toList())
                .put(
                        "phase",
                        listed.stream()
                                .mapToInt(home -> home.connection().phases().size() == 1
                                        ? home.connection().phases().get(0)
                                        : 0)
                                .toArray())
                .put("ohm", Data.floats(listed, home -> topology.ohm[topology.indexOf(home.bus())]))
                .put("kva", Data.floats(listed, Home::inverterKva))
                .put("batteryKwh", Data.floats(listed, home -> home.battery().capacityKwh()))
                .put(
                        "detail",
                        selection.listed.stream()
                                .mapToInt(home -> detail.getOrDefault(home, -1))
                                .toArray())
                .put("devices", listed.stream().map(DeviceData::of).toList())
                .put("prices", DeviceData.prices(input, detailed, selection.steps))
                .put("demandKw", ScenarioData.cells(detailed, selection.steps, Home::demandKw))
                .put("pvKw", ScenarioData.cells(detailed, selection.steps, Home::pvKw))
                .put("followsPv", listed.stream().map(curveOf).anyMatch(VoltVarCurve::followsPv))
                .put(
                        "curves",
                        listed.stream()
                                .filter(home -> home.inverterKva() > 0)
                                .map(curveOf)
                                .distinct()
                                .limit(20)
                                .map(curve -> List.of(curve.voltageV(), curve.reactiveFraction()))
                                .toList());
    }
}
