package org.fairfeeder.internal.coordination.tuning;

/** Every number that steers the exact method. */
public final class Tuning {
    public static final int LAST_ROUND = 600;
    public static final int RESTORE_EVERY = 20;
    public static final double RESIDUAL_TOLERANCE = 0.01;
    public static final double COST_TOLERANCE = 1e-4;
    public static final int MAX_STARTS = 12;
    public static final int HOMES_OVER_ALL_STARTS = 60;
    public static final int CELLS_OVER_ALL_STARTS = 20_000;
    public static final double PROBE_PULL = 1000.0;
    public static final double PROBE_PENALTY = 3.0;
    public static final double PROBE_SHARE = 0.15;
    public static final double OPENING_PENALTY = 2.0;
    public static final double OPENING_DECAY = 0.75;
    public static final double LOW_PENALTY = 0.12;
    public static final double PENALTY_RISE = 15.0;
    public static final double OVERTIME_GROWTH = 1.06;
    public static final double MAX_OVERTIME = 100.0;
    public static final double MOMENTUM = 0.8;
    public static final double MOMENTUM_FADE = 5.0;
    public static final double BREAKPOINT_SMOOTHING = 0.75;
    public static final double SMOOTHING_REMOVED = 0.9;
    public static final double POOL_DAMPING = 0.4;
    public static final int LINGERING_ROUNDS = 20;
    public static final int ROUNDS_TO_REOPEN = 8;
    public static final double WORTHWHILE_GAIN = 0.02;
    public static final double FIRST_BACK_OFF = 0.1;
    public static final double MAX_BACK_OFF = 5.0;
    public static final double MAX_PRICE = 1e3;
    public static final double FLOW_TOLERANCE = 1e-3;
    public static final int MAX_RETREATS = 12;
    public static final double GRID_COST_REACH = 0.25;
    public static final int IDLE_STEPS = 3;
    public static final int SEARCH_ALL_EVERY = 6;
    public static final int RESTORATION_STEPS = 80;
    public static final int SCAN_STEPS = 8;
    public static final int HALVINGS = 25;
    public static final int HURRIED_HALVINGS = 10;
    public static final double RESTORATION_BACK_OFF = 0.02;
    public static final double RESTORATION_MAX_PRICE = 1e6;
    public static final double RESTORATION_TOLERANCE = 1e-4;
    public static final double FIRST_TRUST_REGION = 0.5;
    public static final double RESTORATION_CURVATURE = 0.02;
    public static final double RESTORATION_FLOW_TOLERANCE_V = 2e-3;

    public static final double OVER_RELAXATION = 1.2;

    public static final int FAIR_ROUNDS = 140;
    public static final int EFFICIENT_ROUNDS = 160;
    public static final double LATE_SHARE = 0.75;
    public static final int WARM_ROUNDS = 40;
    public static final int WARM_OVERTIME_ROUNDS = 100;
    public static final double EDGE_SMOOTHING = 0.15;
    public static final double BOOST_RATIO = 5;
    public static final double BOOST_GROWTH = 1.15;
    public static final double MAX_BOOST = 20;

    private Tuning() {}
}
