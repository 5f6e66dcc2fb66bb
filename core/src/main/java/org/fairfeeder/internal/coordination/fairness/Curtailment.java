package org.fairfeeder.internal.coordination.fairness;

import org.fairfeeder.internal.util.Numbers;

/**
 * How one interval's curtailment follows from the homes' net powers z and each pool's depth θ. Scratch space for one
 * thread.
 *
 * <p>A home draws z + floor + extra. The floor is what its inverter or its export limit takes, and the extra is what
 * the rule adds. A pool's room is all that its homes could export above their floors. Their extras sum to θ × room.
 *
 * <p>The rule's level would be a poor variable for an optimiser. It has no gradient where nothing is curtailed, and
 * its bounds move with z. So each pool that has room gets the variable room × Δθ, in kW.
 */
public final class Curtailment {
    /** A pool with less room than this keeps its depth. */
    static final double LEAST_ROOM_KW = 1e-7;

    final Pools pools;

    /** The interval's export limits. The caller may replace them. */
    public double[] maxExportKw;

    final double[] exportableKw;
    final double[] floorKw;

    /** What each inverter forces. The caller fills it. */
    public final double[] forcedKw;

    private final int[] openPool;
    private final double[] roomKw;
    private final double[] takenKw;
    private int open;

    public Curtailment(Pools pools, double[] maxExportKw) {
        this.pools = pools;
        this.maxExportKw = maxExportKw;
        forcedKw = new double[maxExportKw.length];
        exportableKw = new double[maxExportKw.length];
        floorKw = new double[maxExportKw.length];
        openPool = new int[pools.count()];
        roomKw = new double[pools.count()];
        takenKw = new double[pools.count()];
    }

    /** Sets the shares, by the exact rule, to the allocation's depths at these net powers. */
    public void allocate(double[] netKw, boolean[] surplus, Allocation allocation) {
        measureHomes(netKw, surplus);
        for (int pool = 0; pool < pools.count(); pool++) {
            double depth = allocation.depth[pool];
            int first = pools.start[pool];
            int end = pools.start[pool + 1];
            if (depth == 0) {
                for (int i = first; i < end; i++) {
                    allocation.shareKw[pools.member[i]] = 0;
                }
            } else if (end - first == 1) {
                int h = pools.member[first];
                double ownRoomKw = exportableKw[h] - floorKw[h];
                allocation.shareKw[h] = ownRoomKw > 0 ? floorKw[h] + depth * ownRoomKw : 0;
            } else {
                double level = level(pool, depth, allocation);
                allocation.level[pool] = level;
                for (int i = first; i < end; i++) {
                    int h = pools.member[i];
                    allocation.shareKw[h] = pools.rule.shareKw(exportableKw[h], level);
                }
            }
        }
    }

    /**
     * The level at which the rule takes a given fraction of a pool's room. What it takes is a rising, piecewise-linear
     * function of the level, so Newton's method finds it within a bracket. With no room, it is a level that takes nothing.
     */
    double level(int pool, double depth, Allocation allocation) {
        FairnessRule rule = pools.rule;
        double mostKw = 0;
        double room = 0;
        for (int i = pools.start[pool]; i < pools.start[pool + 1]; i++) {
            int h = pools.member[i];
            room += Numbers.max(0, exportableKw[h] - floorKw[h]);
            mostKw = Numbers.max(mostKw, exportableKw[h]);
        }
        double low = rule.level(0, mostKw);
        double high = rule.level(1, mostKw);
        if (room == 0 || depth >= 1) {
            return room == 0 ? low : high;
        }
        double guess = allocation.level[pool];
        double level = guess > low && guess < high ? guess : rule.level(depth, mostKw);
        for (int steps = 0; steps < 100; steps++) {
            double errorKw = -depth * room;
            double slope = 0;
            for (int i = pools.start[pool]; i < pools.start[pool + 1]; i++) {
                int h = pools.member[i];
                double extraKw = rule.shareKw(exportableKw[h], level) - floorKw[h];
                if (extraKw > 0) {
                    errorKw += extraKw;
                    slope += rule.sharePerLevel(exportableKw[h], level);
                }
            }
            if (Math.abs(errorKw) <= 1e-11 * room) {
                break;
            }
            if (errorKw > 0) {
                high = level;
            } else {
                low = level;
            }
            double next = level - errorKw / slope;
            level = next > low && next < high ? next : (low + high) / 2;
        }
        return level;
    }

    private void measureHomes(double[] netKw, boolean[] surplus) {
        for (int h = 0; h < netKw.length; h++) {
            exportableKw[h] = surplus[h] ? Numbers.max(0, -netKw[h]) : 0;
            floorKw[h] = Numbers.max(forcedKw[h], exportableKw[h] - maxExportKw[h]);
        }
    }

    /**
     * Lists the pools' variables, and brings the allocation's depths up to date with the floors.
     *
     * @return the total that the rule takes
     */
    public double measure(double[] netKw, boolean[] surplus, Allocation allocation) {
        measureHomes(netKw, surplus);
        open = 0;
        double totalKw = 0;
        for (int pool = 0; pool < pools.count(); pool++) {
            double room = 0;
            double taken = 0;
            for (int i = pools.start[pool]; i < pools.start[pool + 1]; i++) {
                int h = pools.member[i];
                room += Numbers.max(0, exportableKw[h] - floorKw[h]);
                taken += Numbers.max(0, allocation.shareKw[h] - floorKw[h]);
            }
            if (room > LEAST_ROOM_KW) {
                allocation.depth[pool] = Numbers.min(1, taken / room);
            }
            // A pool whose batteries take all its surplus keeps its variable, because its depth sets the value of that
            // charging.
            if (room > LEAST_ROOM_KW || allocation.depth[pool] > 0) {
                roomKw[open] = room;
                takenKw[open] = taken;
                openPool[open++] = pool;
            }
            totalKw += taken;
        }
        return totalKw;
    }

    /** What the rule takes, at each home's price, after {@link #measure}. */
    public double takenAt(double[] price, Allocation allocation) {
        double sum = 0;
        for (int h = 0; h < price.length; h++) {
            sum += price[h] * extraKw(h, allocation);
        }
        return sum;
    }

    /** What the rule takes from a home beyond its floor, after {@link #measure}. */
    public double extraKw(int home, Allocation allocation) {
        return Numbers.max(0, allocation.shareKw[home] - floorKw[home]);
    }

    /** The number of pool variables, after {@link #measure}. */
    public int variables() {
        return open;
    }

    /** The pool of a variable. */
    public int pool(int variable) {
        return openPool[variable];
    }

    /** One of the homes behind a variable. */
    public int firstHome(int variable) {
        return pools.member[pools.start[openPool[variable]]];
    }

    /** The number of homes behind a variable. */
    public int homes(int variable) {
        return pools.start[openPool[variable] + 1] - pools.start[openPool[variable]];
    }

    public double roomKw(int variable) {
        return roomKw[variable];
    }

    public double takenKw(int variable) {
        return takenKw[variable];
    }

    /** Changes a pool's depth by a step in its variable. {@link #allocate} must follow. */
    public void move(int variable, double stepKw, Allocation allocation) {
        double room = roomKw[variable];
        double taken = takenKw[variable] + stepKw;
        if (room > LEAST_ROOM_KW) {
            allocation.depth[openPool[variable]] = taken <= 1e-12 * room ? 0 : Numbers.min(1, taken / room);
        } else if (stepKw < 0) {
            allocation.depth[openPool[variable]] = 0;
        }
    }
}
