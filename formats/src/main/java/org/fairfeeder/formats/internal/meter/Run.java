package org.fairfeeder.formats.internal.meter;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/** Readings of one channel from one file, all of one length, in any order. */
final class Run {
    final Path file;

    /** The length of each reading's interval, in seconds. For a table, it is known only after all the rows are read. */
    long seconds;

    /** What each value is multiplied by to give kW. */
    double kwPerValue = 1;

    /** When the data provider last updated these readings, as the number yyyyMMddHHmmss; 0 if that is unknown. */
    long revision;

    /**
     * The table that the readings come from, if any. Within one table, a repeated time is an error even if the values
     * agree.
     */
    Optional<Columns> table = Optional.empty();

    /** The serial number of the device, or empty text if the file gives none. */
    String serial = "";

    int size;
    long[] start;
    int[] line;

    /** The readings, with NaN for a blank. */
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
