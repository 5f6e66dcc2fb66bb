package org.fairfeeder.result;

import java.util.Optional;

/**
 * What a schedule changes from the scenario {@code today}. Each change is the schedule's figure less today's, so a gain is
 * negative.
 *
 * @param today the totals of the scenario {@code today}
 * @param costChange the change in the bills, the grid cost and the wear together
 * @param billsChange the change in the sum of the homes' bills
 * @param curtailedChangeKwh the change in the PV energy that is lost
 * @param homesPayingLess the number of homes whose bill falls by more than 0.005
 * @param homesPayingMore the number of homes whose bill rises by more than 0.005
 */
public record AgainstToday(
        Totals today,
        double costChange,
        double billsChange,
        double curtailedChangeKwh,
        int homesPayingLess,
        int homesPayingMore) {

    /** The changes of a result, if it was measured against {@code today}. */
    public static Optional<AgainstToday> of(Result result) {
        Totals own = result.totals();
        return result.today()
                .map(today -> new AgainstToday(
                        today,
                        own.cost() - today.cost(),
                        own.bills() - today.bills(),
                        own.curtailedKwh() - today.curtailedKwh(),
                        homes(result, -1),
                        homes(result, 1)));
    }

    private static int homes(Result result, int sign) {
        return (int) result.homes().stream()
                .filter(home -> sign * home.billChangeToday().orElse(0) > HomeResult.LEAST_CHANGE)
                .count();
    }
}
