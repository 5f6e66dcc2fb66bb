package org.fairfeeder.formats.internal.meter;

import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.fairfeeder.formats.internal.Place;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.formats.internal.table.Decimals;
import org.fairfeeder.formats.internal.table.Sheet;
import org.fairfeeder.formats.internal.table.TimeText;
import org.fairfeeder.internal.util.Text;

/** A table with a row for each day, and a column for each time of day. Ausgrid's solar home data is one. */
final class DayRows {
    private static final int LEAST_TIMES = 4;
    private static final Heading UNNAMED = Heading.of("");

    private final Sheet sheet;
    private final Sheet.Line header;
    private final Request request;
    private final Store store;
    private final Decimals decimals;
    private final int[] columns;
    private final int home;
    private final int category;
    private final int date;
    private final boolean ausgrid;
    private final Categories categories;
    private final Set<String> meters = new HashSet<>();
    private final long seconds;
    private final String unit;

    DayRows(Sheet sheet, Sheet.Line header, Request request, Store store) {
        this.sheet = sheet;
        this.header = header;
        this.request = request;
        this.store = store;
        decimals = new Decimals(sheet);
        categories = new Categories(store);
        columns = timeColumns(header);
        List<Heading> headings = IntStream.range(0, header.width())
                .mapToObj(i -> Heading.of(header.cell(i)))
                .toList();
        home = Layouts.first(headings, Heading::isHome);
        category = Layouts.first(headings, Heading::isCategory);
        date = Layouts.first(
                headings, heading -> heading.isTime() && !heading.key().isEmpty());
        ausgrid = category >= 0 && headings.get(category).key().equals("consumption_category");
        seconds = 86_400 / columns.length;
        unit = request.get("unit").isEmpty() && ausgrid ? "kWh" : request.get("unit");
    }

    /** A spreadsheet writes 24:00 as its first date. A span such as 0:00 - 0:30 counts as its start. */
    private static int secondsOfDay(String cell) {
        return cell.matches("1/0?1/1900( 0?0:00(:00)?)?|1900-01-01.*")
                ? 86_400
                : TimeText.secondsOfDay(cell.replaceFirst(" ?(-|–|to) ?\\d\\d?:\\d\\d$", ""));
    }

    private static int[] timeColumns(Sheet.Line line) {
        return IntStream.range(0, line.width())
                .filter(i -> secondsOfDay(line.cell(i)) >= 0)
                .toArray();
    }

    static boolean isHeader(Sheet.Line line) {
        return timeColumns(line).length >= LEAST_TIMES;
    }

    /** Headings from 0:30 to 0:00 are the intervals' ends, and from 0:00 their starts. */
    void read() {
        int[] times = Arrays.stream(columns)
                .map(column -> secondsOfDay(header.cell(column)))
                .toArray();
        boolean ends = times[times.length - 1] % 86_400 == 0;
        if (!IntStream.range(0, times.length)
                        .allMatch(i -> times[i] % 86_400 == (i + (ends ? 1 : 0)) * seconds % 86_400)
                || seconds * times.length != 86_400) {
            throw new Refusal(
                    "the columns of times do not cover a day in equal steps",
                    "Give them in order, from 0:30 to 0:00 for their ends or from 0:00 for their starts");
        } else if (date < 0) {
            throw new Refusal("there is no column of dates", "Name one date");
        } else if (unit.isEmpty()) {
            throw new Refusal("the header does not give the readings' unit", "Give " + request.give("unit", "kWh"));
        }
        if (!ausgrid) {
            Layouts.warnOfIgnored(
                    sheet,
                    header,
                    IntStream.range(0, header.width())
                            .filter(i -> i != home && i != category && i != date && Arrays.binarySearch(columns, i) < 0)
                            .mapToObj(header::cell)
                            .toList(),
                    store.notices);
        }
        Times dates = new Times(sheet, date, ausgrid ? Optional.of(true) : Optional.empty(), request, store);
        store.rows(
                sheet,
                line -> line.number() > header.number() && !line.cells().equals(header.cells()),
                line -> add(line, dates));
        decimals.finish();
        store.note(
                sheet,
                (ausgrid ? "Ausgrid's layout" : "a table with a row for each day") + ", "
                        + Text.count(meters.size(), "home", "homes") + ", " + Quantity.spelt(unit) + " in "
                        + Text.minutes(seconds)
                        + " minutes, in columns named for the interval's " + (ends ? "end" : "start")
                        + (ausgrid
                                ? "; GC and CL are demand, and GG is PV"
                                : category < 0 ? "; read as " + Layouts.usualQuantity(sheet, request).label : ""));
    }

    private void add(Sheet.Line line, Times dates) {
        Place place = new Place(sheet.file, line.number());
        sheet.checkWidth(line, header.cells().size());
        String meter = Layouts.meter(sheet, line, home);
        Heading kind =
                category < 0 ? UNNAMED : categories.of(line.cell(category)).orElse(null);
        if (kind == null) {
            return;
        }
        Quantity quantity = kind.quantity().orElseGet(() -> Layouts.usualQuantity(sheet, request));
        Optional<TimeText.Stamp> stamp = dates.at(line.cell(date), place);
        Channel channel = stamp.isEmpty()
                ? null
                : store.channel(
                        meter,
                        kind.channelName(quantity),
                        quantity,
                        kind.channel().equals("CL"),
                        place,
                        request);
        meters.add(meter);
        if (channel == null) {
            return;
        }
        LocalDateTime midnight = stamp.get().local().truncatedTo(ChronoUnit.DAYS);
        channel.see(midnight, midnight.plusDays(1));
        if (request.isNear(midnight) || request.isNear(midnight.plusHours(23))) {
            store.count(columns.length);
            Run run = new Run(sheet.file, columns.length);
            run.seconds = seconds;
            run.kwPerValue = Quantity.kwPer(unit, seconds);
            run.rowsAreUnique = true;
            channel.runs.add(run);
            for (int i = 0; i < columns.length; i++) {
                double value =
                        store.reading(decimals, line.cell(columns[i]), header.cell(columns[i]), quantity, unit, place);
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
