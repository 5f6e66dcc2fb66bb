package org.fairfeeder.formats.internal.meter;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/** Readings of one channel from one file, all of one length, in any order. */
final class Run {
    final Path file;

    /** Of each reading. A table knows it only when all its rows are read. */
    long seconds;

    /** What each value is multiplied by to give kW. */
    double kwPerValue = 1;

    /** When its source last changed it, as digits that sort; 0 if that is unknown. */
    long revision;

    /** The table that it is from. There, a repeat of a time is a mistake even if the values agree. */
    Optional<Columns> table = Optional.empty();

    /** Of the device, if the file gives it. */
    String serial = "";

    int size;
    long[] start;
    int[] line;

    /** NaN where it is blank. */
    double[] value;

    Run(Path file, int capacity) {
        this.file = file;
        start = new long[capacity];
        line = new int[capacity];
        value = new double[capacity];
    }

    void add(long epochSecond, long itsLine, double reading) {
        if (size == start.length) {
            start = Arrays.copyOf(start, size + size / 2 + 8);
            line = Arrays.copyOf(line, start.length);
            value = Arrays.copyOf(value, start.length);
        }
        start[size] = epochSecond;
        line[size] = (int) itsLine;
        value[size++] = reading;
    }
}
