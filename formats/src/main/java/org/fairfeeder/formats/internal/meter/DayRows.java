package org.fairfeeder.formats.internal.meter;

import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairfeeder.formats.internal.Place;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.formats.internal.table.Decimals;
import org.fairfeeder.formats.internal.table.Sheet;
import org.fairfeeder.formats.internal.table.TimeText;
import org.fairfeeder.text.Text;

/** Applies a mapping to a table with a row for each day, and a column for each time of day. Ausgrid's solar home data is one. */
final class DayRows {
    private static final int LEAST_TIMES = 4;

    private final Sheet sheet;
    private final Header header;
    private final Request request;
    private final Store store;
    private final Decimals decimals;
    private final int[] readings;
    private final String[] labels;
    private final Columns columns;
    private final Kinds kinds;
    private final boolean ausgrid;
    private final long seconds;

    DayRows(Sheet sheet, Header header, Request request, Store store) {
        this.sheet = sheet;
        this.header = header;
        this.request = request;
        this.store = store;
        decimals = new Decimals(sheet);
        readings = timeColumns(header.line.orElseThrow());
        labels = Arrays.stream(readings).mapToObj(header::label).toArray(String[]::new);
        columns = new Columns(sheet, header, request, store, readings);
        kinds = new Kinds(columns);
        ausgrid = header.indexOf("consumption_category") >= 0;
        seconds = 86_400 / readings.length;
    }

    /**
     * Returns the time of day in a heading as seconds from midnight, or −1. A spreadsheet writes 24:00 as its first
     * date, 1 January 1900. A range such as 0:00 - 0:30 counts as its start.
     */
    private static int secondsOfDay(String cell) {
        return cell.matches("1/0?1/1900( 0?0:00(:00)?)?|1900-01-01.*")
                ? 86_400
                : TimeText.secondsOfDay(TimeText.startOfRange(cell));
    }

    private static int[] timeColumns(Sheet.Line line) {
        return IntStream.range(0, line.width())
                .filter(i -> secondsOfDay(line.cell(i)) >= 0)
                .toArray();
    }

    static boolean isHeader(Sheet.Line line) {
        return timeColumns(line).length >= LEAST_TIMES;
    }

    /**
     * Reads the table. Headings from 0:30 to 0:00 are the ends of the intervals. Headings that begin at 0:00 are their
     * starts.
     */
    void read() {
        int[] times = Arrays.stream(labels).mapToInt(DayRows::secondsOfDay).toArray();
        boolean ends = times[times.length - 1] % 86_400 == 0;
        if (!IntStream.range(0, times.length)
                        .allMatch(i -> times[i] % 86_400 == (i + (ends ? 1 : 0)) * seconds % 86_400)
                || seconds * times.length != 86_400) {
            throw new Refusal(
                    "the columns of times do not cover a day in equal steps",
                    "Give them in order, from 0:30 to 0:00 for their ends or from 0:00 for their starts");
        } else if (columns.time.date < 0) {
            throw new Proposal(columns)
                    .with("time_column", Proposal.COLUMN)
                    .refusal("there is no column of dates", "Say which has them");
        } else if (request.get("stamps").equals(ends ? "end" : "start")) {
            store.use(request, "stamps");
        }
        Measures measures = Measures.ofDays(columns, kinds, readings[0], ausgrid ? "kWh" : "");
        if (!ausgrid) {
            columns.warnOfIgnored();
        }
        TableMeters meters = new TableMeters(columns, measures);
        Times dates =
                new Times(sheet, columns.time.date, ausgrid ? Optional.of(true) : Optional.empty(), request, store);
        store.rows(sheet, header::isData, line -> add(line, dates, meters));
        decimals.finish();
        String ofRows = kinds.finish(!meters.all.isEmpty());
        meters.store(true);
        store.note(
                sheet,
                (ausgrid ? "Ausgrid's layout" : "a table with a row for each day") + ", "
                        + Text.count(meters.names().size(), "home", "homes") + ", "
                        + meters.all.stream()
                                .map(each -> Quantity.spelt(each.unit))
                                .distinct()
                                .collect(Collectors.joining(" and "))
                        + " in "
                        + Text.minutes(seconds) + " minutes, in columns named for the interval's "
                        + (ends ? "end" : "start")
                        + (ausgrid
                                ? "; GC and CL are demand, and GG is PV"
                                : ofRows.isEmpty()
                                        ? measures.all
                                                .get(0)
                                                .flow
                                                .map(flow -> "; read as " + flow.quantity.label)
                                                .orElse("")
                                        : ofRows));
    }

    private void add(Sheet.Line line, Times dates, TableMeters meters) {
        Place place = new Place(sheet.file, line.number());
        sheet.checkWidth(line, header.line.orElseThrow().cells().size());
        Optional<Kinds.Kind> kind = kinds.of(line);
        Optional<TimeText.Stamp> stamp = kind.flatMap(unused -> dates.at(line.cell(columns.time.date), place));
        if (stamp.isEmpty()) {
            return;
        }
        Readings own =
                Objects.requireNonNull(meters.of(meters.nameIn(line, place).orElseThrow(), kind.orElseThrow(), place)
                        .get(kind.orElseThrow().number()));
        LocalDateTime midnight = stamp.get().local().truncatedTo(ChronoUnit.DAYS);
        own.see(midnight);
        own.see(midnight.plusDays(1));
        if (own.run.isPresent() && (request.isNear(midnight) || request.isNear(midnight.plusHours(23)))) {
            store.count(readings.length);
            Run run = own.run.get();
            run.seconds = seconds;
            run.kwPerValue = own.meaning.sign() * Quantity.kwPer(own.unit, seconds);
            for (int i = 0; i < readings.length; i++) {
                double value = store.reading(
                        decimals, line.cell(readings[i]), labels[i], own.meaning.quantity(), own.unit, place);
                store.clock.addFolded(
                        run,
                        new TimeText.Stamp(
                                midnight.plusSeconds(i * seconds), stamp.get().offset()),
                        place,
                        value);
            }
        }
    }
}
