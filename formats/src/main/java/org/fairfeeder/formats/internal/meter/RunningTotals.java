package org.fairfeeder.formats.internal.meter;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairfeeder.formats.internal.Place;
import org.fairfeeder.formats.internal.Roll;
import org.fairfeeder.text.Text;

/** Detects whether readings are a meter's running totals, and converts such totals to the energy of each interval. */
final class RunningTotals {
    /** The fewest rises that count as evidence. With fewer, readings that never fall may still be interval readings. */
    private static final int LEAST_RISES = 5;

    /** A running total is usually more than this many times its largest rise. Interval readings are not. */
    private static final double HEIGHT = 10;

    /** A rise of more than this many times the median rise suggests that the meter was replaced. */
    private static final double JUMP = 1000;

    /** The longest gap whose energy is spread evenly over it when the user gives no fill option. */
    private static final long SHORT_GAP_SECONDS = 3 * 3600;

    private enum Look {
        INTERVALS,
        /** Too few changes to tell. */
        EITHER,
        /** The readings rise, except at resets. */
        LIKELY,
        CERTAIN
    }

    private final Columns columns;
    private final long step;
    private final Roll warnings = new Roll();

    RunningTotals(Columns columns, long step) {
        this.columns = columns;
        this.step = step;
    }

    /** Whether the table's readings are running totals: as the user says, or as they show beyond doubt. */
    boolean holds(List<Readings> all) {
        Request request = columns.request;
        if (request.has("cumulative")) {
            columns.store.use(request, "cumulative");
            boolean given = request.get("cumulative").equals("true");
            if (given && !all.stream().allMatch(Readings::isEnergy)) {
                throw new Proposal(columns)
                        .refusal(
                                "a running total is of energy, and these readings are in a unit of power",
                                "Correct the unit, or leave the running totals out");
            } else if (given && all.stream().anyMatch(readings -> fallsOften(sorted(readings.run.orElseThrow())))) {
                throw new Proposal(columns)
                        .refusal(
                                "the readings fall too often to be running totals",
                                "Leave the running totals out, or name only the columns that are");
            }
            return given;
        }
        Set<Look> looks = all.stream().map(this::look).collect(Collectors.toSet());
        if (looks.contains(Look.CERTAIN) && !looks.contains(Look.INTERVALS)) {
            return true;
        }
        Optional<Readings> rising = all.stream()
                .filter(readings -> Set.of(Look.LIKELY, Look.CERTAIN).contains(look(readings)))
                .findFirst();
        if (rising.isEmpty()
                || all.stream()
                        .filter(readings -> readings.measure.equals(rising.get().measure))
                        .anyMatch(readings -> look(readings) == Look.INTERVALS)) {
            return false;
        }
        String cause = "column " + Text.quoted(columns.header.label(rising.get().measure.column))
                + " hardly ever falls, as if it were a meter's running total";
        String otherwise = request.give("cumulative", "false") + " if each reading is one interval's own";
        throw looks.contains(Look.INTERVALS)
                ? new Proposal(columns)
                        .refusal(
                                cause + ", and other columns are not",
                                "Name the columns of one kind to read, or give " + otherwise)
                : new Proposal(columns)
                        .with("cumulative", "true")
                        .refusal(cause, "Give " + request.give("cumulative", "true") + " if it is, or " + otherwise);
    }

    private Look look(Readings readings) {
        Run run = readings.run.orElseThrow();
        if (!readings.isEnergy() || readings.meaning.quantity() == Quantity.PRICE || turnsOften(run)) {
            return Look.INTERVALS;
        }
        Run sorted = sorted(run);
        double[] rises = rises(sorted);
        int falls = falls(sorted, 1);
        if (fallsOften(sorted) || falls > falls(sorted, 0.5) + 1) {
            return Look.INTERVALS;
        } else if (rises.length == 0) {
            return Look.EITHER;
        }
        boolean high = sorted.value[0] > HEIGHT * rises[rises.length - 1];
        boolean wholeDay = sorted.start[sorted.size - 1] - sorted.start[0] >= 20 * 3600;
        if (readings.measure.heading.isRunning() || (high && falls == 0 && rises.length >= LEAST_RISES)) {
            return Look.CERTAIN;
        }
        return (high && rises.length > 2 * falls + 1) || (wholeDay && rises.length >= Math.max(LEAST_RISES, 4 * falls))
                ? Look.LIKELY
                : Look.EITHER;
    }

    /**
     * Whether the readings both rise and fall too often to be running totals. This quick test works when the file is in
     * time order, forwards or backwards, so most files need no sorting.
     */
    private static boolean turnsOften(Run run) {
        int up = 0;
        int down = 0;
        for (int i = 1; i < run.size; i++) {
            if (run.start[i] < run.start[i - 1] != run.start[1] < run.start[0]) {
                return false;
            }
            up += run.value[i] > run.value[i - 1] ? 1 : 0;
            down += run.value[i] < run.value[i - 1] ? 1 : 0;
        }
        return Math.min(up, down) > 3 + Math.max(up, down) / 2;
    }

    /**
     * Whether the readings fall too often to be running totals. A total may reset every day, and occasionally at other
     * times.
     */
    private static boolean fallsOften(Run sorted) {
        return sorted.size > 1
                && falls(sorted, 1) > 3 + 2 * (sorted.start[sorted.size - 1] - sorted.start[0]) / 86_400.0;
    }

    /** Counts the readings that are below the given share of the previous reading. */
    private static int falls(Run sorted, double share) {
        return (int) IntStream.range(1, sorted.size)
                .filter(i -> sorted.value[i] < share * sorted.value[i - 1])
                .count();
    }

    /** Returns the increases between consecutive readings, from the smallest to the largest. */
    private static double[] rises(Run sorted) {
        return IntStream.range(1, sorted.size)
                .mapToDouble(i -> sorted.value[i] - sorted.value[i - 1])
                .filter(rise -> rise > 0)
                .sorted()
                .toArray();
    }

    /** Returns the readings in time order, without blanks. */
    private static Run sorted(Run run) {
        Run sorted = new Run(run.file, run.size);
        IntStream.range(0, run.size)
                .filter(i -> !Double.isNaN(run.value[i]))
                .boxed()
                .sorted(Comparator.comparingLong(i -> run.start[i]))
                .forEach(i -> sorted.add(run.start[i], run.line[i], run.value[i]));
        return sorted;
    }

    /** Replaces totals by the energy of each interval, timed at its start. What cannot be known is left as a gap. */
    void convert(Readings readings) {
        Run run = readings.run.orElseThrow();
        Run totals = sorted(run);
        double[] rises = rises(totals);
        double usual = rises.length == 0 ? 0 : rises[(rises.length - 1) / 2];
        String name = (columns.header.label(readings.measure.column) + " of " + readings.meter);
        int count = run.size;
        run.size = 0;
        if (totals.size == 0) {
            // A blank column stays blank. Its last time is dropped, because no interval starts there.
            for (long start : Arrays.stream(run.start, 0, count)
                    .sorted()
                    .limit(count - 1L)
                    .toArray()) {
                run.add(start, readings.first.line(), Double.NaN);
            }
        }
        for (int last = 0, i = 1; i < totals.size; i++) {
            Place place = new Place(run.file, totals.line[i]);
            long seconds = totals.start[i] - totals.start[last];
            double energy = totals.value[i] - totals.value[last];
            if (seconds == 0 && energy != 0) {
                columns.store.lostRows = true;
                columns.store.notices.problem(place.notice(
                        "there is another running total for this time on line " + totals.line[last],
                        "Remove one, or name the column of homes"));
            }
            if (seconds == 0 || (energy < 0 && isDropout(totals, last, i, usual))) {
                continue;
            } else if (energy < 0) {
                boolean restarted = totals.value[i] < totals.value[last] / 2
                        && totals.value[i] <= 5 * HEIGHT * usual * seconds / step;
                energy = restarted ? totals.value[i] : Double.NaN;
                warnings.add(
                        place,
                        name,
                        restarted
                                ? "a running total starts again, and is taken to have done so from 0"
                                : "a running total falls, so that interval is a gap",
                        "Check the readings on either side");
            } else if (energy > JUMP * usual * seconds / step
                    && energy * Quantity.kwPer(readings.unit, seconds) > Plausibility.MOST_KW) {
                energy = Double.NaN;
                warnings.add(
                        place,
                        name,
                        "a running total jumps, as if the meter had been changed, so that interval is a gap",
                        "Check the readings on either side");
            }
            spread(run, totals.start[last], seconds, energy, place, name);
            last = i;
        }
    }

    /**
     * Whether a fall is only a temporary dropout. A logger that loses contact with its meter may write 0 for a while,
     * and then continue from the old total.
     */
    private static boolean isDropout(Run totals, int last, int at, double usual) {
        int next = at;
        while (next < totals.size && totals.value[next] == totals.value[at]) {
            next++;
        }
        return next < totals.size
                && totals.value[next] >= totals.value[last]
                && (totals.value[at] > totals.value[last] / 2 || totals.value[last] > 2 * HEIGHT * usual);
    }

    private void spread(Run run, long from, long seconds, double energy, Place place, String name) {
        String fill = columns.request.get("fill");
        if (seconds > step && (fill.equals("zero") || (fill.isEmpty() && seconds > SHORT_GAP_SECONDS))) {
            return;
        } else if (seconds > step) {
            warnings.add(
                    place,
                    name,
                    "running totals are missing, and the energy between those on either side is spread evenly",
                    "Get the real readings if they matter");
        }
        columns.store.count((int) Math.min(Integer.MAX_VALUE, seconds / step - 1));
        for (long at = from; at < from + seconds; at += step) {
            run.add(at, place.line(), energy * step / seconds);
        }
    }

    void warn() {
        warnings.call(columns.store.notices::warning);
    }
}
