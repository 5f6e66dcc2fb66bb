package org.fairfeeder.report;

import java.util.List;
import org.fairfeeder.result.FeederTotals;
import org.fairfeeder.result.FleetSummary;

/** The data of a fleet's page. */
final class FleetData {
    private FleetData() {}

    static Data of(FleetSummary fleet) {
        return new Data()
                .put("feeders", fleet.feeders())
                .put("failed", fleet.failed())
                .put("warned", fleet.warned())
                .put(
                        "failures",
                        fleet.failures().entrySet().stream()
                                .map(failure -> List.of(failure.getKey(), failure.getValue()))
                                .toList())
                .put(
                        "advised",
                        fleet.advised().stream()
                                .map(each -> ScenarioData.named(each.scenario())
                                        .put("feeder", each.feeder())
                                        .put("remedy", each.remedy())
                                        .put("setting", each.setting())
                                        .put("limits", each.verdict())
                                        .put("lostKwh", each.lostKwh())
                                        .put("savedKwh", each.savedKwh())
                                        .put("billsSaved", each.billsSaved()))
                                .toList())
                .put("totals", fleet.totals().stream().map(FleetData::row).toList())
                .put("ranked", fleet.ranked().stream().map(FleetData::row).toList());
    }

    private static Data row(FeederTotals totals) {
        return ScenarioData.named(totals.scenario())
                .put("feeder", totals.feeder())
                .put("homes", totals.homes())
                .put("days", totals.days())
                .put("daysBroken", totals.daysBroken())
                .put("minV", totals.minVoltageV())
                .put("maxV", totals.maxVoltageV())
                .put("pvKwh", totals.pvAvailableKwh())
                .put("curtailedKwh", totals.curtailedKwh())
                .put("cost", totals.cost())
                .put("worstShare", totals.worstShare())
                .put("worstBenefit", totals.worstBenefitLostShare())
                .put("unfairness", totals.unfairness());
    }
}
