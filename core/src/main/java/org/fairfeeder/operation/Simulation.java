package org.fairfeeder.operation;

import java.time.Duration;
import java.util.Map;
import org.fairfeeder.text.Text;

/**
 * How to run a feeder from forecasts. Start from {@link #of}.
 *
 * @param onEnvelopes whether homes plan alone within operating envelopes, in place of following a coordinated plan
 * @param lookAhead how far each plan reaches. Yesterday's forecast reaches 24 hours at most
 * @param measuredKwh the charge that batteries are found at, by their homes' names, where that is not their initial one.
 *     It may be outside their limits
 */
public record Simulation(Forecast forecast, boolean onEnvelopes, Duration lookAhead, Map<String, Double> measuredKwh) {
    /** Checks the values. */
    public Simulation {
        measuredKwh = Map.copyOf(measuredKwh);
        if (lookAhead.toSeconds() < 1
                || (forecast.equals(Forecast.YESTERDAY) && lookAhead.compareTo(Duration.ofDays(1)) > 0)) {
            throw new IllegalArgumentException("the look-ahead is " + Text.plain(lookAhead.toSeconds() / 3600.0)
                    + " hours. Give more than 0, and at most 24 with yesterday's forecast.");
        } else if (!measuredKwh.values().stream().allMatch(Double::isFinite)) {
            throw new IllegalArgumentException("a measured charge is not a finite number.");
        }
    }

    /** On coordinated plans that look a day ahead. */
    public static Simulation of(Forecast forecast) {
        return new Simulation(forecast, false, Duration.ofDays(1), Map.of());
    }

    /** This simulation on envelopes, or on plans. */
    public Simulation withEnvelopes(boolean on) {
        return new Simulation(forecast, on, lookAhead, measuredKwh);
    }

    /** This simulation with plans of another length. */
    public Simulation withLookAhead(Duration other) {
        return new Simulation(forecast, onEnvelopes, other, measuredKwh);
    }

    /** This simulation from other charges. */
    public Simulation withMeasuredKwh(Map<String, Double> others) {
        return new Simulation(forecast, onEnvelopes, lookAhead, others);
    }
}
