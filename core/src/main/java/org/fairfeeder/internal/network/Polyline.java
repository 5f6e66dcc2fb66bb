package org.fairfeeder.internal.network;

import java.util.List;

/** A function of voltage that is linear between its breakpoints, and constant beyond them. */
final class Polyline {
    // Segment i lies just below breakpoint i, and the last segment lies above all breakpoints. On each segment, the
    // value is intercept + slope × volts.
    private final double[] breakpointV;
    private final double[] intercept;
    private final double[] slope;

    Polyline(List<Double> voltageV, List<Double> values, double ifEmpty) {
        breakpointV = new double[voltageV.size()];
        intercept = new double[breakpointV.length + 1];
        slope = new double[breakpointV.length + 1];
        intercept[0] = ifEmpty;
        for (int i = 0; i < breakpointV.length; i++) {
            breakpointV[i] = voltageV.get(i);
            if (i > 0 && breakpointV[i] > breakpointV[i - 1]) {
                slope[i] = (values.get(i) - values.get(i - 1)) / (breakpointV[i] - breakpointV[i - 1]);
            }
            intercept[i] = values.get(i) - slope[i] * breakpointV[i];
            intercept[i + 1] = values.get(i);
        }
    }

    /** The straight piece that a voltage lies on. */
    int segment(double volts) {
        // Counting every breakpoint needs no branch, which the processor would often mispredict.
        int segment = 0;
        for (double each : breakpointV) {
            segment += volts > each ? 1 : 0;
        }
        return segment;
    }

    double value(int segment, double volts) {
        return intercept[segment] + slope[segment] * volts;
    }

    double value(double volts) {
        return value(segment(volts), volts);
    }

    double slope(int segment) {
        return slope[segment];
    }
}
