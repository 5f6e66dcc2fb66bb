package org.fairfeeder.internal.coordination.exact;

import org.fairfeeder.internal.coordination.fairness.Smoothing;

/**
 * The settings of each round of a start.
 *
 * <p>The penalty is stiff for the first few rounds, in which the prices find their size. Then it is soft, so that
 * plans move freely while the corners of the rule are blurred, and it stiffens as they sharpen. Every figure is a
 * multiple of the case's own typical price and power.
 *
 * @param round counted from 1 within the start
 * @param relativePenalty the penalty, in an interval's typical price for each typical power of distance
 */
record RoundSettings(int round, double relativePenalty, Smoothing smoothing) {
    /** The rounds of a full start. */
    static final int ROUNDS = 160;

    /** A start that has not converged by {@link #ROUNDS} stiffens further until this round. */
    static final int LAST_ROUND = 600;

    static RoundSettings at(int round, double typicalKw) {
        double done = Math.min(1, (double) round / ROUNDS);
        double opening = 2 * StrictMath.pow(0.75, round);
        double overtime = Math.min(100, StrictMath.pow(1.03, Math.max(0, round - ROUNDS)));
        double relativePenalty = opening + 0.12 * StrictMath.pow(15, done * Math.sqrt(done)) * overtime;
        double blurKw = 0.75 * (1 - 0.9 * done) * typicalKw;
        return new RoundSettings(round, relativePenalty, new Smoothing(0.15 * typicalKw, 0.5 * blurKw, blurKw, 0.02));
    }

    /** Whether this round's plans are worth settling. Early ones are seldom the best. */
    boolean restores() {
        return round % (round > 3 * ROUNDS / 4 && round <= ROUNDS ? 10 : 20) == 0;
    }
}
