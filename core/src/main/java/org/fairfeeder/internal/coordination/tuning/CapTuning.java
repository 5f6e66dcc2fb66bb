package org.fairfeeder.internal.coordination.tuning;

/** The numbers that steer a search under a cap on each home's loss. A share is of a home's stake, and a multiplier is as {@code Multipliers} defines it. */
public final class CapTuning {
    // The search.

    /** The rounds of the penalty schedule. With 200, the reference feeders cost at most 0.2% less. */
    public static final int ROUNDS = 100;

    /** A start that has not converged by this round ends. */
    public static final int LAST_ROUND = 200;

    /** The least penalty. A multiplier moves in proportion to the penalty, so it would lag behind under a lower one. */
    public static final double LOW_PENALTY = 0.3;

    /** The most starts, unless the case is small enough for more. A town has one. */
    public static final int STARTS = 3;

    /** A schedule keeps the cap if no share is further above it than this. Verification allows twice as much. */
    public static final double TOLERANCE = 5e-4;

    /** The same for a level that has given way. */
    public static final double LEVEL_TOLERANCE = 2e-3;

    /** A start may end early once its unused allowances are worth less than this many cost tolerances. */
    public static final double EARLY_SLACK = 2;

    /** Another start follows if they are worth more than this many. */
    public static final double DOUBTFUL_SLACK = 5;

    /** Another start also follows if a cap is missed by less than this share. */
    public static final double NARROW_MISS = 0.02;

    /** The factor on the curvature of feasibility restoration. It then adds only what the limits need, and keeps the homes' shares. */
    public static final double RESTORATION_STIFFNESS = 1e4;

    /** The last part of the least share is very dear: on the reference feeders, half a point costs about 2% of the demand's bill. So the least loss is solved as a cap that is this far above the lowest share found. */
    public static final double LEAST_MARGIN = 0.005;

    /** That margin is at most this share of the lowest share. */
    public static final double LEAST_MARGIN_SHARE = 0.05;

    /** The weight of the latest round in the mean level. */
    public static final double LEVEL_FOLLOWING = 0.05;

    /** If the best schedule is further than this above the mean level, that level is the better estimate of the least share. */
    public static final double LEVEL_GAP = 0.01;

    /** In a rolling horizon, a cap that follows from the least share holds for this long. */
    public static final double HOURS_BETWEEN_LEAST = 24;

    // The step of a multiplier.

    /** The step, as a multiple of the one that would remove the excess in one round. At 2, a cap in solar oscillates. */
    public static final double STEP = 1.3;

    /** The share of each step that the base keeps. */
    public static final double FOLLOWING = 0.4;

    /** In money, that share falls with the home's weight, down to this. With it held at 0.4, the weights oscillate on feeders with little PV. */
    public static final double LEAST_FOLLOWING = 0.08;

    /** A step that changes its direction shrinks by this factor. */
    public static final double BOOST_FALL = 0.8;

    /** The most by which it shrinks. */
    public static final double LEAST_BOOST = 0.1;

    /** Homes at the cap compete for the same room, so they must all travel far together. A step that keeps its direction grows by this factor. */
    public static final double BOOST_GROWTH = 1.1;

    /** The most by which it grows. */
    public static final double MOST_BOOST = 3;

    /** The share of the intervals in which a device is assumed to be free to move. */
    public static final double FREE_SHARE = 0.5;

    /** The least response that is assumed of an interval. It keeps the step finite. */
    public static final double IDLE_RESPONSE = 0.04;

    /** How far inside the cap every home aims at first. */
    public static final double AIM = 2e-4;

    /** From this round, a restored schedule that misses the cap moves that aim further inside. */
    public static final int AIMING_ROUND = 160;

    /** It moves by this share of the miss. */
    public static final double AIM_FOLLOWING = 0.5;

    /** The furthest that it moves. */
    public static final double MOST_AIM = 0.01;

    /** A home aims further inside by this many times the usual change in its loss. A home with a small stake would otherwise delay the end. */
    public static final double MARGIN = 1.5;

    /** The weight of the latest round in that usual change. */
    public static final double MARGIN_FOLLOWING = 0.15;

    /** The largest such margin, as a share. */
    public static final double MOST_MARGIN = 0.02;

    // The limits on the multipliers.

    /** The budget for the mean multiplier in money. Doubling it lowers the least share of the reference feeders by less than 0.3 of a point. */
    public static final double MEAN_IN_MONEY = 10;

    /** The same in solar. */
    public static final double MEAN_IN_SOLAR = 4;

    /** The factor on the budget under a given cap, so that a cap just above the least share is kept. */
    public static final double GIVEN_FACTOR = 2;

    /** A home counts fully towards the budget from this multiplier upwards. */
    public static final double AT_CAP = 0.25;

    /** The budget is never below that of this many average homes. A single home with a small stake can need a high multiplier. */
    public static final int FEWEST_AT_CAP = 10;

    /** The highest multiplier. It keeps a home's price below the price at which a limit is broken. */
    public static final double MOST = 200;

    /** In money, a home that does not follow the common cap has a multiplier of at most this many times the mean. */
    public static final double APART_FACTOR = 5;

    /** A multiplier above this share of its limit can do no more. */
    public static final double SATURATED = 0.95;

    /** The steps of bisection for the level. */
    public static final int HALVINGS = 30;

    private CapTuning() {}
}
