package org.fairfeeder.internal.battery;

import java.util.Arrays;

/** A rising, piecewise-linear function that is level at both ends: its two end values and its sorted corners. */
final class RisingFunction {
    private double[] at = new double[256];
    private double[] slopeChange = new double[256];
    private int first;
    private int end;
    private double lowest;
    private double highest;

    /** Becomes a constant. */
    void reset(double value) {
        first = 1;
        end = 1;
        lowest = value;
        highest = value;
    }

    /** Adds a constant and a run of ramps that are in rising order. */
    void add(double constant, double[] from, double[] to, double[] height, int firstRamp, int endRamp) {
        int added = 2 * (endRamp - firstRamp);
        makeRoom(added + 1);
        lowest += constant;
        highest += constant;
        int unmoved = end;
        end += added;
        int free = end;
        for (int r = endRamp - 1; r >= firstRamp; r--) {
            double slope = height[r] / (to[r] - from[r]);
            highest += height[r];
            for (int side = 0; side < 2; side++) {
                double corner = side == 0 ? to[r] : from[r];
                while (unmoved > first && at[unmoved - 1] > corner) {
                    at[--free] = at[--unmoved];
                    slopeChange[free] = slopeChange[unmoved];
                }
                at[--free] = corner;
                slopeChange[free] = side == 0 ? -slope : slope;
            }
        }
    }

    private void makeRoom(int corners) {
        if (end + corners > at.length) {
            int count = end - first;
            if (2 * (count + corners) > at.length) {
                at = Arrays.copyOf(at, 2 * at.length);
                slopeChange = Arrays.copyOf(slopeChange, at.length);
            }
            System.arraycopy(at, first, at, 1, count);
            System.arraycopy(slopeChange, first, slopeChange, 1, count);
            first = 1;
            end = 1 + count;
        }
    }

    /** Raises the function to at least a floor, and returns the argument below which that changed it. */
    double clipBelow(double floor) {
        if (lowest >= floor || first == end) {
            return Double.NEGATIVE_INFINITY;
        }
        double value = lowest;
        double slope = 0;
        lowest = floor;
        for (; first < end - 1; first++) {
            slope += slopeChange[first];
            double next = value + slope * (at[first + 1] - at[first]);
            if (next > floor) {
                at[first] += (floor - value) / slope;
                slopeChange[first] = slope;
                return at[first];
            }
            value = next;
        }
        highest = floor;
        return at[first++];
    }

    /** Lowers the function to at most a ceiling, and returns the argument above which that changed it. */
    double clipAbove(double ceiling) {
        if (highest <= ceiling || first == end) {
            return Double.POSITIVE_INFINITY;
        }
        double value = highest;
        double slope = 0;
        highest = ceiling;
        for (; end - 1 > first; end--) {
            int last = end - 1;
            slope -= slopeChange[last];
            double next = value - slope * (at[last] - at[last - 1]);
            if (next < ceiling) {
                at[last] -= (value - ceiling) / slope;
                slopeChange[last] = -slope;
                return at[last];
            }
            value = next;
        }
        lowest = ceiling;
        return at[--end];
    }
}
