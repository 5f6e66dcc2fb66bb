package org.fairfeeder.formats.internal.meter;

import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.formats.internal.TableWriter;
import org.fairfeeder.formats.internal.table.Table;
import org.fairfeeder.formats.internal.table.TimeText;

/**
 * What a column's heading says: a quantity, a unit, and whatever is left, which in a wide table is a home's name.
 *
 * @param key the heading in lower case, with an underscore between its words
 * @param channel tells apart the channels that add up: Ausgrid's GC and CL
 */
record Heading(String key, Optional<Quantity> quantity, String channel, String unit, String rest) {
    private static final Pattern UNIT = Pattern.compile(
            "(?i)(?:(?:^|[\\s_/,-]|\\bin )([km]?(?:wh?|varh?))|(k(?:wh?|varh?)))$|[(\\[]\\s*([km]?(?:wh?|varh?))\\s*[)\\]]");
    private static final Pattern WORD = Pattern.compile(
            "(?i)(?<![\\p{L}])(?:controlled[ _]load|demand|load|consumption|consumed|produced|usage|imports?|imported|gc|cl|pv|solar|generation|production|exports?|exported|gg|net)(?![\\p{L}\\p{N}])");
    private static final Pattern FILLER = Pattern.compile(
            "(?i)(?:total|active|reactive|power|energy|general|gross|mean|avg|average|electricity|grid|household|to|from|value|reading|[^\\p{L}\\p{N}])*+");
    private static final Pattern HOME = Pattern.compile(
            "(?:home|customer|meter|nmi|site|house|household|dwelling|premises)(?:_?(?:id|no|number|name))?|id|name");
    private static final Pattern TIME = Pattern.compile(
            "(?:(?:local|utc|interval|reading|period|settlement|start|end|from|to)_?){0,4}(?:time_?stamp|date_?time|date|time|day|start|end|ending|beginning|ts|index|unnamed_0)(?:_.*)?|from|to|");

    static Heading of(String written) {
        String text = TableWriter.unguard(written.length() > 500 ? written.substring(0, 500) : written);
        Matcher unit = UNIT.matcher(text);
        boolean hasUnit = unit.find();
        String found = !hasUnit
                ? ""
                : unit.group(1) != null ? unit.group(1) : unit.group(2) != null ? unit.group(2) : unit.group(3);
        String bare = hasUnit ? text.substring(0, unit.start()) + text.substring(unit.end()) : text;
        String words = WORD.matcher(bare)
                .results()
                .map(word -> word.group().toLowerCase(Locale.ROOT))
                .collect(Collectors.joining(" "));
        Optional<Quantity> quantity =
                found.toLowerCase(Locale.ROOT).contains("var") ? Optional.of(Quantity.REACTIVE) : quantity(words);
        String rest = (quantity.isPresent() ? WORD.matcher(bare).replaceAll("") : bare)
                .replaceAll("^[\\s_:.,/-]++|\\(\\s*\\)|[\\s_:.,/-]+$", "")
                .strip();
        String channel = words.matches("cl|controlled.load")
                ? "CL"
                : words.matches("gc|gg") ? words.toUpperCase(Locale.ROOT) : "";
        return new Heading(Table.key(text), quantity, channel, found, hasUnit || quantity.isPresent() ? rest : text);
    }

    private static Optional<Quantity> quantity(String words) {
        boolean made = words.matches(".*(pv|solar|generation|produc|export|gg).*");
        boolean used = words.matches(".*(demand|load|consum|usage|import|gc|cl).*");
        return words.matches("net( demand| load)?")
                ? Optional.of(Quantity.NET)
                : made == used ? Optional.empty() : Optional.of(made ? Quantity.PV : Quantity.DEMAND);
    }

    /** Whether it names no home, as "Total demand (kW)" does not. */
    boolean isPlain() {
        return FILLER.matcher(rest).matches();
    }

    boolean isHome() {
        return HOME.matcher(key).matches();
    }

    /** A blank heading counts, since that is how pandas writes an index of times. */
    boolean isTime() {
        return TIME.matcher(key).matches();
    }

    boolean isEnd() {
        return key.matches("(.*_)?(to|(interval|period|reading)?end(ing|time|date.*)?)(_.*)?|settlementdate");
    }

    /** Whether it is measured at the connection, and so lacks the solar that the home uses itself. */
    boolean isAtConnection() {
        return key.matches("(.*_)?(im|ex)port.*");
    }

    /** A time of this column, on the clock that the heading names. The market's settlement times are UTC+10 all year. */
    TimeText.Stamp onItsClock(TimeText.Stamp stamp, Clock clock) {
        if (stamp.offset().isPresent()
                || !(key.contains("utc")
                        || key.contains("gmt")
                        || key.contains("aest")
                        || key.equals("settlementdate"))) {
            return stamp;
        }
        Matcher hours =
                Pattern.compile("(?i)(?:utc|gmt) ?([-+]\\d{1,2})(:\\d\\d)?").matcher(rest);
        if (hours.find()) {
            return TimeText.parse(
                            stamp.local() + hours.group(1) + Objects.requireNonNullElse(hours.group(2), ""),
                            (first, second, whole) -> true)
                    .orElseThrow(() -> new Refusal("the heading's offset from UTC cannot be read", "Correct it"));
        }
        return key.matches(".*(utc|gmt).*")
                ? new TimeText.Stamp(stamp.local(), Optional.of(ZoneOffset.UTC))
                : clock.onFixedClock(stamp.local(), Nem12.MARKET_TIME);
    }

    /** Whether its cells say what each row measures. */
    boolean isCategory() {
        return key.matches(
                "(consumption_)?category|channel|type|quantity|register|variable|direction|con_gen|usage_type");
    }

    /** Whether it is one of Ausgrid's codes, whose clock changes but has as many readings on every day. */
    boolean isAusgrids() {
        return !channel.isEmpty() && key.matches("(gc|cl|gg)(_.*)?");
    }

    /** The name of its channel within a meter. */
    String channelName(Quantity measured) {
        return channel.isEmpty() || channel.startsWith("G") ? measured.label : channel;
    }
}
