package org.fairfeeder.examples;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Radial feeders. Each is an array that gives the parent of bus 1, bus 2 and so on. The source is bus 0, and a parent
 * has a lower number than its children.
 */
final class FeederShapes {
    static final List<Integer> PAPER_SIZES = List.of(5, 15, 25, 50, 100);

    /** In the paper's trees, each bus follows the one before it, except for these pairs of a bus and its parent. */
    private static final int[][] SPURS_OF_5 = {{4, 1}};

    private static final int[][] SPURS_OF_15 = {{6, 1}, {10, 7}, {12, 10}};

    private static final int[][] SPURS_OF_100 = {
        {6, 1}, {12, 7}, {18, 12}, {22, 19}, {26, 11}, {29, 26}, {34, 30}, {38, 35}, {39, 17}, {43, 39}, {47, 43},
        {51, 0}, {55, 53}, {56, 52}, {58, 56}, {61, 59}, {64, 61}, {65, 63}, {69, 66}, {72, 64}, {76, 57}, {81, 54},
        {87, 85}, {88, 83}, {91, 55}, {92, 55}, {96, 60}
    };

    private FeederShapes() {}

    static int[] line(int buses) {
        return IntStream.range(0, buses).toArray();
    }

    /**
     * Returns the paper's tree if the paper has one of this size. Otherwise returns a single feeder on which about one
     * bus in five starts a spur.
     */
    static int[] tree(int buses) {
        int[] parents = line(buses);
        if (PAPER_SIZES.contains(buses)) {
            for (int[] spur : buses == 5 ? SPURS_OF_5 : buses == 15 ? SPURS_OF_15 : SPURS_OF_100) {
                if (spur[0] <= buses) {
                    parents[spur[0] - 1] = spur[1];
                }
            }
            return parents;
        }
        Random random = new Random(0);
        for (int bus = 3; bus <= buses; bus++) {
            if (random.nextInt(5) == 0) {
                parents[bus - 1] = 1 + random.nextInt(bus - 2);
            }
        }
        return parents;
    }
}
