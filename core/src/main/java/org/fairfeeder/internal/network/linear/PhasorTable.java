package org.fairfeeder.internal.network.linear;

import java.util.List;

/** Many phasors in flat arrays, so that their magnitudes can be worked out quickly. Immutable. */
public final class PhasorTable {
    private final double[] noLoad;
    private final int[] start;
    private final int[] index;
    private final double[] weights;

    public PhasorTable(List<Phasor> phasors) {
        noLoad = new double[2 * phasors.size()];
        start = new int[phasors.size() + 1];
        index = new int
                [phasors.stream().mapToInt(phasor -> phasor.positions.length).sum()];
        weights = new double[2 * index.length];
        for (int p = 0; p < phasors.size(); p++) {
            Phasor phasor = phasors.get(p);
            noLoad[2 * p] = phasor.noLoad.re();
            noLoad[2 * p + 1] = phasor.noLoad.im();
            start[p + 1] = start[p] + phasor.positions.length;
            System.arraycopy(phasor.weights, 0, weights, 2 * start[p], phasor.weights.length);
            for (int i = 0; i < phasor.positions.length; i++) {
                index[start[p] + i] = 2 * phasor.positions[i];
            }
        }
    }

    /** A phasor's magnitude, given the changes of the kept nodes' voltages. */
    public double magnitude(int phasor, double[] changeV) {
        double re = noLoad[2 * phasor];
        double im = noLoad[2 * phasor + 1];
        for (int i = start[phasor], end = start[phasor + 1]; i != end; i++) {
            double de = changeV[index[i]];
            double df = changeV[index[i] + 1];
            re += weights[2 * i] * de - weights[2 * i + 1] * df;
            im += weights[2 * i] * df + weights[2 * i + 1] * de;
        }
        return Math.sqrt(re * re + im * im);
    }
}
