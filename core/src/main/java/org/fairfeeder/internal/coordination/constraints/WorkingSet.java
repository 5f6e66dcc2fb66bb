package org.fairfeeder.internal.coordination.constraints;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairfeeder.internal.coordination.tuning.TownTuning;
import org.fairfeeder.internal.coordination.tuning.Tuning;
import org.fairfeeder.internal.network.Grid;
import org.fairfeeder.internal.network.Limit;
import org.fairfeeder.internal.network.PowerFlow;
import org.jspecify.annotations.Nullable;

/** The limits that bind or nearly bind in one interval, with their last multipliers. */
public final class WorkingSet {
    int updates;
    private final Grid grid;

    /** Every limit is searched once in this many updates. In between, only the likely and the watched limits are. */
    private final int searchAllEvery;

    /** In a town, each family's tightest limit at the last search of every limit, or −1. Elsewhere it is empty. */
    private final int[] watched;

    /** The least distance of a limit from its bound at the last update, as a share of its margin. */
    private double room;

    int size;
    int[] limit = new int[4];
    double[] multiplier = new double[4];
    private int[] idle = new int[4];

    /** In a town, each limit's last gradient within its area, if it has had one. */
    @Nullable
    LocalGradient[] gradient = new LocalGradient[4];

    /** The multipliers of the grid cost's linear and quadratic terms. */
    double linearPrice;

    double quadraticPrice;

    private WorkingSet(Grid grid, int searchAllEvery) {
        this.grid = grid;
        this.searchAllEvery = searchAllEvery;
        watched = new int[grid.isTown() ? grid.familyCount() : 0];
        Arrays.fill(watched, -1);
    }

    /** A set for the network steps of one interval. */
    public static WorkingSet forSteps(Grid grid) {
        return new WorkingSet(grid, grid.isTown() ? TownTuning.SEARCH_ALL_EVERY : Tuning.SEARCH_ALL_EVERY);
    }

    /** A set for feasibility restoration. In a town, the caller must call {@link #searchAll} before it trusts an answer. */
    public static WorkingSet forRestoration(Grid grid) {
        return new WorkingSet(grid, grid.isTown() ? Integer.MAX_VALUE : 1);
    }

    /** Takes another set's limits, and its multipliers times a factor. */
    public void copyFrom(WorkingSet other, double factor) {
        size = 0;
        if (searchAllEvery == Integer.MAX_VALUE) {
            // The gradients keep their ages.
            updates = Math.max(1, other.updates);
        }
        System.arraycopy(other.watched, 0, watched, 0, watched.length);
        for (int i = 0; i < other.size; i++) {
            append(other.limit[i]);
            multiplier[i] = factor * other.multiplier[i];
            gradient[i] = other.gradient[i];
        }
    }

    /** Drops the limits that have not bound lately. Adds each family's tightest limit if it is near its bound.
     *
     * @param slot scratch space with an entry for each of the grid's limits. Its contents do not matter
     */
    void update(PowerFlow flow, int[] slot) {
        int kept = 0;
        for (int i = 0; i < size; i++) {
            int steps = multiplier[i] > 0 ? 0 : idle[i] + 1;
            if (steps <= Tuning.IDLE_STEPS) {
                limit[kept] = limit[i];
                slot[limit[i]] = kept;
                multiplier[kept] = multiplier[i];
                gradient[kept] = gradient[i];
                idle[kept++] = steps;
            }
        }
        size = kept;
        boolean everywhere = updates++ % searchAllEvery == 0;
        if (everywhere) {
            searchAll(flow);
        }
        room = Double.POSITIVE_INFINITY;
        for (int family = 0; family < grid.familyCount(); family++) {
            int tightest = everywhere ? flow.tightest(family) : tightest(flow, family);
            Limit candidate = grid.limits().get(tightest);
            double slack = -flow.excess(tightest) * candidate.tolerance();
            if (!candidate.fixed() && slack < candidate.margin()) {
                room = Math.min(room, slack / candidate.margin());
                if (slot[tightest] < size && limit[slot[tightest]] == tightest) {
                    idle[slot[tightest]] = 0;
                } else {
                    append(tightest);
                }
            }
        }
    }

    /** The tightest of a family's limits that this set looks at in every update. */
    public int tightest(PowerFlow flow, int family) {
        if (searchAllEvery == 1) {
            return flow.tightest(family);
        }
        int likely = flow.tightestLikely(family);
        int other = watched.length == 0 ? -1 : watched[family];
        return other >= 0 && other != likely && flow.excess(other) > flow.excess(likely) ? other : likely;
    }

    /** Searches every limit of a town, and watches the tightest. Returns whether a broken limit had been overlooked. */
    public boolean searchAll(PowerFlow flow) {
        boolean overlooked = false;
        for (int family = 0; family < watched.length; family++) {
            int found = flow.tightest(family);
            overlooked |= flow.excess(found) > TownTuning.OVERLOOKED_EXCESS
                    && flow.excess(found) > flow.excess(tightest(flow, family)) + TownTuning.OVERLOOKED_EXCESS / 2;
            watched[family] = found;
        }
        return overlooked;
    }

    /** Whether nothing bound in the last step, and every limit was at least this share of its margin from its bound. */
    public boolean isSlack(double share) {
        return room >= share
                && linearPrice == 0
                && quadraticPrice == 0
                && binding().findAny().isEmpty();
    }

    /** The limits whose multipliers are above zero. */
    Stream<Integer> binding() {
        return IntStream.range(0, size).filter(i -> multiplier[i] > 0).mapToObj(i -> limit[i]);
    }

    private void append(int added) {
        if (size == limit.length) {
            limit = Arrays.copyOf(limit, 2 * size);
            multiplier = Arrays.copyOf(multiplier, 2 * size);
            idle = Arrays.copyOf(idle, 2 * size);
            gradient = Arrays.copyOf(gradient, 2 * size);
        }
        limit[size] = added;
        multiplier[size] = 0;
        gradient[size] = null;
        idle[size++] = 0;
    }
}
