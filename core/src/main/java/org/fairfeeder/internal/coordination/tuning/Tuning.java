package org.fairfeeder.internal.coordination.tuning;

/**
 * Every number that steers the exact method and feasibility restoration. A penalty is a multiple of the typical price
 * divided by the typical power, so no setting depends on the currency or on the size of the homes.
 *
 * <p>"Off" gives the effect of switching a heuristic off, as {@code benchmarks/ablate} measures it on reference cases,
 * random feeders and hard cases. A cost is a share of what the demand would cost with no PV or battery. The first figure
 * is the mean over the set that is affected most. Rounding alone moves a mean by up to 0.003%, and a single case by 0.2%.
 */
public final class Tuning {
    // The penalty schedule, and the end of a start.

    /**
     * The rounds of the penalty schedule under a fair rule. With 120, two small cases that are worked by hand lose
     * accuracy.
     */
    public static final int FAIR_ROUNDS = 140;

    /**
     * The same under the efficient rule, which usually ends long before. Stored results pin the schedule that this
     * value gives.
     */
    public static final int EFFICIENT_ROUNDS = 160;

    /**
     * The rounds under a fair rule for a case that is too large for a second start, and under every rule in a town. With many
     * homes, no single home's plan matters much. On the reference feeders, 140 rounds lower the cost by only 0.01%.
     */
    public static final int SHORT_ROUNDS = 80;

    /** A start that has not converged by this round ends without converging. */
    public static final int LAST_ROUND = 600;

    /** After the schedule, a start has stalled if its least excess does not fall for this many rounds. */
    public static final int STALLED_ROUNDS = 40;

    /** A fall of less than this share does not count. */
    public static final double STALLED_SHARE = 0.05;

    /** A start with an excess below this many tolerances has never stalled. A higher penalty may still remove it. */
    public static final double STALLED_EXCESS = 20;

    /** The extra penalty at the start, while the prices find their size. Off: cost +0.03%, at worst +0.7%. */
    public static final double OPENING_PENALTY = 2.0;

    /** The factor by which the opening penalty falls in each round. */
    public static final double OPENING_DECAY = 0.75;

    /**
     * The penalty once the opening has faded. A low penalty lets the plans move freely. The penalty also grows with the
     * prices of its interval. With that off: cost +0.01%, and 7% more rounds.
     */
    public static final double LOW_PENALTY = 0.12;

    /** The factor by which the penalty rises over the schedule. Off: cost +0.02%, and 4% more rounds. */
    public static final double PENALTY_RISE = 15.0;

    /**
     * The factor on the penalty in each round after the schedule. Off: 54 of 628 solves do not converge, and 2 end
     * infeasible.
     */
    public static final double OVERTIME_GROWTH = 1.06;

    /** The most by which those rounds multiply the penalty. */
    public static final double MAX_OVERTIME = 100.0;

    /**
     * The factor on an interval's penalty in each round in which its prices are still rising. Off: the cost is the
     * same, but the efficient rule takes 8% more rounds on the reference cases.
     */
    public static final double BOOST_GROWTH = 1.15;

    /** Prices count as still rising while the primal residual is this many times the last step. */
    public static final double BOOST_RATIO = 5;

    /** The most by which the boost multiplies an interval's penalty. */
    public static final double MAX_BOOST = 20;

    /** The primal residual and the last step must both fall below this share of the typical power. */
    public static final double RESIDUAL_TOLERANCE = 0.01;

    /** A cost is steady if it changes by less than this share of a typical total cost. */
    public static final double COST_TOLERANCE = 1e-4;

    // Starts.

    /** The most starts of one search. Off: cost +0.04%, at worst +1.2%, but with a third of the rounds. */
    public static final int MAX_STARTS = 12;

    /** The number of starts times the number of homes is at most this. */
    public static final int HOMES_OVER_ALL_STARTS = 60;

    /** The number of starts times the homes times the intervals is at most this. */
    public static final int CELLS_OVER_ALL_STARTS = 20_000;

    /** A warm start runs this many rounds from the end of the penalty schedule, but at most a third of the schedule. */
    public static final int WARM_ROUNDS = 40;

    /** A warm start ends this many rounds after the schedule, even if it has not converged. */
    public static final int WARM_OVERTIME_ROUNDS = 100;

    /** The target of a probe of the homes' flexibility, in typical powers. */
    public static final double PROBE_PULL = 1000.0;

    /** The penalty of a probe. The pull stays below the price of breaking a home's import limit. */
    public static final double PROBE_PENALTY = 3.0;

    /**
     * The typical power is at least this share of the homes' powers under a probe. That matters where batteries can
     * flatten the net power to nothing. Off, together with the growth of the penalty with prices: cost +0.02% on the
     * hard cases, and 4% more rounds.
     */
    public static final double PROBE_SHARE = 0.15;

    // The network step.

    /**
     * The weight of the homes' new plans in the step. Off: cost +0.006%, and up to +0.15% under the efficient rule, but
     * 10% fewer rounds.
     */
    public static final double OVER_RELAXATION = 1.2;

    /**
     * The share of the last step that is added to the homes' targets. Off: cost +0.02%, at worst +1.4%, but 11% fewer
     * rounds.
     */
    public static final double MOMENTUM = 0.8;

    /** The momentum is halved when the squared step is this many times the squared primal residual. */
    public static final double MOMENTUM_FADE = 5.0;

    /** The first width of smoothing about a rule's breakpoint, in typical powers. Off: cost +0.07%, at worst +2.3%. */
    public static final double BREAKPOINT_SMOOTHING = 0.75;

    /** The share of that width that is gone by the end of the schedule. Off: cost +0.02%, at worst +0.9%. */
    public static final double SMOOTHING_REMOVED = 0.9;

    /**
     * The width of smoothing where a home stops exporting, in typical powers. Off: the cost is the same, but stored
     * results get another schedule of equal cost.
     */
    public static final double EDGE_SMOOTHING = 0.15;

    /**
     * The damping on a pool's curtailment, as a share of the penalty on the same kW spread over its homes. The program
     * needs some damping to be strictly convex.
     */
    public static final double POOL_DAMPING = 0.4;

    /**
     * The rounds for which a ban on discharging outlasts the last curtailment. Off, together with the delay in
     * reopening: cost +0.01%, and a small case that is worked by hand loses 6% of its income.
     */
    public static final int LINGERING_ROUNDS = 20;

    /** After a ban ends, curtailment must be worth its cost for this many rounds in a row before it returns. */
    public static final int ROUNDS_TO_REOPEN = 8;

    /** Curtailment is worth its cost if a kWh of it would gain more than this share of the typical price. */
    public static final double WORTHWHILE_GAIN = 0.02;

    /** How far inside each limit the step aims at first, in multiples of the limit's tolerance. */
    public static final double FIRST_BACK_OFF = 0.1;

    /** That distance doubles, up to this, whenever restoration must hold a battery back. Off: 3% more rounds. */
    public static final double MAX_BACK_OFF = 5.0;

    /** The most that one limit may add to a home's price, in typical prices. Beyond it, the limit is broken. */
    public static final double MAX_PRICE = 1e3;

    /**
     * The power flow stops at a Newton step of this share of the voltage. The error is then far below the limits'
     * tolerances.
     */
    public static final double FLOW_TOLERANCE = 1e-3;

    /** How often a step is halved if the power flow has no solution. */
    public static final int MAX_RETREATS = 12;

    /**
     * The gradient of the grid cost is skipped while the source exports more than this share of the typical power for
     * each home. That saves one transposed solve, and does not change the cost.
     */
    public static final double GRID_COST_REACH = 0.25;

    /**
     * A limit leaves the working set after this many steps in which it neither bound nor was the tightest. Off: 1% more
     * rounds.
     */
    public static final int IDLE_STEPS = 3;

    /**
     * Every limit is searched once in this many steps, and only the likely limits in between. That saves time on large
     * circuits, and does not change the cost.
     */
    public static final int SEARCH_ALL_EVERY = 6;

    /**
     * The network step holds the controls still. They act once in this many rounds, and in every restoration. Late in the
     * schedule they act only in restorations, so that the plans can converge.
     */
    public static final int MOVE_CONTROLS_EVERY = 7;

    // Feasibility restoration.

    /**
     * The rounds between restorations while the problem is convex. They are twice as far apart while it is not, and
     * half as far apart late in the schedule.
     */
    public static final int RESTORE_EVERY = 20;

    /** A round is late once this share of the penalty schedule has passed. */
    public static final double LATE_SHARE = 0.75;

    /** The most linear programs for one interval. */
    public static final int RESTORATION_STEPS = 80;

    /** The steps end when one would save less than this share of the curtailment, and a limit binds. */
    public static final double RESTORATION_TOLERANCE = 1e-4;

    /** How far inside each limit to aim, in multiples of its tolerance, so that the last step ends inside it. */
    public static final double RESTORATION_BACK_OFF = 0.02;

    /** The price at which a limit is broken, as a multiple of the price of curtailment. */
    public static final double RESTORATION_MAX_PRICE = 1e6;

    /** A slight curvature, which divides the curtailment among pools that have the same effect on a limit. */
    public static final double RESTORATION_CURVATURE = 0.02;

    /** The Newton step, in volts, at which the power flow of a trial stops. */
    public static final double RESTORATION_FLOW_TOLERANCE_V = 2e-3;

    /** The first limit on a pool's step, as a share of its room. */
    public static final double FIRST_TRUST_REGION = 0.5;

    /**
     * The points of the scan that is tried if the gradients find no feasible curtailment. It is a safety net: no case
     * of the measurement needed it.
     */
    public static final int SCAN_STEPS = 8;

    /** The steps of bisection after that scan. */
    public static final int HALVINGS = 25;

    /** The same once the time limit has passed. */
    public static final int HURRIED_HALVINGS = 10;

    /** A step makes progress if it lowers the least excess so far by this share. */
    public static final double PROGRESS_SHARE = 0.01;

    /** In a town or with controls, the steps end after this many in a row that make no progress. */
    public static final int FRUITLESS_STEPS = 6;

    /**
     * In a town or with controls, an interval whose excess is still above this many tolerances gets only two such steps, and
     * no scan.
     */
    public static final double HOPELESS_EXCESS = 500;

    /**
     * The most times that the homes plan again for one schedule because one objects. A home doubles its margin of voltage with each
     * objection, so after this many it has allowed for any voltage.
     */
    public static final int MOST_OBJECTIONS = 16;

    private Tuning() {}
}
