package org.fairfeeder.formats.casefolder;

import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import org.fairfeeder.formats.internal.Notices;
import org.fairfeeder.formats.internal.meter.MeterReader;
import org.fairfeeder.formats.internal.meter.Request;
import org.fairfeeder.formats.internal.table.TimeText;
import org.fairfeeder.model.CaseCheck;
import org.fairfeeder.model.Curves;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.Price;
import org.fairfeeder.model.Series;
import org.fairfeeder.model.Tariff;
import org.fairfeeder.text.Text;
import org.jspecify.annotations.Nullable;
import org.tomlj.TomlTable;

/** The tariffs of {@code case.toml}: the common one, and named ones that homes can choose in its place. */
final class TariffKeys {
    static final String COMMON = "tariff";
    static final String NAMED = "tariffs";

    private static final List<String> FILE_OPTIONS = List.of(
            "column",
            "time_column",
            "header_row",
            "region",
            "dates",
            "stamps",
            "fill",
            "duplicates",
            "scale",
            "add",
            "at_least",
            "at_most");
    private static final List<String> NUMBERS = List.of("scale", "add", "at_least", "at_most");

    /** The highest plausible ratio of the typical prices. Premium feed-in tariffs have reached about three. */
    private static final double MOST_FEED_IN_PER_IMPORT = 5;

    /** Sentences that say how each file of prices was interpreted. */
    final Set<String> notes = new LinkedHashSet<>();

    private final Path folder;
    private final TomlKeys keys;
    private final Optional<Horizon> horizon;
    private final Notices notices;

    /** Prices from a file need the horizon, and are 0 without it. */
    TariffKeys(Path folder, TomlKeys keys, Optional<Horizon> horizon, Notices notices) {
        this.folder = folder;
        this.keys = keys;
        this.horizon = horizon;
        this.notices = notices;
    }

    static List<String> names(TomlKeys keys) {
        return keys.get(NAMED) instanceof TomlTable table
                ? table.keySet().stream().filter(Curves::isName).toList()
                : List.of();
    }

    /** The keys that a file may have. */
    static List<String> allowed(TomlKeys keys) {
        return Stream.concat(
                        Stream.of(COMMON, NAMED + ".NAME"), names(keys).stream().map(name -> NAMED + "." + name))
                .flatMap(table -> Stream.of(table + ".import", table + ".feed_in"))
                .toList();
    }

    /**
     * Reads and checks the tariff in a table. If a named tariff leaves out a price, the common tariff's price is used.
     */
    Tariff read(String table, Optional<Tariff> common) {
        int before = notices.count();
        Price imports = common.filter(unused -> keys.get(table + ".import") == null)
                .map(Tariff::importPrice)
                .orElseGet(() -> price(table + ".import", "0.3"));
        Price feedIn = common.filter(unused -> keys.get(table + ".feed_in") == null)
                .map(Tariff::feedIn)
                .orElseGet(() -> price(table + ".feed_in", "0.1"));
        Tariff tariff = new Tariff(imports, feedIn);
        CaseCheck.tariff(table, tariff, horizon.filter(unused -> notices.count() == before))
                .forEach(keys::finding);
        if (notices.count() == before
                && (keys.get(table + ".import") != null || keys.get(table + ".feed_in") != null)) {
            horizon.ifPresent(intervals -> warnOfUnits(table, tariff, intervals));
        }
        return tariff;
    }

    /** Compares the median feed-in price, so that a few spikes of a spot price give no warning. */
    private void warnOfUnits(String table, Tariff tariff, Horizon intervals) {
        double[] feedIn = tariff.feedIn().over(intervals).toArray();
        Arrays.sort(feedIn);
        double usualFeedIn = feedIn[(feedIn.length - 1) / 2];
        double usualImport = Arrays.stream(tariff.importPrice().over(intervals).toArray())
                .map(Math::abs)
                .average()
                .orElse(0);
        if (usualImport > 0 && usualFeedIn > MOST_FEED_IN_PER_IMPORT * usualImport) {
            keys.warning(
                    table + (keys.get(table + ".feed_in") == null ? ".import" : ".feed_in"),
                    "the feed-in price is typically " + Text.plain(Text.significant(usualFeedIn, 3))
                            + ", and the import price only " + Text.plain(Text.significant(usualImport, 3)),
                    "Check that both are in the same unit, and that one is not in cents or for a MWh");
        }
    }

    private Price price(String key, String example) {
        if (!(keys.get(key) instanceof TomlTable table)) {
            return Price.flat(keys.number(key, example));
        } else if (table.contains("file")) {
            return fromFile(key, table);
        }
        return table.keySet().stream().anyMatch(name -> name.matches("\\p{L}.*"))
                ? weekly(key, table, example)
                : daily(key, table, example);
    }

    private Price.TimeOfUse daily(String key, @Nullable Object value, String example) {
        if (!(value instanceof TomlTable table)) {
            return Price.flat(keys.asNumber(key, value));
        }
        Map<LocalTime, Double> steps = new HashMap<>();
        for (String clock : table.keySet()) {
            int seconds = TimeText.secondsOfDay(clock);
            if (seconds < 0 || seconds >= 86_400) {
                keys.problem(
                        key,
                        key + " has the time " + Text.quoted(clock),
                        "Give when each price starts, from \"00:00\" to \"23:59\"");
            } else if (steps.put(LocalTime.ofSecondOfDay(seconds), keys.asNumber(key, table.get(List.of(clock))))
                    != null) {
                keys.problem(key, key + " has two prices from " + LocalTime.ofSecondOfDay(seconds), "Remove one");
            }
        }
        if (table.isEmpty()) {
            keys.problem(
                    key, key + " has no prices", "Give a number, or a table such as { \"00:00\" = " + example + " }");
        }
        return steps.isEmpty() ? Price.flat(Double.NaN) : Price.timeOfUse(steps);
    }

    /** Reads prices by day of the week. An entry for a named day takes priority over "weekday" and "weekend". */
    private Price weekly(String key, TomlTable table, String example) {
        Map<DayOfWeek, Price.TimeOfUse> days = new EnumMap<>(DayOfWeek.class);
        for (String written : table.keySet().stream()
                .sorted(Comparator.comparing(
                        name -> !name.toLowerCase(Locale.ROOT).startsWith("week")))
                .toList()) {
            String name = written.toUpperCase(Locale.ROOT);
            List<DayOfWeek> meant = Arrays.stream(DayOfWeek.values())
                    .filter(day -> name.matches(day.getValue() < 6 ? "WEEKDAYS?" : "WEEKENDS?")
                            || (name.length() >= 3 && day.name().startsWith(name)))
                    .toList();
            if (meant.isEmpty()) {
                keys.problem(
                        key,
                        key + " has the day " + Text.quoted(written),
                        "Give weekday, weekend or days such as monday, each with its prices");
                return Price.flat(Double.NaN);
            }
            Price.TimeOfUse prices = daily(key, table.get(List.of(written)), example);
            meant.forEach(day -> days.put(day, prices));
        }
        for (DayOfWeek day : DayOfWeek.values()) {
            if (!days.containsKey(day)) {
                keys.problem(
                        key,
                        key + " has no prices for " + day.name().toLowerCase(Locale.ROOT),
                        "Add them, or those of weekday and weekend");
                return Price.flat(Double.NaN);
            }
        }
        return new Price.Weekly(days);
    }

    private Price fromFile(String key, TomlTable table) {
        double[][] prices = {new double[horizon.map(Horizon::count).orElse(0)]};
        keys.guard(key, () -> {
            Request request = new Request(new CaseDialect("beside file in " + key));
            request.stored = true;
            Path file = FileKey.read(folder, table, FILE_OPTIONS, (option, value) -> {
                if (!NUMBERS.contains(option)) {
                    request.set(option, value);
                }
            });
            ToDoubleBiFunction<String, Double> number =
                    (option, usual) -> table.contains(option) ? keys.asNumber(key, table.get(option)) : usual;
            double scale = number.applyAsDouble("scale", 1.0);
            double added = number.applyAsDouble("add", 0.0);
            double least = number.applyAsDouble("at_least", Double.NEGATIVE_INFINITY);
            double most = number.applyAsDouble("at_most", Double.POSITIVE_INFINITY);
            String side = key.substring(key.lastIndexOf('.') + 1);
            horizon.flatMap(intervals -> MeterReader.prices(
                            file, side, table.contains("scale"), intervals, request, notices, notes::add))
                    .ifPresent(read -> prices[0] = Arrays.stream(read)
                            .map(price -> Math.max(least, Math.min(most, price * scale + added)))
                            .toArray());
        });
        return new Price.ByInterval(Series.of(prices[0]));
    }
}
