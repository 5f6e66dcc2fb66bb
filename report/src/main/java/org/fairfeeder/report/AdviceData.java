package org.fairfeeder.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fairfeeder.model.VoltageLevel;
import org.fairfeeder.planning.Advice;
import org.fairfeeder.planning.Figures;
import org.fairfeeder.planning.Remedy;
import org.fairfeeder.result.HomeResult;
import org.fairfeeder.result.Result;
import org.fairfeeder.result.Site;

/** The data of a page of advice. */
final class AdviceData {
    /** The most homes on a map. Of more, every few are drawn. */
    private static final int MOST_DOTS = 1500;

    private final Topology topology;
    private final Areas areas;
    private final Zones zones;

    private AdviceData(Result before) {
        topology = new Topology(before.input().network());
        areas = new Areas(before.input(), topology);
        zones = new Zones(topology, areas, before.busVoltages().sites(), 2);
    }

    static Data of(Advice advice) {
        AdviceData map = new AdviceData(advice.before());
        int interval = Selection.worstInterval(advice.before());
        return SchedulesData.about(advice.none().input())
                .put("levels", SchedulesData.levels(map.areas.levels))
                .put("scenario", advice.scenario().toString())
                .put("answer", advice.answer())
                .put("background", advice.background())
                .put("tested", advice.highDemandDay().isPresent())
                .put(
                        "remedies",
                        advice.remedies().stream()
                                .map(remedy -> row(advice, remedy))
                                .toList())
                .put("buses", map.topology.data(map.zones, map.areas))
                .put("mapTime", advice.before().intervals().get(interval).time().toString())
                .put(
                        "mapHours",
                        advice.before().intervals().size()
                                * advice.before().input().horizon().intervalHours())
                .put("maps", List.of(map.of(advice.before(), interval), map.of(advice.after(), interval)))
                .put(
                        "changes",
                        advice.best().changes().stream()
                                .map(change -> new Data()
                                        .put("kind", change.kind().label())
                                        .put("setting", change.setting())
                                        .put("bus", change.place().map(map::drawn)))
                                .toList());
    }

    private static Data row(Advice advice, Remedy remedy) {
        Figures figures = remedy.figures();
        return new Data()
                .put("remedy", remedy.label())
                .put("setting", remedy.shortSetting())
                .put("limits", figures.verdict())
                .put("savedKwh", advice.savedKwh(remedy))
                .put("billsSaved", advice.billsSaved(remedy))
                .put("curtailedKwh", figures.totals().curtailedKwh())
                .put("pvKwh", figures.totals().pvAvailableKwh())
                .put("cost", figures.totals().cost())
                .put("worstHome", figures.worstHome())
                .put("worstShare", figures.worstShare())
                .put("marginV", figures.lowMarginV())
                .put("today", remedy.today().map(Figures::verdict))
                .put("todayMarginV", remedy.todayLowMarginV())
                .put("test", remedy.highDemandVerdict());
    }

    private int drawn(String bus) {
        return zones.drawnAs[Math.max(0, topology.indexOf(bus))];
    }

    /** One map: each bus's voltage that is nearest to a limit in an interval, and each home's loss over the day. */
    private Data of(Result result, int interval) {
        float[] places = Data.floats(Arrays.stream(zones.drawnAs).max().orElse(0) + 1, bus -> Double.NaN);
        List<Site> sites = result.busVoltages().sites();
        double[] volts = result.busVoltages().voltagesV(interval)[0];
        for (int site = 0; site < volts.length; site++) {
            int bus = areas.busOf(sites.get(site));
            VoltageLevel level = areas.levels.get(Math.max(0, areas.levelOfBus[bus]));
            double ownV = volts[site]
                    * level.nominalVoltageV()
                    / result.input().network().nominalVoltageV();
            double inBand = (ownV - level.minVoltageV()) / (level.maxVoltageV() - level.minVoltageV());
            if (!(Math.abs(places[zones.drawnAs[bus]] - 0.5) >= Math.abs(inBand - 0.5))) {
                places[zones.drawnAs[bus]] = (float) inBand;
            }
        }
        int every = (areas.ofHome.length + MOST_DOTS - 1) / MOST_DOTS;
        List<HomeResult> homes = IntStream.range(0, areas.ofHome.length)
                .filter(h -> h % every == 0)
                .mapToObj(result.homes()::get)
                .toList();
        return new Data()
                .put("inBand", places)
                .put("name", homes.stream().map(home -> home.home().name()).toList())
                .put(
                        "bus",
                        homes.stream()
                                .mapToInt(home -> drawn(home.home().bus()))
                                .toArray())
                .put(
                        "share",
                        Data.floats(homes, home -> home.pvAvailableKwh() > 0 ? home.curtailedShare() : Double.NaN))
                .put("curtailedKwh", result.totals().curtailedKwh())
                .put("minV", result.intervals().get(interval).minVoltageV())
                .put("maxV", result.intervals().get(interval).maxVoltageV());
    }
}
