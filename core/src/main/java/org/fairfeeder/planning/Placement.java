package org.fairfeeder.planning;

import java.util.Optional;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.Status;

/**
 * One placement of PV, solved in one scenario. If there is no power flow, the status is empty and the figures are NaN.
 *
 * @param share the share of homes with PV that was asked for. The number of homes is rounded
 * @param draw the number of the random order of the homes, from 1. It is 0 for the feeder as it stands
 * @param pvKva the rating of all the inverters
 * @param curtailedShare the share of the solar that is lost. PV above an inverter's rating does not count, and nor does what is given up at a negative price
 * @param worstShare the same share for the home that loses most
 * @param homesOverLimit the number of homes whose voltage is above its limit at some time
 */
public record Placement(
        double share,
        int draw,
        Scenario scenario,
        Optional<Status> status,
        int pvHomes,
        double pvKva,
        double curtailedShare,
        double worstShare,
        int homesOverLimit,
        double minVoltageV,
        double maxVoltageV) {
    /** Whether this placement is beyond a threshold. */
    public boolean exceeds(Threshold threshold, double tolerableLoss) {
        return status.isEmpty()
                || switch (threshold) {
                    case LIMITS -> status.get() != Status.FEASIBLE;
                    case FEEDER_LOSS -> curtailedShare > tolerableLoss;
                    case HOME_LOSS -> worstShare > tolerableLoss;
                };
    }

    /** Whether a limit is broken, or the feeder loses more than is tolerable. */
    public boolean isTooMuch(double tolerableLoss) {
        return exceeds(Threshold.LIMITS, tolerableLoss) || exceeds(Threshold.FEEDER_LOSS, tolerableLoss);
    }
}
