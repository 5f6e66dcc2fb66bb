package org.fairfeeder.formats.internal.meter;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.fairfeeder.formats.internal.Notices;
import org.fairfeeder.formats.internal.Place;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.formats.internal.Roll;
import org.fairfeeder.formats.internal.table.Sheet;
import org.fairfeeder.internal.util.Text;
import org.fairfeeder.model.CaseCheck;
import org.fairfeeder.model.ClockTime;
import org.fairfeeder.model.Horizon;

/** Reads any number of meter files, and gives their meters on one horizon. Problems go to the notices. */
public final class MeterReader {
    /** What was read. */
    public record Outcome(Horizon horizon, Map<String, Meter> meters) {}

    private final Request request;
    private final Store store;
    private final Notices notices;
    private Path first = Path.of("");

    public MeterReader(Request request, Notices notices) {
        this.request = request;
        this.notices = notices;
        store = new Store(request, notices);
    }

    /** One column of a table of times, as a time-weighted mean over each interval; empty after a problem. */
    public static Optional<double[]> prices(
            Path file, String column, Horizon horizon, Request options, Notices notices) {
        Request request = options.copy();
        request.priceColumn = Optional.of(column);
        request.horizon = Optional.of(horizon);
        request.zone = horizon.start().zone();
        request.interval = Optional.of(horizon.interval());
        request.from = Optional.of(horizon.start().local());
        request.to = Optional.of(horizon.time(horizon.count()).local());
        int before = notices.count();
        MeterReader reader = new MeterReader(request, notices);
        reader.read(file, request);
        return reader.finish()
                .filter(unused -> notices.count() == before)
                .map(outcome -> outcome.meters.values().iterator().next().demandKw);
    }

    /** Reads a file, with options that may differ for it alone. A workbook or archive may have other sheets besides. */
    public void read(Path file, Request options) {
        first = first.toString().isEmpty() ? file : first;
        int before = notices.count();
        List<Sheet> sheets = Sheet.open(file, notices);
        List<Sheet> unknown = new ArrayList<>();
        for (Sheet sheet : sheets) {
            if (!store.full && !Layouts.read(sheet, options, store)) {
                unknown.add(sheet);
            }
        }
        if (unknown.size() == sheets.size()) {
            store.lostRows = true;
            if (notices.count() == before) {
                notices.problem(
                        file,
                        1,
                        sheets.stream().allMatch(sheet -> sheet.head().isEmpty())
                                ? "the file is empty"
                                : "this is not NEM12, and no row is a header with a column of times",
                        "Start with the line time,home,demand_kw,pv_kw");
            }
        } else {
            unknown.stream()
                    .filter(sheet -> !sheet.head().isEmpty())
                    .forEach(sheet -> notices.warning(
                            sheet.file,
                            0,
                            "this part has no header with a column of times, and is skipped",
                            "Check that it holds no readings"));
        }
    }

    /** Every meter that the files name, wanted or not, with where it first is. */
    public Map<String, Place> seen() {
        return store.seen;
    }

    /** Whether every row found its time and its meter. If not, a meter that seems absent may only be one of those. */
    public boolean placedEveryRow() {
        return !store.lostRows;
    }

    /** Sentences on what each file was taken to be. */
    public List<String> notes() {
        return store.notes;
    }

    /** The meters, unless a problem leaves no horizon to put them on. */
    public Optional<Outcome> finish() {
        List<Outcome> made = new ArrayList<>();
        int before = notices.count();
        Optional<ZoneId> zone = store.clock.zone(notices);
        List<Run> runs = channels()
                .flatMap(channel -> channel.runs.stream())
                .filter(run -> run.size > 0)
                .toList();
        if (notices.count() == before && !store.full && !(store.lostRows && runs.isEmpty())) {
            notices.guard(new Place(first, 1), "", () -> {
                Horizon horizon = horizon(runs, zone);
                made.add(new Outcome(horizon, new Alignment(store, request, horizon).meters()));
            });
        }
        return made.stream().findFirst();
    }

    private Stream<Channel> channels() {
        return store.meters.values().stream().flatMap(channels -> channels.values().stream());
    }

    /** It runs over the times asked for, or over the readings, at the interval asked for or the longest in the files. */
    private Horizon horizon(List<Run> runs, Optional<ZoneId> zone) {
        ZoneId clock = zone.orElse(ZoneOffset.UTC);
        LongSummaryStatistics starts = runs.stream()
                .flatMapToLong(run -> Arrays.stream(run.start, 0, run.size))
                .summaryStatistics();
        long last = runs.stream()
                .mapToLong(run -> Arrays.stream(run.start, 0, run.size).max().orElse(0) + run.seconds)
                .max()
                .orElse(Long.MIN_VALUE);
        long from =
                request.from.map(local -> local.atZone(clock).toEpochSecond()).orElse(starts.getMin());
        long until =
                request.to.map(local -> local.atZone(clock).toEpochSecond()).orElse(last);
        if (request.from.isPresent() && request.to.isPresent() && until <= from && request.horizon.isEmpty()) {
            throw new Refusal("the times asked for end before they start", "Swap them");
        } else if (runs.isEmpty()
                || (request.daysToFillFrom() == 0 && (from >= last || until <= starts.getMin()))
                || from >= until) {
            throw nothingThere();
        } else if (request.horizon.isPresent()) {
            if (!zone.equals(request.zone)) {
                throw new Refusal(
                        "the prices' times have offsets from UTC, and the case has no time zone",
                        "Give " + request.give("time_zone", "Australia/Sydney"));
            }
            return request.horizon.get();
        }
        long step = request.interval
                .map(Duration::toSeconds)
                .orElse(runs.stream().mapToLong(run -> run.seconds).max().orElse(1));
        long count = (until - from + step - 1) / step;
        long most = Math.min(CaseCheck.MAX_INTERVALS, CaseCheck.MAX_CELLS / store.meters.size());
        ClockTime start = new ClockTime(Instant.ofEpochSecond(from), zone);
        if (count + 2L * request.daysToFillFrom() * 86_400 / step > most) {
            throw new Refusal(
                    "from " + start + " until " + start.plus(Duration.ofSeconds(until - from)) + " there are more than "
                            + most + " intervals, the most for this many homes",
                    "Choose fewer days, with " + request.give("from", "2024-11-30") + " and the like for to");
        } else if (count * step != until - from && request.to.isPresent()) {
            throw new Refusal(
                    "the times asked for are not a whole number of " + Text.minutes(step) + "-minute intervals",
                    "Choose another interval or end");
        }
        return new Horizon(start, Duration.ofSeconds(step), (int) count);
    }

    private Refusal nothingThere() {
        Optional<LocalDateTime> earliest = channels()
                .map(channel -> channel.firstSeen)
                .filter(time -> !time.equals(LocalDateTime.MAX))
                .min(Comparator.naturalOrder());
        if (earliest.isPresent()) {
            return new Refusal(
                    "there are no readings at the times asked for; they run from " + earliest.get() + " to "
                            + channels()
                                    .map(channel -> channel.lastSeen)
                                    .max(Comparator.naturalOrder())
                                    .orElseThrow(),
                    "Choose times that have some");
        }
        return store.seen.isEmpty() || !store.meters.isEmpty()
                ? new Refusal("there are no rows", "Give a row for each home and interval")
                : new Refusal(
                        "none of the homes is in the files, which have "
                                + Roll.list(List.copyOf(store.seen.keySet()), 5),
                        "Name the homes as those are, or give each its meter in homes.csv");
    }
}
