package org.fairfeeder.internal.coordination.tuning;

/**
 * The numbers that steer the search in a town, where they differ from {@link Tuning}. An excess is in multiples of its
 * limit's tolerance.
 */
public final class TownTuning {
    // The rounds.

    /** The first round at which a start may end. Before it, the residuals can be small while the cost still falls. */
    public static final int FIRST_END = 40;

    /**
     * As {@link Tuning#COST_TOLERANCE}. Some group of a town is always on the edge of being curtailed, and its batteries are
     * then held back at a small cost that more rounds do not remove.
     */
    public static final double COST_TOLERANCE = 5e-4;

    /** As {@link Tuning#STALLED_ROUNDS}. */
    public static final int STALLED_ROUNDS = 10;

    /** A start has stalled at the end of the schedule if its primal residual is above this share of the typical power. */
    public static final double STALLED_RESIDUAL = 0.1;

    // The network step.

    /**
     * The coordinator's copy stays within this many typical powers of each home's own. Otherwise hundreds of limits that
     * cannot be kept would drive it to where the linearisation means nothing.
     */
    public static final double REACH = 3;

    /** As {@link Tuning#FLOW_TOLERANCE}. One Newton iteration is then usually enough. Its error fades as the steps shrink. */
    public static final double FLOW_TOLERANCE = 1e-2;

    /** The most iterations on the program of one step. The next round starts from its multipliers. */
    public static final int STEP_ITERATIONS = 12;

    /** Those iterations end when they could gain less than this share of what they could at first. */
    public static final double STEP_GAIN_SHARE = 0.02;

    /** A row is optimal if its excess is within this distance of where it should be. */
    public static final double RESIDUAL = 0.1;

    /** A limit's gradient within its area is used for this many steps. */
    public static final int GRADIENT_STEPS = 8;

    /** As {@link Tuning#SEARCH_ALL_EVERY}. A search of every limit takes longer than a power flow. */
    public static final int SEARCH_ALL_EVERY = 16;

    /** An interval is quiet if nothing is priced or curtailed, and every limit has this share of its margin to spare. */
    public static final double QUIET_SHARE = 0.1;

    /** A quiet interval takes this many steps with no power flow. */
    public static final int QUIET_STEPS = 3;

    // Feasibility restoration.

    /**
     * As {@link Tuning#RESTORATION_CURVATURE}. The rounds have already found the cheapest curtailment, so restoration need
     * only stay near it. A high curvature also makes the program easy to solve by iterations.
     */
    public static final double CURVATURE = 8;

    /** As {@link #STEP_ITERATIONS}. */
    public static final int RESTORATION_ITERATIONS = 20;

    /** As {@link #STEP_GAIN_SHARE}. */
    public static final double RESTORATION_GAIN_SHARE = 1e-3;

    /** The Newton steps on each block in one iteration. Every variable has bounds here, so one step is not enough. */
    public static final int RESTORATION_BLOCK_STEPS = 4;

    /** How far inside each limit the first step aims. It must exceed {@link #RESIDUAL}. */
    public static final double BACK_OFF = 0.3;

    /** The factor on that distance after each step that leaves a limit broken. */
    public static final double BACK_OFF_GROWTH = 1.5;

    /** The largest such distance. */
    public static final double MOST_BACK_OFF = 10;

    /** A search of every limit finds an overlooked one if its excess is above this. */
    public static final double OVERLOOKED_EXCESS = 0.3;

    /** How often restoration starts again after it has overlooked a limit. */
    public static final int RECHECKS = 3;

    private TownTuning() {}
}
