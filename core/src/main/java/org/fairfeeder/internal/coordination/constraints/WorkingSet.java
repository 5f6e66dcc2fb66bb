package org.fairfeeder.internal.coordination.constraints;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairfeeder.internal.coordination.tuning.Tuning;
import org.fairfeeder.internal.network.Grid;
import org.fairfeeder.internal.network.Limit;
import org.fairfeeder.internal.network.PowerFlow;

/** The few limits that bind or nearly bind in one interval, with their last multipliers. */
public final class WorkingSet {
    private int updates;
    private final boolean thorough;

    int size;
    int[] limit = new int[4];
    double[] multiplier = new double[4];
    private int[] idle = new int[4];

    /** The multipliers of the grid cost's linear and quadratic terms. */
    double linearPrice;

    double quadraticPrice;

    /** A thorough set searches every limit at every step. Any other searches only the likely limits at most steps. */
    public WorkingSet(boolean thorough) {
        this.thorough = thorough;
    }

    /** Takes another set's limits, without their multipliers. */
    public void copyLimitsFrom(WorkingSet other) {
        size = 0;
        for (int i = 0; i < other.size; i++) {
            add(other.limit[i]);
        }
    }

    /** Drops the limits that have not bound lately. Adds each family's tightest limit if it is near its bound. */
    void update(Grid grid, PowerFlow flow) {
        int kept = 0;
        for (int i = 0; i < size; i++) {
            int steps = multiplier[i] > 0 ? 0 : idle[i] + 1;
            if (steps <= Tuning.IDLE_STEPS) {
                limit[kept] = limit[i];
                multiplier[kept] = multiplier[i];
                idle[kept++] = steps;
            }
        }
        size = kept;
        boolean everywhere = thorough || updates++ % Tuning.SEARCH_ALL_EVERY == 0;
        for (int family = 0; family < grid.familyCount(); family++) {
            int tightest = everywhere ? flow.tightest(family) : flow.tightestLikely(family);
            Limit candidate = grid.limits().get(tightest);
            if (!candidate.fixed() && flow.excess(tightest) * candidate.tolerance() > -candidate.margin()) {
                add(tightest);
            }
        }
    }

    /** The limits whose multipliers are above zero. */
    Stream<Integer> binding() {
        return IntStream.range(0, size).filter(i -> multiplier[i] > 0).mapToObj(i -> limit[i]);
    }

    private void add(int added) {
        for (int i = 0; i < size; i++) {
            if (limit[i] == added) {
                idle[i] = 0;
                return;
            }
        }
        if (size == limit.length) {
            limit = Arrays.copyOf(limit, 2 * size);
            multiplier = Arrays.copyOf(multiplier, 2 * size);
            idle = Arrays.copyOf(idle, 2 * size);
        }
        limit[size] = added;
        multiplier[size] = 0;
        idle[size++] = 0;
    }
}
