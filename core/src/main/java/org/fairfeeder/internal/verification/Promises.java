package org.fairfeeder.internal.verification;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fairfeeder.internal.coordination.fairness.FairnessRule;
import org.fairfeeder.internal.home.HomePlan;
import org.fairfeeder.internal.home.Solar;
import org.fairfeeder.internal.home.loads.Job;
import org.fairfeeder.model.Battery;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.HomeResult;
import org.fairfeeder.result.HomeSchedule;
import org.fairfeeder.text.Text;

/**
 * Checks the promises on batteries and curtailment against a finished schedule. The methods are built to keep these
 * promises. So a failure here is a bug in FairFeeder, and no result is given.
 */
final class Promises {
    private static final double KW = 1e-3;

    private Promises() {}

    /** The promises that both methods keep. */
    static void checkEquipment(HomeResult home, HomePlan plan, double hours) {
        for (int t = 0; t < home.schedule().gridKw().size(); t++) {
            checkBattery(home, t);
            checkInverter(home, plan.premises.solar, t);
        }
        for (int j = 0; j < plan.premises.jobs.size(); j++) {
            Job job = plan.premises.jobs.get(j);
            double[] kw = plan.jobKw(j);
            for (int i = 0; i < kw.length; i++) {
                require(
                        kw[i] >= -KW && kw[i] <= job.maxKw[i] + KW,
                        "a flexible load is within its rating",
                        home,
                        job.intervals[i]);
            }
            boolean served = Math.abs(hours * Arrays.stream(kw).sum() - job.energyKwh) <= KW;
            require(served, "a flexible load gets its energy in its window", home, job.intervals[0]);
        }
    }

    /** Checks the promises on which homes are curtailed. The paper's method does not make these promises. */
    static void checkSharing(List<HomeResult> homes, Scenario scenario, int intervals) {
        Map<String, List<HomeResult>> groups = new HashMap<>();
        for (HomeResult home : homes) {
            for (int t = 0; t < intervals; t++) {
                HomeSchedule schedule = home.schedule();
                // Power beyond the connection's export limit also counts as export, even where a battery causes it.
                double ownKw = schedule.curtailedKw().get(t)
                        - schedule.ruleCurtailedKw().get(t);
                double mostKw = Math.max(
                        home.exportableKw(t), schedule.inverterCurtailedKw().get(t) > 0 ? ownKw : 0);
                require(home.schedule().curtailedKw().get(t) <= mostKw + KW, "only export is curtailed", home, t);
            }
            groups.computeIfAbsent(home.group(), name -> new ArrayList<>()).add(home);
        }
        if (scenario.rule().isPresent()) {
            for (List<HomeResult> group : groups.values()) {
                for (int t = 0; t < intervals; t++) {
                    checkGroup(group, FairnessRule.of(scenario.rule().get()), t);
                }
            }
        }
    }

    private static void checkBattery(HomeResult home, int t) {
        Battery battery = home.home().battery();
        HomeSchedule schedule = home.schedule();
        double kw = schedule.batteryKw().get(t);
        double storedKwh = schedule.socKwh().get(t);
        double beforeKwh = t == 0 ? home.startKwh() : schedule.socKwh().get(t - 1);
        double usedKw = home.home().demandKw().get(t) + schedule.flexibleKw().get(t);
        require(
                kw <= battery.chargeKw() + KW && -kw <= battery.powerKw() + KW,
                "battery power is within its rating",
                home,
                t);
        require(
                storedKwh >= Math.min(battery.minKwh(), beforeKwh) - KW && storedKwh <= battery.capacityKwh() + KW,
                "stored energy is within its limits",
                home,
                t);
        require(
                t < schedule.socKwh().size() - 1 || storedKwh >= home.startKwh() - KW,
                "the battery ends with what it started with",
                home,
                t);
        require(
                battery.gridCharging() || kw <= schedule.pvKw().get(t) + KW,
                "the battery charges only from PV",
                home,
                t);
        require(battery.exports() || -kw <= usedKw + KW, "the battery does not export", home, t);
    }

    private static void checkInverter(HomeResult home, Solar solar, int t) {
        HomeSchedule schedule = home.schedule();
        double pvKw = schedule.pvKw().get(t);
        double outputKw = pvKw - (home.home().hybrid() ? schedule.batteryKw().get(t) : 0);
        double kvar = schedule.qKvar().get(t);
        boolean withinKva = Math.sqrt(outputKw * outputKw + kvar * kvar) <= solar.kva() + KW;
        require(pvKw >= -KW && withinKva, "the inverter is within its kVA", home, t);
        require(
                outputKw <= solar.outputLimitKw(schedule.voltageV().get(t)) + KW,
                "the inverter is within its curves",
                home,
                t);
    }

    /**
     * Checks that a sharing group follows its rule in one interval. The group's level is the highest level of
     * curtailment that the rule applies to any of its homes. No home may lose less than its share at that level.
     */
    private static void checkGroup(List<HomeResult> group, FairnessRule rule, int t) {
        double level = Double.NEGATIVE_INFINITY;
        for (HomeResult home : group) {
            double lostKw = home.schedule().curtailedKw().get(t);
            if (home.schedule().ruleCurtailedKw().get(t) > KW) {
                level = Math.max(level, rule.levelOf(home.exportableKw(t), lostKw));
            }
        }
        if (level == Double.NEGATIVE_INFINITY) {
            return;
        }
        for (HomeResult home : group) {
            boolean surplus =
                    home.home().netDemandKw(t) + home.schedule().flexibleKw().get(t) < 0;
            boolean discharges = home.schedule().batteryKw().get(t) < -KW;
            require(!(surplus && discharges), "no battery discharges into curtailment", home, t);
            double dueKw = rule.isShared() ? rule.shareKw(home.exportableKw(t), level) : 0;
            require(home.schedule().curtailedKw().get(t) >= dueKw - KW, "curtailment follows the rule", home, t);
        }
    }

    private static void require(boolean holds, String promise, HomeResult home, int t) {
        if (!holds) {
            throw new IllegalStateException("verification failed for home "
                    + Text.quoted(home.home().name()) + " in interval " + (t + 1) + ": " + promise);
        }
    }
}
