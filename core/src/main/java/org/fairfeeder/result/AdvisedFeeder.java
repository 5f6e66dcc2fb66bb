package org.fairfeeder.result;

import org.fairfeeder.options.Scenario;

/**
 * The best remedy for one feeder of a fleet, over all the days of the run.
 *
 * @param remedy the kinds of its changes, such as "tap+phases", or "none". It is empty if the feeder could not be advised on
 * @param setting the changes in words, or else the reason why there is no advice
 * @param keepsLimits whether every limit is kept with the remedy, and any cap on loss
 * @param needsCoordinator whether the limits are kept only while the homes are coordinated
 * @param lostKwh the solar that is lost without it
 * @param highDemandTest "passed", "failed" or "no worse". It is empty if there was no such test
 */
public record AdvisedFeeder(
        String feeder,
        Scenario scenario,
        String remedy,
        String setting,
        boolean keepsLimits,
        boolean needsCoordinator,
        double lostKwh,
        double savedKwh,
        double billsSaved,
        String highDemandTest) {
    /** A few words on the limits with the remedy in place. */
    public String verdict() {
        return remedy.isEmpty()
                ? "no advice"
                : !keepsLimits
                        ? "broken"
                        : highDemandTest.equals("failed")
                                ? "kept, but not at high demand"
                                : needsCoordinator ? "kept if coordinated" : "kept";
    }
}
