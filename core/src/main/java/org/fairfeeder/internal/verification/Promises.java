package org.fairfeeder.internal.verification;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fairfeeder.internal.coordination.fairness.FairnessRule;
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
    static void checkEquipment(List<HomeResult> homes, int intervals) {
        homes.forEach(home -> checkHome(home, intervals));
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

    private static void checkHome(HomeResult home, int intervals) {
        Battery battery = home.home().battery();
        HomeSchedule schedule = home.schedule();
        for (int t = 0; t < intervals; t++) {
            double storedKwh = schedule.socKwh().get(t);
            double leastKwh = t == intervals - 1 ? battery.initialKwh() : battery.minKwh();
            double pvKw = schedule.pvKw().get(t);
            double kvar = schedule.qKvar().get(t);

            boolean withinRating = Math.abs(schedule.batteryKw().get(t)) <= battery.powerKw() + KW;
            boolean withinCapacity = storedKwh >= leastKwh - KW && storedKwh <= battery.capacityKwh() + KW;
            boolean withinKva =
                    Math.sqrt(pvKw * pvKw + kvar * kvar) <= home.home().inverterKva() + KW;
            require(withinRating, "battery power is within its rating", home, t);
            require(withinCapacity, "stored energy is within its limits", home, t);
            require(pvKw >= -KW && withinKva, "the inverter is within its kVA", home, t);
        }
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
            boolean surplus = home.home().netDemandKw(t) < 0;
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
