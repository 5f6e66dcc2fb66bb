package org.fairfeeder.result;

import java.util.Optional;
import org.fairfeeder.model.ClockTime;

/**
 * The network in one interval.
 *
 * @param time when the interval starts
 * @param sourceKw positive when drawn from the upstream grid
 * @param sourceKvar positive when drawn from the upstream grid
 * @param lossesKw in the lines and transformers
 * @param curtailedKw by all homes
 * @param minVoltageV the lowest at any bus
 * @param maxVoltageV the highest at any bus
 * @param binding the tightest limit, if it is reached or broken
 */
public record IntervalResult(
        ClockTime time,
        double sourceKw,
        double sourceKvar,
        double lossesKw,
        double curtailedKw,
        double minVoltageV,
        double maxVoltageV,
        Optional<Reading> binding) {}
