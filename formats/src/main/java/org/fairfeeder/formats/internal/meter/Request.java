package org.fairfeeder.formats.internal.meter;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.formats.internal.table.TimeText;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.text.Text;

/** How to read meter files. The command line and a case give the same options, under their own names. */
public final class Request {
    /** The options that say how to read one file. */
    public static final List<String> OF_FILE = List.of(
            "unit",
            "quantity",
            "dates",
            "stamps",
            "time_column",
            "home_column",
            "demand_columns",
            "pv_columns",
            "net_columns",
            "cumulative",
            "header_row");

    /** The options that are about all the files together. */
    public static final List<String> OF_ALL = List.of("from", "to", "fill", "duplicates");

    private static final Map<String, List<String>> CHOICES = Map.of(
            "unit",
            List.of("w", "kw", "mw", "wh", "kwh", "mwh"),
            "quantity",
            List.of("demand", "pv", "net"),
            "dates",
            List.of("day-first", "month-first"),
            "stamps",
            List.of("start", "end"),
            "cumulative",
            List.of("true", "false"),
            "fill",
            List.of("zero", "linear", "nearest-day"),
            "duplicates",
            List.of("first", "last"));

    /**
     * One option as the user gave it. Copies of a request share this object, so the option counts as used if any file
     * uses it.
     */
    static final class Given {
        final String option;
        final List<String> values;

        private Given(String option, List<String> values) {
            this.option = option;
            this.values = values;
        }
    }

    public Optional<ZoneId> zone = Optional.empty();

    /** The length of the result's intervals. If it is empty, the longest interval in the files is used. */
    public Optional<Duration> interval = Optional.empty();

    /** Which meters to keep. */
    public Predicate<String> wanted = meter -> true;

    /**
     * Tests for meters whose blank PV readings count as 0. For any other meter a blank is a gap, unless all its PV
     * readings are blank.
     */
    public Predicate<String> withoutPv = meter -> false;

    /** Whether a table with a column of homes must have both demand and PV. */
    public boolean complete;

    /**
     * Whether the option {@code quantity} applies to a single table. Only then can it override the table's headings.
     */
    public boolean alone;

    /**
     * Whether the options come from a stored case. Older cases may have options with no effect, so some of those give a
     * warning instead of an error.
     */
    public boolean stored;

    /** For prices: the side of the tariff, whether the user gives a scale, and the intervals to give them for. */
    String side = "";

    boolean scaled;

    /** For source voltages: their columns. */
    Optional<SourceColumns> source = Optional.empty();

    Optional<Horizon> horizon = Optional.empty();
    Optional<LocalDateTime> from = Optional.empty();
    Optional<LocalDateTime> to = Optional.empty();

    private final Map<String, Given> chosen = new LinkedHashMap<>();

    final Dialect dialect;

    public Request(Dialect dialect) {
        this.dialect = dialect;
    }

    /** A copy, whose options can then be changed for one file. */
    public Request copy() {
        Request copy = new Request(dialect);
        copy.zone = zone;
        copy.interval = interval;
        copy.wanted = wanted;
        copy.withoutPv = withoutPv;
        copy.complete = complete;
        copy.alone = alone;
        copy.stored = stored;
        copy.side = side;
        copy.scaled = scaled;
        copy.source = source;
        copy.horizon = horizon;
        copy.from = from;
        copy.to = to;
        copy.chosen.putAll(chosen);
        return copy;
    }

    /** Asks for exactly the intervals of a horizon, on its clock. */
    public void cover(Horizon wanted) {
        horizon = Optional.of(wanted);
        zone = wanted.start().zone();
        interval = Optional.of(wanted.interval());
        from = Optional.of(wanted.start().local());
        to = Optional.of(wanted.time(wanted.count()).local());
    }

    /** A copy that names no columns. */
    Request withoutColumns() {
        Request copy = copy();
        copy.chosen.keySet().removeIf(option -> option.contains("column"));
        return copy;
    }

    /** Sets an option that takes a list, in place of any earlier one. */
    public void set(String option, List<String> values) {
        if (values.isEmpty()
                || values.stream().anyMatch(String::isBlank)
                || (values.size() > 1 && !option.endsWith("_columns"))) {
            throw new Refusal(option + (values.size() > 1 ? " has several values" : " is blank"), "Give one");
        } else if (option.contains("column") || option.equals("region")) {
            chosen.put(option, new Given(option, List.copyOf(values)));
        } else {
            set(option, values.get(0));
        }
    }

    /** Sets an option, or throws a {@link Refusal}. An end that is a date alone includes that day. */
    private void set(String option, String value) {
        String lower = value.strip().toLowerCase(Locale.ROOT);
        List<String> choices = CHOICES.get(option);
        if (choices != null && !choices.contains(lower)) {
            throw new Refusal(
                    option + " is " + Text.quoted(value),
                    "Choose one of "
                            + (option.equals("unit") ? "W, kW, MW, Wh, kWh, MWh" : String.join(", ", choices)));
        } else if (choices != null) {
            chosen.put(option, new Given(option, List.of(lower)));
            return;
        } else if (option.equals("header_row")) {
            if (!lower.matches("\\d{1,9}")) {
                throw new Refusal("the header's row is " + Text.quoted(value), "Give its line number, or 0 for none");
            }
            chosen.put(option, new Given(option, List.of(lower)));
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
        chosen.put(option, new Given(option, List.of(value.strip())));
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
        Given given = chosen.get(option);
        return given == null ? "" : given.values.get(0);
    }

    boolean has(String option) {
        return chosen.containsKey(option);
    }

    /** The values of an option that names columns, as they were written. */
    public List<String> columns(String option) {
        return given(option).map(given -> given.values).orElse(List.of());
    }

    /** How many values some options have together. */
    int count(Collection<String> options) {
        return options.stream().mapToInt(option -> columns(option).size()).sum();
    }

    Optional<Given> given(String option) {
        return Optional.ofNullable(chosen.get(option));
    }

    /** Returns every option that was given, for use in a suggested command. */
    List<Dialect.Option> given() {
        List<Dialect.Option> options = new ArrayList<>();
        chosen.values()
                .forEach(given -> given.values.forEach(value -> options.add(new Dialect.Option(
                        given.option, given.option.equals("unit") ? Quantity.spelt(value) : value))));
        zone.ifPresent(place -> options.add(new Dialect.Option("time_zone", place.getId())));
        interval.ifPresent(
                length -> options.add(new Dialect.Option("interval_minutes", Text.minutes(length.toSeconds()))));
        return options;
    }

    /** Whether the table holds prices or source voltages, and not the readings of meters. */
    boolean isForValues() {
        return !side.isEmpty() || source.isPresent();
    }

    /** What one of those values is called in a message. */
    String value() {
        return source.isPresent() ? "source voltage" : "price";
    }

    /** Words that tell the user to give an option. */
    String give(String option, String example) {
        return dialect.give(option, example);
    }

    /** Returns how many days before and after the requested times may be used to fill a gap. */
    int daysToFillFrom() {
        return get("fill").isEmpty() ? 0 : get("fill").equals("nearest-day") ? 7 : 1;
    }

    /**
     * Whether a reading is close enough to the requested times to be kept. Readings from the neighbouring days may be
     * needed to fill a gap.
     */
    boolean isNear(LocalDateTime local) {
        int days = 1 + daysToFillFrom();
        return (from.isEmpty() || !local.plusDays(days).isBefore(from.get()))
                && (to.isEmpty() || local.minusDays(days - 1L).isBefore(to.get().plusHours(3)));
    }
}
