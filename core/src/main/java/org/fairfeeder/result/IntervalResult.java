package org.fairfeeder.result;

import java.time.LocalDateTime;
import java.util.Optional;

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
        LocalDateTime time,
        double sourceKw,
        double sourceKvar,
        double lossesKw,
        double curtailedKw,
        double minVoltageV,
        double maxVoltageV,
        Optional<Reading> binding) {}
