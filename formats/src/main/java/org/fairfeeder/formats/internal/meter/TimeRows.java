package org.fairfeeder.formats.internal.meter;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairfeeder.formats.internal.Place;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.formats.internal.Roll;
import org.fairfeeder.formats.internal.table.Decimals;
import org.fairfeeder.formats.internal.table.Sheet;
import org.fairfeeder.formats.internal.table.TimeText;
import org.fairfeeder.model.ClockTime;
import org.fairfeeder.text.Text;
import org.jspecify.annotations.Nullable;

/** Applies a mapping to a table with a row for each time: long, with a column of homes, or wide, with columns for each home. */
final class TimeRows {
    private static final Set<String> TOTAL = Set.of("Total", "total", "TOTAL", "Totals", "Sum", "Summe", "Totaal");

    private final Sheet sheet;
    private final Columns columns;
    private final Kinds kinds;
    private final Measures measures;
    private final TableMeters meters;
    private final Request request;
    private final Store store;
    private final Decimals decimals;
    private final Times times;
    private final Optional<ZoneId> zone;
    private final int width;
    private final String[] labels;
    private final Set<Long> spacings = new HashSet<>();

    // The span of all its rows, those outside the times asked for included.
    private LocalDateTime earliest = LocalDateTime.MAX;
    private LocalDateTime latest = LocalDateTime.MIN;

    private boolean inUtc;
    private long rowsOfOtherRegions;

    /** For each epoch second in the table, the line on which it first appears. */
    private final NavigableMap<Long, Long> firstLines = new TreeMap<>();

    TimeRows(Columns columns) {
        this.columns = columns;
        sheet = columns.sheet;
        request = columns.request;
        store = columns.store;
        decimals = new Decimals(sheet);
        kinds = new Kinds(columns);
        measures = Measures.of(columns, kinds);
        meters = new TableMeters(columns, measures);
        times = new Times(sheet, columns.time.date, Optional.empty(), request, store);
        zone = columns.time.zone();
        width = columns.header.line.map(line -> line.cells().size()).orElse(columns.header.headings.size());
        labels = measures.all.stream()
                .map(measure ->
                        (columns.header.line.isPresent() ? "" : "column ") + columns.header.label(measure.column))
                .toArray(String[]::new);
    }

    void read() {
        String region = request.columns("region").stream().findFirst().orElse("");
        store.rows(sheet, line -> columns.header.isData(line) && (region.isEmpty() || isOf(region, line)), this::add);
        decimals.finish();
        if (meters.all.isEmpty() && rowsOfOtherRegions > 0) {
            throw new Proposal(columns)
                    .refusal("no row has the region " + Text.quoted(region), "Give one that some have");
        }
        store.use(request, "region");
        String ofRows = kinds.finish(!meters.all.isEmpty());
        long seconds = firstLines.isEmpty() ? 1 : step();
        List<Readings> kept = meters.all.stream()
                .filter(readings -> readings.run.filter(run -> run.size > 0).isPresent())
                .toList();
        boolean running = !kept.isEmpty() && toIntervals(kept, seconds);
        request.source.ifPresent(source -> source.prepare(kept, columns));
        meters.store(false);
        if (columns.home.index() >= 0 && !meters.areByRow()) {
            columns.take(columns.home.index(), "the same in every row");
        }
        store.note(sheet, describe(seconds, running) + (columns.areOurOwn() ? "" : ". " + columns.inWords()) + ofRows);
    }

    private boolean isOf(String region, Sheet.Line line) {
        boolean own = line.cells().stream().anyMatch(cell -> cell.strip().equalsIgnoreCase(region));
        rowsOfOtherRegions += own ? 0 : 1;
        return own;
    }

    /**
     * Sets the interval length and the scale of every run, and moves its times to the starts of the intervals. Returns
     * whether the readings were running totals.
     */
    private boolean toIntervals(List<Readings> kept, long seconds) {
        RunningTotals totals = new RunningTotals(columns, seconds);
        Sense sense = new Sense(columns, measures, !inUtc);
        boolean running = !request.isForValues() && totals.holds(kept);
        boolean alone = kept.stream().allMatch(readings -> readings.meaning.quantity() == Quantity.DEMAND);
        if (!running) {
            store.use(request, "stamps");
            sense.checkFlow(kept);
            warnIfEnds(seconds);
        }
        // If a row has both a start and an end, its running total is the value at the end.
        long shift = running ? (columns.time.bothEnds ? seconds : 0) : columns.stampsEnd() ? -seconds : 0;
        for (Readings readings : kept) {
            Run run = readings.run.orElseThrow();
            run.seconds = seconds;
            run.kwPerValue =
                    readings.meaning.sign() * sense.sign(readings, alone) * Quantity.kwPer(readings.unit, seconds);
            Arrays.setAll(run.start, i -> run.start[i] + shift);
            if (readings.meaning.register().isEmpty()) {
                refuseOwnSpacing(run, seconds);
            }
            if (running) {
                totals.convert(readings);
            }
        }
        totals.warn();
        return running;
    }

    private String describe(long seconds, boolean running) {
        String read = meters.all.stream()
                .map(readings -> request.isForValues()
                        ? request.value() + "s"
                        : readings.meaning.quantity().label + " from " + Quantity.spelt(readings.unit))
                .distinct()
                .collect(Collectors.joining(", "));
        List<String> names = meters.names();
        String homes =
                "a " + (meters.areByRow() ? "long" : "wide") + " table, " + Text.count(names.size(), "home", "homes")
                        + (meters.areByRow() ? "" : " (" + Roll.list(names, 4) + ")") + ", ";
        return (request.isForValues() ? "" : homes)
                + read
                + (firstLines.isEmpty() ? "" : ", every " + Text.minutes(seconds) + " minutes")
                + (running
                        ? ", as running totals"
                        : ", timed at each interval's " + (columns.stampsEnd() ? "end" : "start"));
    }

    /**
     * Reports a home whose rows are regularly further apart than the table's interval. The spaces between its rows look
     * like gaps, but filling them would multiply the home's energy.
     */
    private void refuseOwnSpacing(Run run, long step) {
        long own = run.size < 3 ? step : Math.abs(run.start[1] - run.start[0]);
        if (own > step
                && IntStream.range(1, run.size).allMatch(i -> Math.abs(run.start[i] - run.start[i - 1]) == own)
                && spacings.add(own)) {
            store.lostRows = true;
            store.notices.problem(
                    sheet.file,
                    run.line[0],
                    (request.source.isPresent() ? "this supply or phase" : "this home") + " has a row every "
                            + Text.minutes(own) + " minutes, and others every " + Text.minutes(step),
                    request.source.isPresent() ? "Use one interval for all" : "Give each interval a file of its own");
        }
    }

    private void add(Sheet.Line line) {
        Place place = new Place(sheet.file, line.number());
        if (TOTAL.contains(line.cell(columns.time.date))) {
            store.note(sheet, "line " + line.number() + " is a total, and is not used");
            return;
        }
        sheet.checkWidth(line, width);
        Kinds.Kind kind = kinds.of(line).orElse(null);
        if (kind == null) {
            return;
        }
        TimeText.Stamp stamp = times.at(line.cell(columns.time.date), place)
                .map(date -> columns.time.complete(date, line, store.clock))
                .orElse(null);
        String home = stamp == null ? null : meters.nameIn(line, place).orElse(null);
        if (stamp == null || home == null) {
            return;
        }
        List<@Nullable Readings> own = meters.of(home, kind, place);
        LocalDateTime local = store.clock.local(stamp, zone);
        earliest = stamp.local().isBefore(earliest) ? stamp.local() : earliest;
        latest = stamp.local().isAfter(latest) ? stamp.local() : latest;
        inUtc |= request.zone.isEmpty()
                && stamp.offset().filter(ZoneOffset.UTC::equals).isPresent();
        long[] moments = request.isNear(local) ? store.clock.moments(stamp, zone, place) : null;
        for (int i = 0; i < labels.length; i++) {
            Readings readings = Objects.requireNonNull(own.get(kind.number() * labels.length + i));
            if (readings.run.isEmpty()) {
                continue;
            }
            readings.see(local);
            if (moments != null) {
                Quantity quantity =
                        Sense.judgesSign(measures, readings.meaning) ? Quantity.NET : readings.meaning.quantity();
                double value = store.reading(
                        decimals, line.cell(readings.measure.column), labels[i], quantity, readings.unit, place);
                readings.count(local.getHour(), value);
                add(readings, stamp, moments, place, value);
            }
        }
        for (int i = 0; moments != null && i < moments.length; i++) {
            firstLines.putIfAbsent(moments[i], line.number());
        }
    }

    /**
     * Adds one reading. When a clock change repeats a time, the first row with that time is the earlier moment. In a
     * table that runs backwards, the first row is the later moment.
     */
    private void add(Readings readings, TimeText.Stamp stamp, long[] moments, Place place, double value) {
        Run run = readings.run.orElseThrow();
        store.count(1);
        if (moments.length == 1) {
            run.add(moments[0], place.line(), value);
        } else if (readings.meaning.folded()) {
            store.clock.addFolded(run, stamp, place, value);
        } else if (moments.length == 2) {
            boolean second = readings.repeats.merge(stamp, 1, Integer::sum) > 1;
            boolean backwards = run.size > 0 && run.start[0] > moments[1];
            run.add(moments[second == backwards ? 0 : 1], place.line(), value);
        } else if (!Double.isNaN(value)) {
            throw store.clock.skipped(stamp);
        }
    }

    /**
     * Returns the most common step between the table's times, in seconds. A tie goes to the shortest step. Any time
     * that does not fit this spacing is reported.
     */
    private long step() {
        NavigableMap<Long, List<Long>> startsOfStep = new TreeMap<>();
        Long last = null;
        for (long moment : firstLines.keySet()) {
            if (last != null) {
                startsOfStep
                        .computeIfAbsent(moment - last, unused -> new ArrayList<>())
                        .add(last);
            }
            last = moment;
        }
        if (startsOfStep.isEmpty()) {
            return request.interval
                    .orElseThrow(() -> new Refusal(
                            "there is only one time, so the interval's length is unknown",
                            "Add more times, or give " + request.give("interval_minutes", "MINUTES")))
                    .toSeconds();
        }
        Map.Entry<Long, List<Long>> usual = Collections.max(
                startsOfStep.entrySet(),
                Comparator.comparingInt(each -> each.getValue().size()));
        long step = usual.getKey();
        firstLines.forEach((moment, line) -> {
            if ((moment - usual.getValue().get(0)) % step != 0) {
                store.lostRows = true;
                store.notices.problem(
                        sheet.file,
                        line,
                        new ClockTime(Instant.ofEpochSecond(moment), request.zone) + " is off the " + Text.minutes(step)
                                + "-minute spacing of the other times",
                        "Use one regular interval in each table");
            }
        });
        return step;
    }

    private void warnIfEnds(long step) {
        LocalTime first = earliest.toLocalTime();
        if (!columns.time.ends
                && !columns.time.bothEnds
                && request.get("stamps").isEmpty()
                && step < 86_400
                && first.toSecondOfDay() == step
                && latest.toLocalTime().equals(LocalTime.MIDNIGHT)) {
            store.notices.warning(
                    sheet.file,
                    columns.header.firstLine,
                    "the times run from " + first
                            + " to midnight, as if each were its interval's end, but they are read as starts",
                    "Give " + request.give("stamps", "end") + ", or start to confirm");
        }
    }
}
