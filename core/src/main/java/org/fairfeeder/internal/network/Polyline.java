package org.fairfeeder.internal.network;

import java.util.List;

/** A function of voltage that is linear between its breakpoints, and constant beyond them. */
final class Polyline {
    // Segment i lies just below breakpoint i, and the last segment lies above all breakpoints. On each segment, the
    // value is intercept + slope × volts.
    private final double[] cornerV;
    private final double[] intercept;
    private final double[] slope;

    Polyline(List<Double> voltageV, List<Double> values, double withNoCorners) {
        cornerV = new double[voltageV.size()];
        intercept = new double[cornerV.length + 1];
        slope = new double[cornerV.length + 1];
        intercept[0] = withNoCorners;
        for (int i = 0; i < cornerV.length; i++) {
            cornerV[i] = voltageV.get(i);
            if (i > 0 && cornerV[i] > cornerV[i - 1]) {
                slope[i] = (values.get(i) - values.get(i - 1)) / (cornerV[i] - cornerV[i - 1]);
            }
            intercept[i] = values.get(i) - slope[i] * cornerV[i];
            intercept[i + 1] = values.get(i);
        }
    }

    /** The straight piece that a voltage lies on. */
    int segment(double volts) {
        int segment = 0;
        while (segment < cornerV.length && volts > cornerV[segment]) {
            segment++;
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
