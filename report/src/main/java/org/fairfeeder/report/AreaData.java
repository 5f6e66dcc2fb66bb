package org.fairfeeder.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Series;
import org.fairfeeder.result.HomeResult;
import org.fairfeeder.result.Result;
import org.fairfeeder.result.Violation;

/** The data of a page that is grouped by transformer. Each array has one value for each area. */
final class AreaData {
    private AreaData() {}

    static Data of(Case input, Areas areas) {
        return new Data()
                .put("name", areas.names)
                .put("level", areas.levelOfArea())
                .put(
                        "homes",
                        areas.grouped(input.homes()).stream()
                                .mapToInt(List::size)
                                .toArray());
    }

    /** One schedule's figures. They cover every home, even if the page lists only some. */
    static Data of(Result result, Areas areas, Voltages voltages, int[] steps) {
        List<List<HomeResult>> homes = areas.grouped(result.homes());
        int[] broken = new int[homes.size()];
        List<Optional<Data>> worst = new ArrayList<>(Collections.nCopies(homes.size(), Optional.empty()));
        for (Violation violation : result.violations()) {
            int area = areas.ofBus[areas.busOf(violation.worst().site())];
            if (broken[area]++ == 0) {
                worst.set(area, Optional.of(ScenarioData.described(violation.worst())));
            }
        }
        float[] curtailedKw = new float[homes.size() * steps.length];
        for (int home = 0; home < areas.ofHome.length; home++) {
            Series kw = result.homes().get(home).schedule().curtailedKw();
            for (int step = 0; step < steps.length; step++) {
                curtailedKw[areas.ofHome[home] * steps.length + step] += (float) kw.get(steps[step]);
            }
        }
        return new Data()
                .put("pvKwh", sums(homes, HomeResult::pvAvailableKwh))
                .put("curtailedKwh", sums(homes, home -> home.curtailed().totalKwh()))
                .put("lostKwh", sums(homes, home -> home.curtailedShare() * home.pvAvailableKwh()))
                .put(
                        "worstShare",
                        Data.floats(
                                homes,
                                some -> some.stream()
                                        .mapToDouble(HomeResult::curtailedShare)
                                        .max()
                                        .orElse(0)))
                .put("minV", Data.floats(voltages.ofArea, DoubleSummaryStatistics::getMin))
                .put("maxV", Data.floats(voltages.ofArea, DoubleSummaryStatistics::getMax))
                .put("broken", broken)
                .put("worstBroken", worst)
                .put("curtailedKw", Data.rows(curtailedKw, steps.length));
    }

    private static float[] sums(List<List<HomeResult>> homes, ToDoubleFunction<HomeResult> figure) {
        return Data.floats(homes, some -> some.stream().mapToDouble(figure).sum());
    }
}
