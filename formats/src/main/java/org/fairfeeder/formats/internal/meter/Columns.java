package org.fairfeeder.formats.internal.meter;

import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairfeeder.formats.internal.Notices;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.formats.internal.Roll;
import org.fairfeeder.formats.internal.table.Decimals;
import org.fairfeeder.formats.internal.table.Sheet;
import org.fairfeeder.formats.internal.table.Table;
import org.fairfeeder.formats.internal.table.TimeText;
import org.fairfeeder.internal.util.Text;

/** The columns of a table with a row for each time: which give the time and the home, and what the others measure. */
final class Columns {
    /**
     * A column of readings.
     *
     * @param meter whose they are; empty if each row says
     * @param quantity empty if each row says
     */
    record Measure(int index, String label, String meter, Optional<Quantity> quantity, Heading heading, String unit) {}

    final Sheet.Line header;
    final int time;

    /** The time of day where that is apart from the date, or −1. */
    final int clock;

    final int home;
    final int category;
    final List<Measure> measures = new ArrayList<>();

    /** The first line after the header, and after any row of units. */
    final long firstLine;

    final boolean stampsEnd;

    private final Optional<Sheet.Line> unitsRow;
    private final Sheet sheet;
    private final Request request;
    private final List<Heading> headings;

    /** The rows after the header, as far as the head of the sheet goes. */
    private final List<Sheet.Line> sample;

    Columns(Sheet sheet, int headerIndex, Request request) {
        this.sheet = sheet;
        this.request = request;
        List<Sheet.Line> head = sheet.head();
        header = head.get(headerIndex);
        Sheet.Line next = head.get(Math.min(headerIndex + 1, head.size() - 1));
        boolean units = !next.equals(header) && isUnits(next);
        unitsRow = units ? Optional.of(next) : Optional.empty();
        headings = IntStream.range(0, header.width())
                .mapToObj(i -> Heading.of(header.cell(i)
                        + (units
                                        && Heading.of(header.cell(i)).unit().isEmpty()
                                        && !Heading.of(next.cell(i)).unit().isEmpty()
                                ? " " + next.cell(i)
                                : "")))
                .toList();
        sample = head.subList(headerIndex + (units ? 2 : 1), head.size());
        firstLine = (units ? next : header).number() + 1;
        time = timeColumn();
        clock = IntStream.range(0, headings.size())
                .filter(i -> i != time
                        && headings.get(i).isTime()
                        && !sample.isEmpty()
                        && TimeText.secondsOfDay(sample.get(0).cell(i)) >= 0)
                .boxed()
                .min(Comparator.comparing(i -> headings.get(i).isEnd()))
                .filter(i -> time >= 0 && isDateAlone(sample.get(0).cell(time)))
                .orElse(-1);
        home = request.priceColumn.isPresent()
                ? -1
                : IntStream.range(0, headings.size())
                        .filter(i -> headings.get(i).isHome())
                        .boxed()
                        .min(Comparator.comparing(i -> headings.get(i).key().equals("home")
                                ? 0
                                : headings.get(i).key().matches("id|name") ? 2 : 1))
                        .orElse(-1);
        category = headings.stream().anyMatch(heading -> heading.quantity().isPresent() && !heading.isCategory())
                        || request.priceColumn.isPresent()
                ? -1
                : Layouts.first(headings, Heading::isCategory);
        stampsEnd = time >= 0
                && (request.get("stamps").isEmpty()
                        ? headings.get(clock < 0 ? time : clock).isEnd()
                        : request.get("stamps").equals("end"));
    }

    /** It has units or only dashes. With a column of homes it is the header itself, under a row that groups the columns. */
    private static boolean isUnits(Sheet.Line line) {
        List<Heading> cells =
                line.cells().stream().map(cell -> Heading.of(cell.strip())).toList();
        return line.cells().stream().noneMatch(cell -> cell.matches(".*\\d.*"))
                && cells.stream().noneMatch(Heading::isHome)
                && (cells.stream().anyMatch(cell -> !cell.unit().isEmpty())
                        || cells.stream().allMatch(cell -> cell.key().isEmpty()));
    }

    private static boolean isDateAlone(String text) {
        return TimeText.parse(text, (first, second, whole) -> second <= 12)
                .filter(stamp -> stamp.local().toLocalTime().equals(LocalTime.MIDNIGHT))
                .isPresent();
    }

    private boolean holdsDates(int column) {
        return sample.stream()
                .limit(3)
                .anyMatch(line -> TimeText.parse(line.cell(column), (first, second, whole) -> second <= 12)
                        .isPresent());
    }

    /** A column that is named as a time and holds dates, its start before its end; or else the first, if it holds dates. */
    private int timeColumn() {
        return IntStream.range(0, headings.size())
                .filter(i -> headings.get(i).isTime() && holdsDates(i))
                .boxed()
                .min(Comparator.comparing((Integer i) -> headings.get(i).isEnd())
                        .thenComparing(i -> !headings.get(i).key().equals("time")))
                .or(() -> Optional.of(
                                Layouts.first(headings, heading -> heading.key().matches("time|timestamp|date_?time")))
                        .filter(i -> i >= 0))
                .orElse(
                        !sample.isEmpty()
                                        && holdsDates(0)
                                        && Double.isNaN(
                                                Decimals.either(sample.get(0).cell(0)))
                                ? 0
                                : -1);
    }

    /** How much this row looks like a header; 0 if it cannot be one. */
    int likelihood() {
        if (headings.size() < 2
                || TimeText.parse(header.cell(Math.max(0, time)), (first, second, whole) -> second <= 12)
                        .isPresent()) {
            return 0;
        }
        int named = (int) Math.min(
                        2,
                        headings.stream()
                                .filter(heading -> heading.quantity().isPresent())
                                .count())
                + (home >= 0 ? 1 : 0);
        return time < 0
                ? (named >= 2 ? named : 0)
                : named
                        + 1
                        + (!sample.isEmpty()
                                        && TimeText.parse(
                                                        sample.get(0).cell(time),
                                                        (first, second, whole) -> second <= 12)
                                                .isPresent()
                                ? 2
                                : 0);
    }

    /** Finds the columns of readings, or throws a {@link Refusal}. */
    void findMeasures(Notices notices) {
        if (time < 0) {
            throw new Refusal("column time is missing", "Name the column of dates and times that");
        }
        List<Integer> others = IntStream.range(0, headings.size())
                .filter(i -> i != time
                        && i != home
                        && i != category
                        && !headings.get(i).isTime())
                .boxed()
                .toList();
        if (request.priceColumn.isPresent()) {
            int price = others.stream()
                    .filter(i -> headings.get(i).key().equals(Table.key(request.priceColumn.get())))
                    .findFirst()
                    .orElseThrow(() -> new Refusal(
                            "there is no column " + Text.quoted(request.priceColumn.get()),
                            "Name the column of prices with column = \"...\""));
            measures.add(
                    new Measure(price, header.cell(price), "", Optional.of(Quantity.PRICE), headings.get(price), "kW"));
            return;
        }
        boolean named = others.stream()
                .anyMatch(i -> headings.get(i).quantity().isPresent()
                        && (home < 0 || headings.get(i).isPlain()));
        List<String> ignored = new ArrayList<>();
        for (int i : others) {
            Heading heading = headings.get(i);
            boolean numeric = sample.stream().allMatch(line -> line.cell(i).isEmpty())
                    || sample.stream().anyMatch(line -> !Double.isNaN(Decimals.either(line.cell(i))));
            if ((named
                            ? heading.quantity().isPresent() && !isOutranked(heading) && (numeric || heading.isPlain())
                            : numeric)
                    && (heading.isPlain() || (home < 0 && category < 0))) {
                add(i, heading);
            } else {
                ignored.add(header.cell(i));
            }
        }
        check();
        Layouts.warnOfIgnored(sheet, header, ignored, notices);
        warnOfMixtures(notices);
    }

    private void warnOfMixtures(Notices notices) {
        List<String> named = measures.stream()
                .filter(measure -> !measure.heading.isPlain())
                .map(Measure::meter)
                .distinct()
                .toList();
        if (!named.isEmpty() && measures.stream().anyMatch(measure -> measure.heading.isPlain())) {
            notices.warning(
                    sheet.file,
                    header.number(),
                    "some columns name no home, and are read as one more beside " + Roll.list(named, 5),
                    "Remove any column that is a total or a part of another");
        }
        Map<String, Set<Boolean>> kinds = new HashMap<>();
        measures.stream()
                .filter(measure -> measure.quantity
                        .filter(quantity -> quantity == Quantity.DEMAND || quantity == Quantity.PV)
                        .isPresent())
                .forEach(measure -> kinds.computeIfAbsent(measure.meter, unused -> new HashSet<>())
                        .add(measure.heading.isAtConnection()));
        if (kinds.values().stream().anyMatch(kind -> kind.size() > 1)) {
            notices.warning(
                    sheet.file,
                    header.number(),
                    "import or export is paired with gross demand or PV, so net power is wrong by the solar that a home uses itself",
                    "Give demand and PV, or import and export, or net and PV");
        }
    }

    /** A time of a row, on the clock that its heading names. */
    TimeText.Stamp onItsClock(TimeText.Stamp stamp, Clock clocks) {
        return headings.get(time)
                .onItsClock(clock < 0 ? stamp : headings.get(clock).onItsClock(stamp, clocks), clocks);
    }

    /** Beside a column of our own name, others for the same quantity are only extras. So are import and export, beside demand and PV. */
    private boolean isOutranked(Heading heading) {
        boolean ours = headings.stream().anyMatch(other -> other.key().equals(Quantity.DEMAND.label));
        long gross = headings.stream()
                .filter(other -> other.isPlain() && !other.isAtConnection())
                .flatMap(other -> other.quantity().stream())
                .filter(quantity -> quantity == Quantity.DEMAND || quantity == Quantity.PV)
                .distinct()
                .count();
        if (heading.isAtConnection() && heading.isPlain() && gross == 2) {
            return true;
        }
        String label = heading.quantity().orElseThrow().label;
        return !heading.key().equals(label)
                && heading.isPlain()
                && !heading.channel().equals("CL")
                && (headings.stream().anyMatch(other -> other.key().equals(label))
                        || (ours && heading.quantity().get() != Quantity.PV));
    }

    private void add(int index, Heading heading) {
        String unit = heading.unit().isEmpty() ? request.get("unit") : heading.unit();
        String below = unitsRow.map(line -> Heading.of(line.cell(index)).unit()).orElse("");
        if (!below.isEmpty() && !below.equalsIgnoreCase(unit)) {
            throw Table.unitsDiffer(header.cell(index), below);
        } else if (unit.isEmpty()) {
            throw new Refusal(
                    "the header gives no unit for column " + Text.quoted(header.cell(index)),
                    "Add it there, as in demand_kw, or give " + request.give("unit", "kW"));
        }
        String meter = home >= 0 ? "" : heading.isPlain() ? Layouts.stem(sheet) : heading.rest();
        measures.add(new Measure(
                index,
                header.cell(index),
                meter,
                category >= 0
                        ? Optional.empty()
                        : heading.quantity().or(() -> Optional.of(Layouts.usualQuantity(sheet, request))),
                heading,
                unit));
    }

    private void check() {
        Map<List<Object>, Measure> distinct = new HashMap<>();
        for (Measure measure : measures) {
            Measure same = distinct.putIfAbsent(
                    List.of(
                            measure.meter,
                            measure.quantity,
                            measure.heading.channel().equals("CL")),
                    measure);
            if (same != null) {
                throw new Refusal(
                        "columns " + Text.quoted(same.label) + " and " + Text.quoted(measure.label) + " both give "
                                + measure.quantity
                                        .map(quantity -> quantity.label)
                                        .orElse("the reading"),
                        "Remove one, or give it a quite different name");
            }
        }
        Set<Quantity> found =
                measures.stream().flatMap(measure -> measure.quantity.stream()).collect(Collectors.toSet());
        boolean partial = request.complete
                && category < 0
                && !found.contains(Quantity.NET)
                && !found.containsAll(List.of(Quantity.DEMAND, Quantity.PV));
        if (measures.isEmpty() || (partial && home >= 0)) {
            throw new Refusal(
                    "column " + (found.contains(Quantity.DEMAND) ? Quantity.PV : Quantity.DEMAND).label + " is missing",
                    "Name each column of readings for what it measures, with its unit; the usual header is time,home,demand_kw,pv_kw");
        } else if (request.complete && home < 0 && measures.stream().allMatch(measure -> measure.heading.isPlain())) {
            throw new Refusal("column home is missing", "The usual header is time,home,demand_kw,pv_kw");
        }
    }
}
