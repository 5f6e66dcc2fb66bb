package org.fairfeeder.internal.coordination.fairness;

import java.util.Arrays;

/** One interval's curtailment. */
public final class Allocation {
    /** Each home's share. */
    public final double[] shareKw;

    /**
     * For each pool, its depth. That is the curtailment that the rule takes, as a fraction of all that it could take.
     */
    public final double[] depth;

    /** For each pool, the level as {@link FairnessRule} defines it. */
    final double[] level;

    public Allocation(Pools pools) {
        shareKw = new double[pools.member.length];
        depth = new double[pools.count()];
        level = new double[pools.count()];
    }

    public void copyFrom(Allocation other) {
        System.arraycopy(other.shareKw, 0, shareKw, 0, shareKw.length);
        System.arraycopy(other.depth, 0, depth, 0, depth.length);
        System.arraycopy(other.level, 0, level, 0, level.length);
    }

    /** Whether the rule takes nothing. */
    public boolean isEmpty() {
        return Arrays.stream(depth).allMatch(each -> each == 0);
    }
}
