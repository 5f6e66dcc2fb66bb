package org.fairfeeder.internal.coordination.exact;

import org.fairfeeder.internal.coordination.tuning.Tuning;

/**
 * The penalty schedule and the smoothing, at one round of a start.
 *
 * <p>The penalty is high for the first few rounds, in which the prices find their size. Then it is low, so that plans
 * move freely while the breakpoints of the rule are smoothed. It rises again as the smoothing is taken away.
 *
 * @param round counted from 1 within the start
 * @param relativePenalty the penalty, as a multiple of an interval's typical price divided by the typical power
 * @param smoothingKw the width over which the slopes of the rule are smoothed
 */
record RoundSettings(int round, double relativePenalty, double smoothingKw) {
    static RoundSettings at(int round, int scheduleRounds, double typicalKw) {
        double done = Math.min(1, (double) round / scheduleRounds);
        double opening = Tuning.OPENING_PENALTY * StrictMath.pow(Tuning.OPENING_DECAY, round);
        double overtime = Math.min(
                Tuning.MAX_OVERTIME, StrictMath.pow(Tuning.OVERTIME_GROWTH, Math.max(0, round - scheduleRounds)));
        double rising = Tuning.LOW_PENALTY * StrictMath.pow(Tuning.PENALTY_RISE, done * Math.sqrt(done));
        double widthKw = Tuning.BREAKPOINT_SMOOTHING * (1 - Tuning.SMOOTHING_REMOVED * done) * typicalKw;

        return new RoundSettings(round, opening + rising * overtime, widthKw);
    }

    /** These settings, with a penalty of at least some value. */
    RoundSettings atLeast(double penalty) {
        return new RoundSettings(round, Math.max(relativePenalty, penalty), smoothingKw);
    }
}
