package org.fairfeeder.formats.internal.meter;

import java.time.LocalTime;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fairfeeder.formats.internal.table.Decimals;
import org.fairfeeder.formats.internal.table.Sheet;
import org.fairfeeder.formats.internal.table.TimeText;

/** The columns of a table with a row for each time: its header, and which of them give the time and the home. */
final class Columns {
    final Sheet.Line header;
    final int time;

    /** The time of day where that is apart from the date, or −1. */
    final int clock;

    final int home;
    final int category;

    /** The first line after the header, and after any row of units. */
    final long firstLine;

    final boolean stampsEnd;

    final Optional<Sheet.Line> unitsRow;
    final List<Heading> headings;

    /** The rows after the header, as far as the head of the sheet goes. */
    final List<Sheet.Line> sample;

    Columns(Sheet sheet, int headerIndex, Request request) {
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

    /** Tells a time from other text, before the order of day and month is known. */
    private static Optional<TimeText.Stamp> anyTime(String text) {
        return TimeText.parse(text, (first, second, whole) -> second <= 12);
    }

    private static boolean isDateAlone(String text) {
        return anyTime(text)
                .filter(stamp -> stamp.local().toLocalTime().equals(LocalTime.MIDNIGHT))
                .isPresent();
    }

    private boolean holdsDates(int column) {
        return sample.stream()
                .limit(3)
                .anyMatch(line -> anyTime(line.cell(column)).isPresent());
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
        if (headings.size() < 2 || anyTime(header.cell(Math.max(0, time))).isPresent()) {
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
                                        && anyTime(sample.get(0).cell(time)).isPresent()
                                ? 2
                                : 0);
    }

    /** A time of a row, on the clock that its heading names. */
    TimeText.Stamp onItsClock(TimeText.Stamp stamp, Clock clocks) {
        return headings.get(time)
                .onItsClock(clock < 0 ? stamp : headings.get(clock).onItsClock(stamp, clocks), clocks);
    }
}
