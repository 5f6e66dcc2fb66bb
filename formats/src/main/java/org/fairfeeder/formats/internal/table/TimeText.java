package org.fairfeeder.formats.internal.table;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Dates and times as people and programs spell them. */
public final class TimeText {
    /** Day 0 of a spreadsheet's numbers. */
    static final LocalDateTime SPREADSHEET_EPOCH = LocalDateTime.of(1899, 12, 30, 0, 0);

    /** A reading of a clock, with its offset from UTC if that was written. */
    public record Stamp(LocalDateTime local, Optional<ZoneOffset> offset) {}

    /** Says whether the day comes first in a date such as 1/7/2011, from its first two numbers, or throws a {@code Refusal}. */
    @FunctionalInterface
    public interface Order {
        boolean dayFirst(int first, int second, String text);
    }

    private static final Pattern WEEKDAY = Pattern.compile("^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? +");
    private static final Pattern YEAR_FIRST =
            Pattern.compile("(\\d{4})[-/. 年]+(\\d{1,2}|[a-z]{3,9})[-/. 月]+(\\d{1,2})(?!\\d)日?");
    private static final Pattern COMPACT =
            Pattern.compile("((?:19|20|21)\\d\\d)(\\d\\d)(\\d\\d)(?:[t _]?(\\d\\d)(\\d\\d)(\\d\\d)?)?(?!\\d)");
    private static final Pattern YEAR_LAST =
            Pattern.compile("(\\d{1,2})([-/.]) ?(\\d{1,2})[-/.] ?(\\d{4}|\\d\\d)(?!\\d)");
    private static final Pattern DAY_NAME =
            Pattern.compile("(\\d{1,2})(?:st|nd|rd|th)?[-/. ]*([a-z]{3,9})[-/., ]*(\\d{4}|\\d\\d)(?!\\d)");
    private static final Pattern NAME_DAY =
            Pattern.compile("([a-z]{3,9})[-/. ]+(\\d{1,2})(?:st|nd|rd|th)?[-/, ]+(\\d{4})");
    private static final Pattern CLOCK = Pattern.compile(
            "(\\d{1,2})(?:[:.h](\\d\\d)(?:[:.](\\d\\d(?:[.,]\\d+)?))?|(?= ?[ap]))(?: ?([ap])\\.?m\\.?)?");
    private static final Pattern OFFSET =
            Pattern.compile(" ?\\(?(?:([a-z]{1,4})|(?:utc|gmt)?([-+])(\\d{1,2}):?(\\d\\d)?)\\)?(?:\\[[^\\]]+\\])?");

    /** The offset in minutes east of UTC, for each time zone abbreviation that has only one meaning. */
    private static final Map<String, Integer> CLOCKS = Map.of(
            "z", 0, "utc", 0, "gmt", 0, "aest", 600, "aedt", 660, "cet", 60, "cest", 120, "eet", 120, "eest", 180);

    /**
     * The separator in a range of two times. A hyphen with no spaces counts only between two plain times of day, so
     * that a UTC offset is not mistaken for a range.
     */
    private static final Pattern RANGE = Pattern.compile(
            "(?i)(?<=[\\dmz)t]) (?:-|to|until) (?=\\d)| ?[–—] ?(?=\\d)|(?<=:\\d\\d|z)/(?=\\d{4}-)|(?<=^\\d:\\d\\d|^\\d\\d:\\d\\d) ?(?:-|to) ?(?=\\d\\d?:\\d\\d$)");

    private TimeText() {}

    /** The time that a text gives, if it is one. A date alone is its midnight, and a range is its start. */
    public static Optional<Stamp> parse(String written, Order order) {
        return parseOne(written, order)
                .or(() -> Optional.of(startOfRange(written))
                        .filter(start -> !start.equals(written))
                        .flatMap(start -> parseOne(start, order)));
    }

    /** The first part of a range such as "0:00 - 0:30", or else the whole text. */
    public static String startOfRange(String text) {
        Matcher between = RANGE.matcher(text);
        return text.length() < 200 && between.find() ? text.substring(0, between.start()) : text;
    }

    private static Optional<Stamp> parseOne(String written, Order order) {
        String text = WEEKDAY.matcher(written.toLowerCase(Locale.ROOT).replace('\u202F', ' '))
                .replaceFirst("");
        text = text.endsWith(" dst") ? text.substring(0, text.length() - 4) : text;
        try {
            return Optional.ofNullable(text.length() > 80 ? null : parse(text, written, order))
                    .filter(stamp -> stamp.local.getYear() >= 1900 && stamp.local.getYear() < 2200);
        } catch (DateTimeException noSuchTime) {
            return Optional.empty();
        }
    }

    private static @Nullable Stamp parse(String text, String written, Order order) {
        Matcher date = YEAR_FIRST.matcher(text);
        if (date.lookingAt()) {
            return withRest(day(date.group(1), date.group(2), date.group(3)), text.substring(date.end()));
        }
        double number = Decimals.either(text);
        if (number > 20_000 && number < 80_000) {
            return new Stamp(SPREADSHEET_EPOCH.plusMinutes(Math.round(1440 * number)), Optional.empty());
        } else if (text.matches("1\\d{9}(\\d{3})?")) {
            return new Stamp(
                    LocalDateTime.ofEpochSecond(Long.parseLong(text.substring(0, 10)), 0, ZoneOffset.UTC),
                    Optional.of(ZoneOffset.UTC));
        } else if (date.reset().usePattern(COMPACT).lookingAt()) {
            String clock = date.group(4) == null
                    ? ""
                    : " " + date.group(4) + ":" + date.group(5) + (date.group(6) == null ? "" : ":" + date.group(6));
            return withRest(day(date.group(1), date.group(2), date.group(3)), clock + text.substring(date.end()));
        } else if (date.reset().usePattern(YEAR_LAST).lookingAt()) {
            // Dates that are written with points always have the day first.
            boolean dayFirst = date.group(2).equals(".")
                    || order.dayFirst(Integer.parseInt(date.group(1)), Integer.parseInt(date.group(3)), written);
            return withRest(
                    day(date.group(4), date.group(dayFirst ? 3 : 1), date.group(dayFirst ? 1 : 3)),
                    text.substring(date.end()));
        } else if (date.reset().usePattern(DAY_NAME).lookingAt()) {
            return withRest(day(date.group(3), date.group(2), date.group(1)), text.substring(date.end()));
        }
        return date.reset().usePattern(NAME_DAY).lookingAt()
                ? withRest(day(date.group(3), date.group(1), date.group(2)), text.substring(date.end()))
                : null;
    }

    /** A year of two digits is from 1970 to 2069. */
    private static LocalDateTime day(String year, String month, String day) {
        int number = Character.isDigit(month.charAt(0))
                ? Integer.parseInt(month)
                : Arrays.stream(Month.values())
                        .filter(each -> each.name().toLowerCase(Locale.ROOT).startsWith(month))
                        .mapToInt(Month::getValue)
                        .findFirst()
                        .orElse(0);
        int given = Integer.parseInt(year);
        return LocalDate.of(
                        year.length() > 2 ? given : given < 70 ? 2000 + given : 1900 + given,
                        number,
                        Integer.parseInt(day))
                .atStartOfDay();
    }

    private static @Nullable Stamp withRest(LocalDateTime midnight, String rest) {
        String text = rest.replaceFirst("^(?:t|[ ,_]+(?:at )?)", "");
        Matcher part = CLOCK.matcher(text);
        if (rest.isEmpty() || text.equals(rest) || !part.lookingAt() || seconds(part) < 0) {
            return rest.isEmpty() ? new Stamp(midnight, Optional.empty()) : null;
        }
        LocalDateTime local = midnight.plusSeconds(seconds(part));
        Matcher zone = OFFSET.matcher(text.substring(part.end()));
        if (!zone.matches() || (zone.group(1) != null && !CLOCKS.containsKey(zone.group(1)))) {
            return part.end() == text.length() ? new Stamp(local, Optional.empty()) : null;
        }
        int minutes = zone.group(1) != null
                ? CLOCKS.getOrDefault(zone.group(1), 0)
                : (zone.group(2).equals("-") ? -1 : 1)
                        * (60 * Integer.parseInt(zone.group(3))
                                + (zone.group(4) == null ? 0 : Integer.parseInt(zone.group(4))));
        return new Stamp(local, Optional.of(ZoneOffset.ofTotalSeconds(60 * minutes)));
    }

    /** Returns the seconds from midnight for a time of day with a colon, up to 24:00. Returns −1 for any other text. */
    public static int secondsOfDay(String text) {
        Matcher part = CLOCK.matcher(text.toLowerCase(Locale.ROOT));
        return text.length() < 30 && text.indexOf(':') > 0 && part.matches() ? seconds(part) : -1;
    }

    private static int seconds(Matcher clock) {
        int hour = Integer.parseInt(clock.group(1));
        int minute = clock.group(2) == null ? 0 : Integer.parseInt(clock.group(2));
        long second = clock.group(3) == null ? 0 : Math.round(Decimals.either(clock.group(3)));
        boolean halves = clock.group(4) != null;
        long total =
                3600L * (halves ? hour % 12 + (clock.group(4).equals("p") ? 12 : 0) : hour) + 60L * minute + second;
        return minute > 59 || second > 60 || total > 86_400 || (halves && hour > 12) ? -1 : (int) total;
    }
}
