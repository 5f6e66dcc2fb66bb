package org.fairfeeder.internal.network;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.internal.network.linear.Element;
import org.fairfeeder.internal.network.linear.Phasor;
import org.fairfeeder.internal.util.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Finds the voltages that always lie between two others, or equal another. They are those along a uniform cable and at unloaded dead ends.
 * A feeder from a mapping system consists mostly of them. None can be the highest voltage, so a search for the tightest limit skips them.
 *
 * <p>Every voltage is linear in the kept nodes' voltages. So it is enough to compare neighbours in two random states of those nodes.
 */
final class InnerVoltages {
    private static final double TOLERANCE_V = 1e-10;

    /** One phase's voltage to neutral, with the voltages of its family that a conductor joins it to. */
    private static final class Point {
        final int phasor;
        final long region;
        final boolean likely;
        final Complex[] volts;
        final Set<Point> neighbours = new LinkedHashSet<>();

        Point(int phasor, long region, boolean likely, Complex[] volts) {
            this.phasor = phasor;
            this.region = region;
            this.likely = likely;
            this.volts = volts;
        }
    }

    private final double[][] states;
    private final Map<Integer, Point> byNode = new LinkedHashMap<>();

    InnerVoltages(int keptNodes) {
        Random random = new Random(1);
        states = new double[2][2 * keptNodes + 2];
        for (double[] state : states) {
            Arrays.setAll(state, i -> i < 2 * keptNodes ? random.nextGaussian() : 0);
        }
    }

    /** Adds a node's voltage. One that is likely to be the tightest is never skipped. */
    void add(int node, int index, Phasor phasor, long region, boolean likely) {
        byNode.putIfAbsent(node, new Point(index, region, likely, new Complex[] {
            phasor.at(states[0]), phasor.at(states[1])
        }));
    }

    /** Returns the indices of the inner phasors. */
    BitSet along(List<Element> branches) {
        for (Element branch : branches) {
            for (int k = 0; k < branch.ports(); k++) {
                join(byNode.get(branch.from[k]), byNode.get(branch.to[k]));
            }
        }
        BitSet inner = new BitSet();
        for (Deque<Point> waiting = new ArrayDeque<>(byNode.values()); !waiting.isEmpty(); ) {
            Point point = waiting.remove();
            List<Point> ends = point.neighbours.size() > 2 ? List.of() : List.copyOf(point.neighbours);
            if (!point.likely && !ends.isEmpty() && isBetween(point, ends.get(0), ends.get(ends.size() - 1))) {
                inner.set(point.phasor);
                point.neighbours.clear();
                ends.forEach(end -> end.neighbours.remove(point));
                join(ends.get(0), ends.get(ends.size() - 1));
                waiting.addAll(ends);
            }
        }
        return inner;
    }

    private static void join(@Nullable Point one, @Nullable Point other) {
        if (one != null && other != null && one.phasor != other.phasor && one.region == other.region) {
            one.neighbours.add(other);
            other.neighbours.add(one);
        }
    }

    private static boolean isBetween(Point point, Point first, Point last) {
        Complex span = last.volts[0].minus(first.volts[0]);
        double share = span.abs() < TOLERANCE_V
                ? 0
                : Numbers.clamp(point.volts[0].minus(first.volts[0]).over(span).re(), 0, 1);
        return IntStream.range(0, point.volts.length)
                .allMatch(state -> first.volts[state]
                                .times(1 - share)
                                .plus(last.volts[state].times(share))
                                .minus(point.volts[state])
                                .abs()
                        < TOLERANCE_V);
    }
}
