package org.fairfeeder.internal.coordination.fairness;

import java.util.Arrays;
import org.fairfeeder.internal.util.Numbers;

/**
 * The derivatives of a measured {@link Curtailment}. They are by each home's net power z, and then by each pool's
 * variable.
 */
public final class Slopes {
    /** The level has no unique slope at a depth of 0 or 1. So slopes are found at least this far from either end. */
    private static final double INSIDE_DEPTH = 1e-6;

    /** A width of smoothing that leaves the slopes almost exact. */
    public static final double SHARP_KW = 1e-7;

    private final Curtailment curtailment;
    private final Pools pools;
    private final int homes;
    private final boolean[] hybrid;

    // Derivatives by the home's own z, at a fixed level.
    private final double[] floorSlope;
    private final double[] extraSlope;
    private final double[] roomSlope;

    /** Each home's part of the next kW that its pool gives up. */
    private final double[] part;

    /** The array says which homes have hybrid inverters. */
    public Slopes(Curtailment curtailment, boolean[] hybrid) {
        this.hybrid = hybrid;
        this.curtailment = curtailment;
        pools = curtailment.pools;
        homes = curtailment.floorKw.length;
        floorSlope = new double[homes];
        extraSlope = new double[homes];
        roomSlope = new double[homes];
        part = new double[homes];
    }

    /**
     * Finds the slopes.
     *
     * @param plannedKw the homes' own net powers. A home often rests exactly where it stops exporting. Its own value
     *     shows on which side of that point it is more steadily than the coordinator's copy does
     * @param edgeKw the width of smoothing where a home stops exporting, or where its own equipment starts to curtail
     * @param widthKw the slopes are smoothed over this width about the rule's breakpoint, so that a home can see the
     *     slope beyond it. The shares themselves are always exact
     */
    public void find(double[] plannedKw, boolean[] surplus, Allocation allocation, double edgeKw, double widthKw) {
        double[] forcedKw = curtailment.forcedKw;

        for (int h = 0; h < homes; h++) {
            double overLimitKw = curtailment.exportableKw[h] - curtailment.maxExportKw[h] - forcedKw[h];
            floorSlope[h] = surplus[h] ? -above(overLimitKw, edgeKw) : 0;
            if (hybrid[h]) {
                floorSlope[h] = Numbers.min(floorSlope[h], -above(forcedKw[h] - edgeKw, edgeKw));
            }
        }
        for (int variable = 0; variable < curtailment.variables(); variable++) {
            int pool = curtailment.pool(variable);
            double depth = allocation.depth[pool];
            boolean alone = curtailment.homes(variable) == 1;
            double inside = Numbers.clamp(depth, INSIDE_DEPTH, 1 - INSIDE_DEPTH);
            if (!alone && inside != depth) {
                allocation.level[pool] = curtailment.level(pool, inside, allocation);
            }
            for (int i = pools.start[pool]; i < pools.start[pool + 1]; i++) {
                int h = pools.member[i];
                double exporting = surplus[h] ? above(edgeKw - plannedKw[h] - forcedKw[h], edgeKw) : 0;
                roomSlope[h] = -exporting * (1 + floorSlope[h]);
                if (alone) {
                    extraSlope[h] = depth * roomSlope[h];
                    part[h] = 1;
                } else {
                    findForHome(h, allocation.level[pool], exporting, edgeKw, widthKw);
                }
            }
            if (!alone) {
                normaliseParts(variable, allocation);
            }
        }
    }

    private void findForHome(int h, double level, double exporting, double edgeKw, double widthKw) {
        FairnessRule rule = pools.rule;
        double exportableKw = curtailment.exportableKw[h];
        double floorKw = curtailment.floorKw[h];
        double governs = 1;
        if (floorKw > 0) {
            governs = above(rule.askedKw(exportableKw, level) - floorKw, Numbers.min(edgeKw, floorKw));
        }
        double perLevel = rule.sharePerLevel(exportableKw, level);
        double perExportable = rule.shareKw(1, level);
        if (!rule.levelIsFraction()) {
            // The share has a breakpoint where the home's export equals the size of the level.

            double lowKw = Numbers.max(0, exportableKw - widthKw);
            double highKw = exportableKw + widthKw;
            perExportable = (rule.shareKw(highKw, level) - rule.shareKw(lowKw, level)) / (highKw - lowKw);
            perLevel = above(exportableKw - Math.abs(level), Numbers.min(widthKw, Math.abs(level)));
        }
        part[h] = exportableKw > floorKw ? governs * perLevel : 0;
        extraSlope[h] = -exporting * governs * (perExportable + floorSlope[h]);
    }

    /** If no home would give the next kW at this level, it is divided by the room that each home has left. */
    private void normaliseParts(int variable, Allocation allocation) {
        int pool = curtailment.pool(variable);
        double sum = 0;
        for (int i = pools.start[pool]; i < pools.start[pool + 1]; i++) {
            sum += part[pools.member[i]];
        }
        double leftKw = curtailment.roomKw(variable) - curtailment.takenKw(variable);
        double perPart = sum > 0 ? 1 / sum : 0;
        double perLeftKw = sum <= 0 && leftKw > Curtailment.LEAST_ROOM_KW ? 1 / leftKw : 0;
        for (int i = pools.start[pool]; i < pools.start[pool + 1]; i++) {
            int h = pools.member[i];
            double lostKw = Numbers.max(curtailment.floorKw[h], allocation.shareKw[h]);
            part[h] = perPart * part[h] + perLeftKw * Numbers.max(0, curtailment.exportableKw[h] - lostKw);
        }
    }

    /** A step from 0 to 1 at zero, spread over this width on either side. */
    private static double above(double valueKw, double widthKw) {
        return valueKw >= widthKw ? 1 : valueKw <= -widthKw ? 0 : 0.5 + 0.5 * valueKw / widthKw;
    }

    /**
     * Turns a gradient by what each home draws into one by the variables. When one home's extra changes at a fixed
     * depth, its pool makes up the difference, each home by its part.
     *
     * @param perLostKw the same gradient by the PV that each home loses
     */
    public void chain(double[] perKw, double[] perLostKw, Allocation allocation, double[] row) {
        for (int h = 0; h < homes; h++) {
            row[h] = perKw[h] + perLostKw[h] * floorSlope[h];
        }
        chainPools(perLostKw, row, homes);
        for (int variable = 0; variable < curtailment.variables(); variable++) {
            int pool = curtailment.pool(variable);
            double mean = row[homes + variable];
            double perRoom = mean * allocation.depth[pool];
            for (int i = pools.start[pool]; i < pools.start[pool + 1]; i++) {
                int h = pools.member[i];
                row[h] += (perLostKw[h] - mean) * extraSlope[h] + perRoom * roomSlope[h];
            }
        }
    }

    /** As {@link #chain} for the pools' variables alone, written from an offset. */
    public void chainPools(double[] perLostKw, double[] row, int offset) {
        for (int variable = 0; variable < curtailment.variables(); variable++) {
            int pool = curtailment.pool(variable);
            double mean = 0;
            for (int i = pools.start[pool]; i < pools.start[pool + 1]; i++) {
                mean += part[pools.member[i]] * perLostKw[pools.member[i]];
            }
            row[offset + variable] = mean;
        }
    }

    /** Writes the same derivatives as a map. */
    public void describe(Allocation allocation, Losses losses) {
        Arrays.fill(losses.variable, -1);
        System.arraycopy(floorSlope, 0, losses.own, 0, homes);
        losses.pools = curtailment.variables();
        for (int variable = 0; variable < curtailment.variables(); variable++) {
            int pool = curtailment.pool(variable);
            for (int i = pools.start[pool]; i < pools.start[pool + 1]; i++) {
                int h = pools.member[i];
                losses.variable[h] = variable;
                losses.own[h] += extraSlope[h];
                losses.pooled[h] = allocation.depth[pool] * roomSlope[h] - extraSlope[h];
                losses.part[h] = part[h];
            }
        }
    }

    /** The derivative of a home's floor by its own net power. */
    public double floorSlope(int home) {
        return floorSlope[home];
    }

    /** The price of a pool's next kW. It is also defined for a pool with no room, whose parts are all zero. */
    public double price(int variable, double[] homePrice) {
        int pool = curtailment.pool(variable);
        double first = homePrice[pools.member[pools.start[pool]]];
        double mean = first;
        for (int i = pools.start[pool] + 1; i < pools.start[pool + 1]; i++) {
            mean += part[pools.member[i]] * (homePrice[pools.member[i]] - first);
        }
        return mean;
    }

    /** Adds the gradient of what the rule takes, at each home's price, by the same variables as {@link #chain}. */
    public void addCost(double[] homePrice, Allocation allocation, double[] row) {
        for (int variable = 0; variable < curtailment.variables(); variable++) {
            int pool = curtailment.pool(variable);
            double price = price(variable, homePrice);
            row[homes + variable] += price;
            for (int i = pools.start[pool]; i < pools.start[pool + 1]; i++) {
                int h = pools.member[i];
                row[h] += price * allocation.depth[pool] * roomSlope[h] + (homePrice[h] - price) * extraSlope[h];
            }
        }
    }
}
