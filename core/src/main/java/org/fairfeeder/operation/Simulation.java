package org.fairfeeder.operation;

import java.time.Duration;
import java.util.Map;
import org.fairfeeder.text.Text;

/**
 * How to run a feeder from forecasts. Start from {@link #of}.
 *
 * @param onEnvelopes whether homes plan alone within operating envelopes, in place of following a coordinated plan
 * @param lookAhead how far each plan reaches. Yesterday's forecast reaches 24 hours at most
 * @param measuredKwh measured starting charges, by the home's name. Each replaces a battery's initial charge, and may
 *     be outside the battery's limits
 * @param additions holds every further setting, so that new settings do not change this record's components. Do not use
 *     it directly: use the {@code with} methods and the accessors
 */
public record Simulation(
        Forecast forecast,
        boolean onEnvelopes,
        Duration lookAhead,
        Map<String, Double> measuredKwh,
        Additions additions) {
    record Additions(boolean coldStarts) {
        static final Additions NONE = new Additions(false);
    }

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

    /** A simulation in which every setting in {@code additions} has its default value. */
    public Simulation(Forecast forecast, boolean onEnvelopes, Duration lookAhead, Map<String, Double> measuredKwh) {
        this(forecast, onEnvelopes, lookAhead, measuredKwh, Additions.NONE);
    }

    /** A simulation on coordinated plans that look a day ahead. */
    public static Simulation of(Forecast forecast) {
        return new Simulation(forecast, false, Duration.ofDays(1), Map.of());
    }

    /** This simulation on envelopes, or on plans. */
    public Simulation withEnvelopes(boolean on) {
        return new Simulation(forecast, on, lookAhead, measuredKwh, additions);
    }

    /** This simulation with plans of another length. */
    public Simulation withLookAhead(Duration other) {
        return new Simulation(forecast, onEnvelopes, other, measuredKwh, additions);
    }

    /** This simulation with other measured starting charges. */
    public Simulation withMeasuredKwh(Map<String, Double> others) {
        return new Simulation(forecast, onEnvelopes, lookAhead, others, additions);
    }

    /** Sets whether a sample of the plans is also solved from a cold start, to measure what warm starts save. */
    public Simulation withColdStarts(boolean on) {
        return new Simulation(forecast, onEnvelopes, lookAhead, measuredKwh, new Additions(on));
    }

    /** Whether a sample of the plans is also solved from a cold start. */
    public boolean coldStarts() {
        return additions.coldStarts();
    }
}
