package org.fairfeeder.formats.internal.meter;

import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.formats.internal.table.Decimals;
import org.fairfeeder.formats.internal.table.Sheet;
import org.fairfeeder.formats.internal.table.TimeText;
import org.fairfeeder.text.Text;

/** Which columns of a table give its times, and on which clock. */
final class TimeColumns {
    /** The headings of a column of times. A blank heading matches too, because pandas writes a time index that way. */
    private static final Pattern TIME = Pattern.compile(
            "(?:(?:local|utc|interval|reading|period|settlement|start|end|from|to)_?){0,4}(?:time_?stamp|date_?time|date|time|day|start|end|ending|beginning|ts|index|unnamed_0)(?:_.*)?|from|to|");

    private static final Pattern END = Pattern.compile(
            "(.* )?(to|until|till|bis|tot|fin|(interval|period|reading)?end(ing|time|date.*)?)( .*)?|settlementdate|settlement date|he");
    private static final Pattern HOUR =
            Pattern.compile("hour(?: ending| beginning| of day)?|hr|he|uur|stunde|heure|hora|ora");
    private static final Pattern OFFSET = Pattern.compile("(?i)(?:utc|gmt) ?([-+]\\d{1,2})(:\\d\\d)?");
    private static final int ROWS_TRIED = 3;

    /** The column of dates, with or without their times of day; or −1. */
    final int date;

    /** The time of day where that is apart from the date, or −1. */
    final int clock;

    /** Whether the file says that its times are their intervals' ends. */
    final boolean ends;

    /** Whether each row has an end as well as the start that is used. */
    final boolean bothEnds;

    private final List<Heading> headings;
    private final List<Sheet.Line> sample;
    private final boolean wholeHours;

    /** The heading that names a clock, if one does. */
    private final Optional<Heading> zoned;

    /** Finds the columns of times. The argument {@code given} is the column that the user chose, or −1. */
    TimeColumns(List<Heading> headings, List<Sheet.Line> sample, int given) {
        this.headings = headings;
        this.sample = sample;
        boolean givenClock = given >= 0 && holdsClocks(given);
        date = given >= 0 && !givenClock ? given : dateColumn(givenClock && isEnd(given));
        boolean dateAlone = date >= 0
                && sample.stream()
                        .limit(ROWS_TRIED)
                        .allMatch(line -> anyTime(line.cell(date))
                                .filter(stamp -> !stamp.local().toLocalTime().equals(LocalTime.MIDNIGHT))
                                .isEmpty());
        clock = givenClock
                ? given
                : columns()
                        .filter(i -> dateAlone && i != date && (holdsClocks(i) || holdsHours(i)))
                        .min(Comparator.comparing((Integer i) -> !holdsClocks(i))
                                .thenComparing(i -> isEnd(i) != isEnd(date)))
                        .orElse(-1);
        wholeHours = clock >= 0 && !holdsClocks(clock);
        ends = date >= 0
                && !isRange(clock < 0 ? date : clock)
                && (isEnd(clock < 0 ? date : clock)
                        || (wholeHours
                                && sample.stream()
                                        .anyMatch(line -> line.cell(clock).equals("24"))));
        bothEnds = date >= 0
                && !ends
                && (isRange(clock < 0 ? date : clock) || columns().anyMatch(i -> isEnd(i) && isTime(i)));
        zoned = Stream.of(clock, date)
                .filter(i -> i >= 0)
                .map(headings::get)
                .filter(heading -> heading.key.matches(".*(utc|gmt|aest).*|(.*_)?cet_cest(_.*)?|settlementdate"))
                .findFirst();
    }

    private Stream<Integer> columns() {
        return IntStream.range(0, headings.size()).boxed();
    }

    /** Tells a time from other text, before the order of day and month is known. */
    static Optional<TimeText.Stamp> anyTime(String text) {
        return TimeText.parse(text, (first, second, whole) -> second <= 12);
    }

    /** Whether text is a time that could not also be read as a plain number. */
    static boolean isWrittenTime(String text) {
        return Double.isNaN(Decimals.either(text)) && anyTime(text).isPresent();
    }

    private boolean anyCell(int column, Predicate<String> test) {
        return sample.stream().limit(ROWS_TRIED).anyMatch(line -> test.test(line.cell(column)));
    }

    private boolean isNamed(int column) {
        return TIME.matcher(headings.get(column).key).matches()
                && headings.get(column).unit.isEmpty();
    }

    private boolean isEnd(int column) {
        return END.matcher(headings.get(column).words).matches();
    }

    private boolean isRange(int column) {
        return anyCell(column, cell -> !TimeText.startOfRange(cell).equals(cell));
    }

    private boolean holdsClocks(int column) {
        return !sample.isEmpty()
                && TimeText.secondsOfDay(TimeText.startOfRange(sample.get(0).cell(column))) >= 0;
    }

    private boolean holdsHours(int column) {
        return HOUR.matcher(headings.get(column).words).matches() && anyCell(column, cell -> cell.matches("\\d\\d?"));
    }

    /**
     * Chooses the column of dates, or returns −1. A column with a heading for times is preferred. A start is preferred
     * to an end, unless {@code forEnds} is true.
     */
    private int dateColumn(boolean forEnds) {
        boolean clocks = columns().anyMatch(i -> holdsClocks(i) || holdsHours(i));
        return columns()
                .filter(i -> anyCell(i, cell -> isNamed(i) ? anyTime(cell).isPresent() : isWrittenTime(cell)))
                .min(Comparator.comparing((Integer i) -> !clocks && isOneDay(i))
                        .thenComparing(i -> !isNamed(i))
                        .thenComparing(i -> isEnd(i) != forEnds)
                        .thenComparing(i -> !headings.get(i).key.equals("time"))
                        .thenComparing(i -> sample.stream()
                                        .limit(ROWS_TRIED)
                                        .map(line -> line.cell(i))
                                        .distinct()
                                        .count()
                                == 1))
                .or(() -> columns()
                        .filter(i -> headings.get(i).key.matches("time|timestamp|date_?time"))
                        .findFirst())
                .orElse(-1);
    }

    private boolean isOneDay(int column) {
        return !anyCell(
                column, cell -> cell.contains(":") || !cell.equals(sample.get(0).cell(column)));
    }

    /** Whether a column has times of any kind, used or not. */
    boolean isTime(int column) {
        return column == date
                || column == clock
                || (isNamed(column)
                        && headings.get(column).flow.isEmpty()
                        && (!headings.get(column).key.isEmpty() || isIndex(column)))
                || holdsClocks(column)
                || anyCell(column, TimeColumns::isWrittenTime);
    }

    /** Of a column with no heading: whether it only numbers the rows, or is empty. */
    private boolean isIndex(int column) {
        return column == 0
                ? !anyCell(column, cell -> Decimals.either(cell) % 1 > 0)
                : sample.stream().allMatch(line -> line.cell(column).isEmpty());
    }

    /** Completes a row's date with its time of day, and with any UTC offset that the heading names. */
    TimeText.Stamp complete(TimeText.Stamp day, Sheet.Line line, Clock clocks) {
        int seconds = clock < 0 ? 0 : secondsOfDay(line.cell(clock));
        TimeText.Stamp stamp =
                seconds == 0 ? day : new TimeText.Stamp(day.local().plusSeconds(seconds), day.offset());
        if (ends && stamp.local().getSecond() == 59) {
            stamp = new TimeText.Stamp(stamp.local().plusSeconds(1), stamp.offset());
        } else if (stamp.local().getSecond() == 1 && bothEnds) {
            stamp = new TimeText.Stamp(stamp.local().minusSeconds(1), stamp.offset());
        }
        return stamp.offset().isPresent() || zoned.isEmpty() ? stamp : onItsClock(stamp, zoned.get(), clocks);
    }

    private int secondsOfDay(String cell) {
        int seconds = wholeHours
                ? (cell.matches("[01]?\\d|2[0-4]") ? 3600 * Integer.parseInt(cell) : -1)
                : TimeText.secondsOfDay(cell.length() > 8 ? TimeText.startOfRange(cell) : cell);
        if (seconds < 0) {
            throw new Refusal("the time of day is " + Text.quoted(cell), "Give one such as 13:30");
        }
        return seconds;
    }

    /**
     * Applies the UTC offset that a heading names. Settlement times in Australia's electricity market are UTC+10 all
     * year.
     */
    private static TimeText.Stamp onItsClock(TimeText.Stamp stamp, Heading heading, Clock clocks) {
        Matcher hours = OFFSET.matcher(heading.text);
        if (hours.find()) {
            return TimeText.parse(
                            stamp.local() + hours.group(1) + Objects.requireNonNullElse(hours.group(2), ""),
                            (first, second, whole) -> true)
                    .orElseThrow(() -> new Refusal("the heading's offset from UTC cannot be read", "Correct it"));
        } else if (heading.key.contains("utc") || heading.key.contains("gmt")) {
            return new TimeText.Stamp(stamp.local(), Optional.of(ZoneOffset.UTC));
        }
        return heading.key.contains("aest") || heading.key.equals("settlementdate")
                ? clocks.onFixedClock(stamp.local(), Nem12.MARKET_TIME)
                : stamp;
    }

    /** Returns the time zone that the heading names, if that zone has daylight saving. */
    Optional<ZoneId> zone() {
        return zoned.filter(heading -> heading.key.matches("(.*_)?cet_cest(_.*)?"))
                .map(heading -> ZoneId.of("CET"));
    }
}
