package org.fairfeeder.formats.internal.meter;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.formats.internal.table.TimeText;
import org.fairfeeder.internal.util.Text;
import org.fairfeeder.model.Horizon;

/** How to read meter files. The command line and a case give the same options, under their own names. */
public final class Request {
    /** The options that say how to read one file. */
    public static final List<String> OF_FILE = List.of("unit", "quantity", "dates", "stamps");

    /** The options that are about all the files together. */
    public static final List<String> OF_ALL = List.of("from", "to", "fill", "duplicates");

    private static final Map<String, List<String>> CHOICES = Map.of(
            "unit", List.of("w", "kw", "mw", "wh", "kwh", "mwh"),
            "quantity", List.of("demand", "pv", "net"),
            "dates", List.of("day-first", "month-first"),
            "stamps", List.of("start", "end"),
            "fill", List.of("zero", "linear", "nearest-day"),
            "duplicates", List.of("first", "last"));

    public Optional<ZoneId> zone = Optional.empty();

    /** Of the result; if empty, the longest in the files. */
    public Optional<Duration> interval = Optional.empty();

    /** Which meters to keep. */
    public Predicate<String> wanted = meter -> true;

    /** Which meters may have blank PV. Any other may lack it only if all of it is blank. */
    public Predicate<String> withoutPv = meter -> false;

    /** Whether a table with a column of homes must have both demand and PV. */
    public boolean complete;

    /** The one column of a table of prices, and the intervals to give them for. */
    Optional<String> priceColumn = Optional.empty();

    Optional<Horizon> horizon = Optional.empty();
    Optional<LocalDateTime> from = Optional.empty();
    Optional<LocalDateTime> to = Optional.empty();

    private final Map<String, String> chosen = new HashMap<>();

    /** Says how to give an option a value, as "--fill zero" or "fill = "zero" under [profiles]". */
    private final BinaryOperator<String> naming;

    public Request(BinaryOperator<String> naming) {
        this.naming = naming;
    }

    /** A copy, whose options can then be changed for one file. */
    public Request copy() {
        Request copy = new Request(naming);
        copy.zone = zone;
        copy.interval = interval;
        copy.wanted = wanted;
        copy.withoutPv = withoutPv;
        copy.complete = complete;
        copy.priceColumn = priceColumn;
        copy.horizon = horizon;
        copy.from = from;
        copy.to = to;
        copy.chosen.putAll(chosen);
        return copy;
    }

    /** Sets an option, or throws a {@link Refusal}. An end that is a date alone includes that day. */
    public void set(String option, String value) {
        String lower = value.strip().toLowerCase(Locale.ROOT);
        List<String> choices = CHOICES.get(option);
        if (choices != null && !choices.contains(lower)) {
            throw new Refusal(
                    option + " is " + Text.quoted(value),
                    "Choose one of "
                            + (option.equals("unit") ? "W, kW, MW, Wh, kWh, MWh" : String.join(", ", choices)));
        } else if (choices != null) {
            chosen.put(option, lower);
            return;
        }
        Refusal unreadable = new Refusal(
                option + " is " + Text.quoted(value),
                "Give a date or a local time with the year first, such as 2024-11-30 or 2024-11-30T13:30");
        LocalDateTime time = Optional.of(lower)
                .filter(text -> text.matches("\\d{4}\\D.*"))
                .flatMap(text -> TimeText.parse(text, (first, second, whole) -> true))
                .filter(stamp -> stamp.offset().isEmpty())
                .orElseThrow(() -> unreadable)
                .local();
        if (option.equals("from")) {
            from = Optional.of(time);
        } else {
            to = Optional.of(lower.length() <= 10 ? time.plusDays(1) : time);
        }
    }

    /** A time zone by its name, or a {@link Refusal}. */
    public static ZoneId zone(String name) {
        try {
            return ZoneId.of(name.strip());
        } catch (DateTimeException unknown) {
            throw new Refusal(
                    "there is no time zone " + Text.quoted(name),
                    "Give one such as Australia/Sydney, or an offset such as +10:00");
        }
    }

    /** The value of an option, in lower case, or empty text. */
    String get(String option) {
        return chosen.getOrDefault(option, "");
    }

    /** Words that tell the user to give an option. */
    String give(String option, String example) {
        return naming.apply(option, example);
    }

    /** How far outside the times asked for a fill may draw on. */
    int daysToFillFrom() {
        return get("fill").isEmpty() ? 0 : get("fill").equals("nearest-day") ? 7 : 1;
    }

    /** Whether a reading is near enough to the times asked for to be kept. Filling a gap may draw on the days beside them. */
    boolean isNear(LocalDateTime local) {
        int days = 1 + daysToFillFrom();
        return (from.isEmpty() || !local.plusDays(days).isBefore(from.get()))
                && (to.isEmpty() || local.minusDays(days - 1L).isBefore(to.get().plusHours(3)));
    }
}
