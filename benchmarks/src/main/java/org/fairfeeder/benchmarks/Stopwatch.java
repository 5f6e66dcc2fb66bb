package org.fairfeeder.benchmarks;

import java.util.Arrays;

/** Times tasks in turns, so that a spell of load on the machine falls on all of them alike. */
final class Stopwatch {
    private Stopwatch() {}

    /** Each task's median time in seconds. */
    static double[] medians(int turns, Runnable... tasks) {
        double[][] seconds = new double[tasks.length][turns];
        for (int turn = 0; turn < turns; turn++) {
            for (int i = 0; i < tasks.length; i++) {
                long started = System.nanoTime();
                tasks[i].run();
                seconds[i][turn] = (System.nanoTime() - started) / 1e9;
            }
        }
        return Arrays.stream(seconds).mapToDouble(Stopwatch::median).toArray();
    }

    private static double median(double[] values) {
        return Arrays.stream(values)
                .sorted()
                .skip(values.length / 2)
                .findFirst()
                .orElseThrow();
    }
}
