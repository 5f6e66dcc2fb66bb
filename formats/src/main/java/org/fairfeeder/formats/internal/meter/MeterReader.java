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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.fairfeeder.circuit.Supply;
import org.fairfeeder.formats.Notice;
import org.fairfeeder.formats.internal.Notices;
import org.fairfeeder.formats.internal.Place;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.formats.internal.Roll;
import org.fairfeeder.formats.internal.table.Sheet;
import org.fairfeeder.model.CaseCheck;
import org.fairfeeder.model.ClockTime;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.SourceVoltage;
import org.fairfeeder.text.Text;

/** Reads any number of meter files, and gives their meters on one horizon. Problems go to the notices. */
public final class MeterReader {
    /** What was read. */
    public record Outcome(Horizon horizon, Map<String, Meter> meters) {}

    private final Request request;
    private final Store store;
    private final Notices notices;
    private Path first = Path.of("");

    /** The options of the mapping, each with the first file that it was for. */
    private final Map<Request.Given, Path> mapping = new LinkedHashMap<>();

    public MeterReader(Request request, Notices notices) {
        this.request = request;
        this.notices = notices;
        store = new Store(request, notices);
    }

    /**
     * Reads one column of prices, and returns its time-weighted mean over each interval. The result is empty if a
     * problem was reported.
     *
     * @param side the side of the tariff: import or feed_in
     * @param scaled whether the user gives a scale. If not, prices per MWh are converted to prices per kWh
     */
    public static Optional<double[]> prices(
            Path file,
            String side,
            boolean scaled,
            Horizon horizon,
            Request options,
            Notices notices,
            Consumer<String> notes) {
        Request request = options.copy();
        request.side = side;
        request.scaled = scaled;
        return values(file, horizon, request, notices, notes)
                .map(meters -> meters.values().iterator().next().demandKw);
    }

    /**
     * Reads a table of source voltages, and returns their time-weighted means over each interval. The result is empty
     * if a problem was reported.
     *
     * @param scale what each voltage is multiplied by
     */
    public static List<SourceVoltage> sourceVoltages(
            Path file,
            List<Supply> supplies,
            double scale,
            Horizon horizon,
            Request options,
            Notices notices,
            Consumer<String> notes) {
        SourceColumns source = new SourceColumns(supplies, scale);
        Request request = options.copy();
        request.source = Optional.of(source);
        // A wholly blank column of angles then needs no warning.
        request.complete = true;
        return values(file, horizon, request, notices, notes)
                .map(source::voltages)
                .orElse(List.of());
    }

    private static Optional<Map<String, Meter>> values(
            Path file, Horizon horizon, Request request, Notices notices, Consumer<String> notes) {
        request.cover(horizon);
        int before = notices.count();
        MeterReader reader = new MeterReader(request, notices);
        reader.read(file, request);
        reader.notes().forEach(notes);
        return reader.finish().filter(unused -> notices.count() == before).map(Outcome::meters);
    }

    /**
     * Reads a file, with options that may apply to this file only. In a workbook or archive, sheets with no known
     * layout are skipped with a warning.
     */
    public void read(Path file, Request options) {
        first = first.toString().isEmpty() ? file : first;
        int before = notices.count();
        List<Sheet> sheets = Sheet.open(file, notices);
        Request.OF_FILE.stream()
                .filter(option -> !option.equals("dates"))
                .forEach(option -> options.given(option).ifPresent(given -> mapping.putIfAbsent(given, file)));
        Request own = options.copy();
        own.alone &= sheets.size() == 1;
        List<Sheet> unknown = new ArrayList<>();
        for (Sheet sheet : sheets) {
            if (!store.full && !Layouts.read(sheet, own, store)) {
                unknown.add(sheet);
            }
        }
        if (unknown.size() == sheets.size()) {
            store.lostRows = true;
            if (notices.count() == before) {
                Optional<Sheet> shown = sheets.stream()
                        .max(Comparator.comparing(sheet -> sheet.head().size()));
                notices.guard(new Place(file, 1), "", () -> {
                    throw shown.map(sheet -> Layouts.unknown(sheet, own, store))
                            .orElseGet(() -> new Refusal("the file is empty", "Check that it is the right file"));
                });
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

    /** Returns every meter that the files name, wanted or not, with the place where it first appears. */
    public Map<String, Place> seen() {
        return store.seen;
    }

    /**
     * Whether every row could be assigned to a time and a meter. If not, a meter that seems absent may be in the rows
     * that could not be read.
     */
    public boolean placedEveryRow() {
        return !store.lostRows;
    }

    /** Returns sentences that say how each file was interpreted. */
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
        if (!store.lostRows && notices.count() == before && !made.isEmpty()) {
            mapping.forEach(this::reportIfUnused);
        }
        return made.stream().findFirst();
    }

    /**
     * Reports an option that had no effect. This is normally an error. In a stored case it is only a warning for unit,
     * quantity and stamps, so that older cases with those options still open.
     */
    private void reportIfUnused(Request.Given given, Path file) {
        if (store.used.contains(given)) {
            return;
        }
        String value = given.option.equals("unit") ? Quantity.spelt(given.values.get(0)) : given.values.get(0);
        Notice notice = new Notice(
                file,
                0,
                request.give(given.option, value) + " has no effect, since "
                        + store.declined.getOrDefault(given, "the layout leaves nothing for it to choose"),
                "Leave it out"
                        + (store.declined.containsKey(given) ? ", or name the columns too if the file is wrong" : ""));
        if (request.stored && Set.of("unit", "quantity", "stamps").contains(given.option)) {
            notices.warning(notice);
        } else {
            notices.problem(notice);
        }
    }

    private Stream<Channel> channels() {
        return store.meters.values().stream().flatMap(channels -> channels.values().stream());
    }

    /**
     * Chooses the horizon. It covers the requested times, or else all the readings. Its interval is the requested one,
     * or else the longest in the files.
     */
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
                        "the " + request.value() + "s' times have offsets from UTC, and the case has no time zone",
                        "Give " + store.clock.zoneHint());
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
            throw Refusal.ofLimit(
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
                    "there are no " + (request.isForValues() ? request.value() + "s" : "readings")
                            + " at the times asked for; they run from " + earliest.get() + " to "
                            + channels()
                                    .map(channel -> channel.lastSeen)
                                    .max(Comparator.naturalOrder())
                                    .orElseThrow(),
                    "Choose times that have some");
        }
        return store.seen.isEmpty() || !store.meters.isEmpty()
                ? new Refusal(
                        "there are no rows",
                        request.isForValues()
                                ? "Give a " + request.value() + " for each interval"
                                : "Give a row for each home and interval")
                : new Refusal(
                        "none of the homes is in the files, which have "
                                + Roll.list(List.copyOf(store.seen.keySet()), 5),
                        "Name the homes as those are, or give each its meter in homes.csv");
    }
}
