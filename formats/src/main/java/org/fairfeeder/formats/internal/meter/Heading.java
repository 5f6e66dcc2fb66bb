package org.fairfeeder.formats.internal.meter;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fairfeeder.formats.internal.TableWriter;
import org.fairfeeder.formats.internal.table.Table;

/** What a column's heading, or a channel's name, says: what is measured, a unit, and whatever is left, which may be a home's name. */
final class Heading {
    private static final int LONGEST = 500;
    private static final Pattern UNIT = Pattern.compile(
            "(?i)(?:(?:^|[\\s_/,-]|\\bin )([km]?(?:wh?|varh?))|(k(?:wh?|varh?)))$|[(\\[]\\s*([km]?(?:wh?|varh?))\\s*[)\\]]");
    private static final Pattern UNIT_WITHIN = Pattern.compile(
            "(?i)(?<![\\p{L}\\p{N}])(?:(kwh/h)|(k(?:wh?|varh?)|m?wh)|(kilo)?watts?([ _-]?hours?)?)(?![\\p{L}\\p{N}])");

    /** The form that the manual gives for a wide table. */
    private static final Pattern OURS = Pattern.compile("(?s)(.+)_(demand_kw|pv_kw|net_kw|demand_kvar)");

    /** A channel of an Australian meter, alone or after a device's number. */
    private static final Pattern CODE = Pattern.compile("(?i)(?:^|.*[#_ -])([EBQK]\\d)");

    private static final Pattern CONTROLLED = Pattern.compile("(?:^| )(?:cl|controlled ?load)(?: ?([12]))?(?: |$)");

    final String text;

    /** The heading in lower case, with underscores between its words. */
    final String key;

    /**
     * The heading without its unit, in lower case and with spaces between its words. Text such as ReadValue is split
     * into two words.
     */
    final String words;

    final Optional<Flow> flow;
    final String unit;

    /** What is left without the unit and the words for what is measured. */
    final String rest;

    /** What the column holds if that is not a home's electricity, such as "money"; otherwise empty text. */
    final String other;

    /** Whether it is in our own form, such as h1_demand_kw. */
    final boolean ours;

    private final String restWords;

    Heading(String written) {
        this(written, false);
    }

    /**
     * Parses a heading. The flag {@code paired} says that the table has both NAME_demand_kw and NAME_pv_kw. NAME is
     * then a home, whatever else it could mean.
     */
    Heading(String written, boolean paired) {
        text = TableWriter.unguard(written.length() > LONGEST ? written.substring(0, LONGEST) : written);
        key = Table.key(text);
        String spelt = text.replaceFirst("\\b[kK] Wh\\b", "kWh");
        Matcher found = UNIT.matcher(spelt);
        boolean hasUnit = found.find();
        if (hasUnit) {
            unit = found.group(1) != null ? found.group(1) : found.group(2) != null ? found.group(2) : found.group(3);
        } else {
            hasUnit = found.usePattern(UNIT_WITHIN).reset().find();
            unit = hasUnit ? unitWithin(found) : "";
        }
        String bare = hasUnit ? spelt.substring(0, found.start()) + spelt.substring(found.end()) : text;
        words = Words.plain(bare);
        Matcher own = OURS.matcher(text);
        String prefix = own.matches() ? Words.plain(own.group(1)) : "";
        ours = own.matches()
                && !Words.onlyOf(Words.MEASURED.matcher(prefix).replaceAll(""), Words.FILLER_WORDS)
                && (paired
                        || (!Words.onlyOf(prefix, Words.FILLER_WORDS, Words.PHASE_WORDS)
                                && (Words.other("", prefix).isEmpty() || prefix.matches(".*\\d.*"))));
        String measured = ours ? own.group(2) : Words.MEASURED.matcher(bare).find() ? bare : Words.apart(bare);
        Set<Flow> flows = flows(measured);
        boolean reactive =
                unit.toLowerCase(Locale.ROOT).contains("var") || (!ours && words.matches("(.* )?reactive( .*)?"));
        flow = reactive ? Optional.of(Flow.REACTIVE) : flow(flows);
        rest = ours
                ? own.group(1).strip()
                : flow.isEmpty() && !hasUnit
                        ? text
                        : (flow.isPresent() ? Words.MEASURED.matcher(measured).replaceAll("") : bare)
                                .replaceAll("^[\\s_:.,/-]++|\\(\\s*\\)|[\\s_:.,/-]+$", "")
                                .strip();
        restWords = CONTROLLED.matcher(words).find() ? Words.plain(rest).replaceFirst("^[12]$", "") : Words.plain(rest);
        String said = ours ? "" : Words.other(text, words);
        String about = said.equals("money") && unit.matches("(?i).?w") && !words.contains(" ") ? "" : said;
        other = about.isEmpty() && flow.isEmpty() && flows.containsAll(Set.of(Flow.DEMAND, Flow.PV))
                ? "a part of the demand"
                : about;
    }

    private static String unitWithin(Matcher found) {
        if (found.group(1) != null || found.group(2) != null) {
            return found.group(1) != null ? "kW" : found.group(2);
        }
        return (found.group(3) == null ? "W" : "kW") + (found.group(4) == null ? "" : "h");
    }

    private static Set<Flow> flows(String text) {
        Set<Flow> flows = EnumSet.noneOf(Flow.class);
        for (Matcher word = Words.MEASURED.matcher(text); word.find(); ) {
            for (Flow each : Flow.values()) {
                if (each != Flow.PRICE && word.group(each.name().toLowerCase(Locale.ROOT)) != null) {
                    flows.add(each);
                }
            }
        }
        if (text.strip().matches("A[+-]")) {
            flows.add(text.contains("+") ? Flow.IMPORT : Flow.EXPORT);
        }
        return flows;
    }

    /**
     * Chooses one flow from those that a heading's words name. Import and export take priority over demand and PV, so
     * "solar export" is export.
     */
    private static Optional<Flow> flow(Set<Flow> flows) {
        if (flows.contains(Flow.REACTIVE)) {
            return Optional.of(Flow.REACTIVE);
        } else if (flows.contains(Flow.NET) && Set.of(Flow.NET, Flow.DEMAND).containsAll(flows)) {
            return Optional.of(Flow.NET);
        }
        List<Flow> atConnection = flows.stream().filter(Flow::isAtConnection).toList();
        List<Flow> said = atConnection.isEmpty()
                ? flows.stream().filter(each -> each != Flow.NET).toList()
                : atConnection;
        return said.size() == 1 ? Optional.of(said.get(0)) : Optional.empty();
    }

    /** Whether the heading has no words that could name a home. An example is "Total demand (kW)". */
    boolean isPlain() {
        return !ours && Words.onlyOf(restWords, Words.FILLER_WORDS);
    }

    /**
     * Whether the rest of the heading must be a name. A register, a phase or a vague word such as "system" is not a
     * name.
     */
    boolean hasName() {
        return ours
                || !Words.onlyOf(
                        restWords,
                        Words.PERCENTILE_WORDS,
                        Words.REGISTER_WORDS,
                        Words.PHASE_WORDS,
                        Words.VAGUE_WORDS,
                        Words.FILLER_WORDS);
    }

    boolean isPercentile() {
        return Words.PERCENTILE_WORDS.matcher(restWords).find();
    }

    /** Whether it says that its readings are running totals. */
    boolean isRunning() {
        return Words.RUNNING_WORDS.matcher(words).find();
    }

    String register() {
        String obis = Words.found(Words.OBIS_REGISTER_WORDS, words);
        return obis.isEmpty() ? Words.found(Words.REGISTER_WORDS, restWords) : obis;
    }

    String phase() {
        return Words.found(Words.PHASE_WORDS, restWords);
    }

    /** The code of an Australian meter's channel, such as E1; or empty text. */
    String code() {
        Matcher code = CODE.matcher(text);
        return code.matches() ? code.group(1).toUpperCase(Locale.ROOT) : "";
    }

    /**
     * Returns the flow of the channel code: import for E and export for B. It is empty for a reactive channel, or if
     * there is no code.
     */
    Optional<Flow> flowOfCode() {
        return code().startsWith("E")
                ? Optional.of(Flow.IMPORT)
                : code().startsWith("B") ? Optional.of(Flow.EXPORT) : Optional.empty();
    }

    /**
     * Returns the meaning of the column's readings as the given flow, in the channel and register that the heading
     * names.
     */
    Meaning meaning(Flow taken, boolean withParts) {
        Matcher controlled = CONTROLLED.matcher(words);
        boolean leading = taken == Flow.REACTIVE
                && !ours
                && words.matches("(.* )?(export|exported|injected|leading|capacitive)( .*)?");
        String channel = controlled.find()
                ? "CL" + Objects.requireNonNullElse(controlled.group(1), "")
                : (taken.quantity.label + (leading ? " out " : " ") + (withParts ? phase() : "")).strip();
        return new Meaning(
                taken, leading ? -1 : 1, channel, withParts ? register() : "", key.matches("(gc|cl|gg)(_.*)?"));
    }
}
