package org.fairfeeder.formats.internal.meter;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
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
import org.fairfeeder.internal.util.Text;
import org.fairfeeder.model.ClockTime;

/** A table with a row for each time: long, with a column of homes, or wide, with columns for each home. */
final class TimeRows {
    private final Sheet sheet;
    private final Columns columns;
    private final List<Measures.Measure> measures;
    private final Request request;
    private final Store store;
    private final Decimals decimals;
    private final Times times;
    private final Set<Long> spacings = new HashSet<>();
    private final Map<Channel, Run> runs = new LinkedHashMap<>();
    private final Map<Run, String> units = new HashMap<>();
    private final Categories categories;
    private final Set<String> meters = new LinkedHashSet<>();

    // The span of all its rows, those outside the times asked for included.
    private LocalDateTime earliest = LocalDateTime.MAX;
    private LocalDateTime latest = LocalDateTime.MIN;

    /** The line on which each moment first is. */
    private final NavigableMap<Long, Long> firstLines = new TreeMap<>();

    /** The readings that each run has had at each time that the clocks repeat. */
    private final Map<List<Object>, Integer> repeats = new HashMap<>();

    TimeRows(Sheet sheet, Columns columns, Request request, Store store) {
        this.sheet = sheet;
        this.columns = columns;
        this.request = request;
        this.store = store;
        decimals = new Decimals(sheet);
        categories = new Categories(store);
        measures = new Measures(sheet, columns, request, store.notices).all;
        times = new Times(sheet, columns.time, Optional.empty(), request, store);
    }

    void read() {
        store.rows(
                sheet,
                line -> line.number() >= columns.firstLine && !line.cells().equals(columns.header.cells()),
                this::add);
        decimals.finish();
        long seconds = firstLines.isEmpty() ? 1 : step();
        runs.forEach((channel, run) -> {
            run.seconds = seconds;
            run.kwPerValue = Quantity.kwPer(units.getOrDefault(run, ""), seconds);
            Arrays.setAll(run.start, i -> run.start[i] - (columns.stampsEnd ? seconds : 0));
            channel.runs.add(run);
            refuseOwnSpacing(run, seconds);
        });
        String read = measures.stream()
                .map(measure ->
                        measure.quantity().map(quantity -> quantity.label).orElse("readings") + " from "
                                + Quantity.spelt(measure.unit()))
                .distinct()
                .collect(Collectors.joining(", "));
        store.note(
                sheet,
                "a " + (columns.home < 0 ? "wide" : "long") + " table, " + Text.count(meters.size(), "home", "homes")
                        + (columns.home < 0 ? " (" + Roll.list(List.copyOf(meters), 4) + ")" : "")
                        + ", " + read + (firstLines.isEmpty() ? "" : ", every " + Text.minutes(seconds) + " minutes")
                        + ", timed at each interval's " + (columns.stampsEnd ? "end" : "start"));
    }

    /** Filling what look like gaps would multiply a home's energy. */
    private void refuseOwnSpacing(Run run, long step) {
        long own = run.size < 3 ? step : Math.abs(run.start[1] - run.start[0]);
        if (own > step
                && IntStream.range(1, run.size).allMatch(i -> Math.abs(run.start[i] - run.start[i - 1]) == own)
                && spacings.add(own)) {
            store.lostRows = true;
            store.notices.problem(
                    sheet.file,
                    run.line[0],
                    "this home has a row every " + Text.minutes(own) + " minutes, and others every "
                            + Text.minutes(step),
                    "Give each interval a file of its own");
        }
    }

    private void add(Sheet.Line line) {
        Place place = new Place(sheet.file, line.number());
        sheet.checkWidth(line, columns.header.cells().size());
        TimeText.Stamp stamp = times.at(line.cell(columns.time), place)
                .map(date -> columns.onItsClock(withClock(date, line), store.clock))
                .orElse(null);
        String named = columns.home < 0 ? "" : Layouts.meter(sheet, line, columns.home);
        if (stamp == null) {
            return;
        }
        LocalDateTime local = store.clock.local(stamp);
        earliest = stamp.local().isBefore(earliest) ? stamp.local() : earliest;
        latest = stamp.local().isAfter(latest) ? stamp.local() : latest;
        long[] moments = request.isNear(local) ? store.clock.moments(stamp, place) : null;
        for (Measures.Measure measure : measures) {
            Heading heading = measure.quantity().isPresent()
                    ? measure.heading()
                    : categories.of(line.cell(columns.category)).orElse(null);
            if (heading == null) {
                return;
            }
            Quantity quantity = measure.quantity().or(heading::quantity).orElseThrow();
            String meter = columns.home < 0 ? measure.meter() : named;
            Channel channel = store.channel(meter, heading.channelName(quantity), quantity, false, place, request);
            meters.add(meter);
            if (channel != null) {
                channel.see(local, local);
            }
            if (channel != null && moments != null) {
                add(
                        run(channel, measure),
                        stamp,
                        moments,
                        heading.isAusgrids(),
                        place,
                        store.reading(
                                decimals,
                                line.cell(measure.index()),
                                measure.label(),
                                quantity,
                                measure.unit(),
                                place));
            }
        }
        for (int i = 0; moments != null && i < moments.length; i++) {
            firstLines.putIfAbsent(moments[i], line.number());
        }
    }

    private TimeText.Stamp withClock(TimeText.Stamp date, Sheet.Line line) {
        int seconds = columns.clock < 0 ? 0 : TimeText.secondsOfDay(line.cell(columns.clock));
        if (seconds < 0) {
            throw new Refusal("the time of day is " + Text.quoted(line.cell(columns.clock)), "Give one such as 13:30");
        }
        return seconds == 0 ? date : new TimeText.Stamp(date.local().plusSeconds(seconds), date.offset());
    }

    private Run run(Channel channel, Measures.Measure measure) {
        Run run = runs.get(channel);
        if (run == null) {
            run = new Run(sheet.file, 8);
            run.rowsAreUnique = true;
            runs.put(channel, run);
            units.put(run, measure.unit());
        }
        return run;
    }

    /** Of two rows at a time that the clocks repeat, the first is the earlier, unless the table runs backwards. */
    private void add(Run run, TimeText.Stamp stamp, long[] moments, boolean folded, Place place, double value) {
        store.count(1);
        if (moments.length == 1) {
            run.add(moments[0], place.line(), value);
        } else if (folded) {
            store.clock.addFolded(run, stamp, place, value);
        } else if (moments.length == 0) {
            throw store.clock.skipped(stamp);
        } else {
            boolean second = repeats.merge(List.of(run, stamp), 1, Integer::sum) > 1;
            boolean backwards = run.size > 0 && run.start[0] > moments[1];
            run.add(moments[second == backwards ? 0 : 1], place.line(), value);
        }
    }

    /** The commonest step between its times, and among equally common ones the shortest. A time that is off it is reported. */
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
                            "Add more times, or give " + request.give("interval_minutes", "30")))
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
        LocalTime first = earliest.toLocalTime();
        if (!columns.stampsEnd
                && request.get("stamps").isEmpty()
                && step < 86_400
                && first.toSecondOfDay() == step
                && latest.toLocalTime().equals(LocalTime.MIDNIGHT)) {
            store.notices.warning(
                    sheet.file,
                    columns.firstLine,
                    "the times run from " + first
                            + " to midnight, as if each were its interval's end, but they are read as starts",
                    "Give " + request.give("stamps", "end") + ", or start to confirm");
        }
        return step;
    }
}
