package org.fairfeeder.formats.internal.meter;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fairfeeder.formats.internal.table.Table;

/**
 * The words that headings and channels are made of. They are the field's terms in several languages, and no vendor's
 * whole heading. Patterns that end in WORDS are for lower-case text with single spaces between its words.
 */
final class Words {
    private static final String DEMAND =
            "controlled[ _]?load|(?:general|total|p)?(?:demand|load|usage|consumption)|consumed|used?|gc|cl"
                    + "|verbrauch|verbruik|consommation|consumo|forbru[gk]|förbrukning|kulutus";
    private static final String IMPORT =
            "imports?|imported|inflow|offtake|purchased|bought|delivered|withdrawals?|from[ _](?:the[ _])?grid"
                    + "|afname|levering|(?:netz)?bezug|soutirage|prelievo|1\\.(?:8|29)\\.\\d";
    private static final String EXPORT =
            "exports?|exported|fee?d[ _-]?in|outflow|injection|injected|returned|received|sold|to[ _](?:the[ _])?grid"
                    + "|injectie|teruglevering|(?:netz)?einspeisung|immissione|excedentes?|2\\.(?:8|29)\\.\\d";
    private static final String PV = "pv|solar|generation|generated|production|produced|yield|gg"
            + "|erzeugung|ertrag|opwek|produktion|productie|producción|produzione";

    /** Any word for what is measured. Its groups say which kind. */
    static final Pattern MEASURED = Pattern.compile("(?iu)(?<!\\p{L})(?:(?<import>" + IMPORT + ")|(?<export>" + EXPORT
            + ")|(?<demand>" + DEMAND + ")|(?<pv>" + PV + ")|(?<net>net)|(?<reactive>qload))(?![\\p{L}\\p{N}])");

    /** Words that are never part of a home's name. */
    static final Pattern FILLER_WORDS = words(
            "total|active|reactive|power|energy|general|gross|mean|avg|average|electricity|grid|household|to|from|value|reading");

    /** Words that do not identify a home, unless other columns of the table have names. */
    static final Pattern VAGUE_WORDS = words(
            "\\d+ ?(?:mins?|minutes?|h|hours?)|electric|elec|real|ac|system|home|house|site|building|roof|rooftop|inverter|plant|array|meter|metered"
                    + "|read|reads|readings|profile|interval|register|cumulative|counter|index|running|lifetime|today|volume|amount|quantity|sum|net"
                    + "|currently|instant|instantaneous|estimate|estimated|forecast|actual|measured|median|p50|per|half|hour|hourly|hh|in|of|the|and|during|period"
                    + "|energie|leistung|wert|menge|stroom|strom|elektriciteit|valeur|valor");

    /** The names of a tariff's registers, which record energy at different times of day. */
    static final Pattern REGISTER_WORDS = words(
            "(?:t|tariff? ?|tarief ?|rate ?|register )[1-4]|(?<=electricity |elektriciteit )[1-4]|(?:off ?|on ?|mid ?)?peak|shoulder"
                    + "|(?:day|night|low|high|normal|standard)(?: rate| tariff?)?|dag|nacht|dal|piek|ht|nt");

    /** In an OBIS code such as 1.8.2, the last number is the register, and 0 is their total. */
    static final Pattern OBIS_REGISTER_WORDS = words("[12] (?:8|29) [1-4]");

    static final Pattern PHASE_WORDS = words("l[1-3]|(?:phase|ph) ?[1-3abc]");

    static final Pattern PERCENTILE_WORDS = words(
            "p(?:0?5|10|25|75|90|95|99)|(?:estimate|forecast|percentile|quantile) ?(?!50)\\d\\d|(?!50)\\d\\d(?:th)? percentile");

    static final Pattern RUNNING_WORDS = words(
            "cumulative|counter|running|lifetime|today|register (?:read|reading|value)|meter (?:read|reading|index)|zählerstand|meterstand|[12] 8 \\d");

    /** Patterns for the other things that tables hold, each with its description for messages. */
    private static final Map<Pattern, String> OTHERS = new LinkedHashMap<>();

    static {
        add(
                "costs?|prices?|bill|charges|credits?|savings?|revenue|earnings|vat|gst|tax|currency|eur|usd|gbp|aud|nzd|cents?|pence|kosten|preis|prijs|prix",
                "money");
        add(
                "temp|temperature|temperatur|celsius|humidity|wind|windspeed|irradiance|irradiation|radiation|ghi|dni|dhi|cloud|rain|pressure|weather",
                "the weather");
        add(
                "volts?|voltage|current(?! power)|amps?|amperes?|frequency|hz|pf|power factor|apparent|k?vah?|spannung",
                "another electrical quantity");
        add("percent|percentage|pct|soc|share|ratio|efficiency|autarky", "a percentage");
        add("co2|carbon|emissions?", "emissions");
        add("gas|therms?|ccf|(?<=\\p{L}{3} )m3$|water|litres?|liters?|gallons?|oil|wasser", "gas or water");
        add(
                "battery|batteries|storage|stored|charged?|charging|discharged?|discharging|batterie|speicher",
                "a battery or a charger");
        add(
                "self|direct|directly|own use|ev|car|vehicle|heat|heating|cooling|hvac|boiler|pool|appliances?|eigenverbrauch",
                "a part of the demand");
        add(
                "max|maximum|min(?<!\\d min)|minimum|std|capacity|limit|rating|kwp|expected|target|previous",
                "a statistic or a rating");
        add(
                "flags?|quality|status|notes?|comments?|remarks?|postcode|zip|serial|duration|length|year|month|weekday|dst",
                "a label");
    }

    /**
     * Words that mark an address. A street name may contain any word, so an address is not matched against
     * {@link #OTHERS}.
     */
    private static final Pattern STREET_WORDS = words("st|street|rd|road|lane|ave|avenue|close|court|drive|way");

    private static final Pattern LABEL_WORDS = Pattern.compile("(?:^| )(?:id|number|no|nr|code)$");
    private static final Pattern OTHER_UNITS =
            Pattern.compile("[%°$€£¢³]|/ ?[kKmM][wW]|[(\\[]\\s*(?:[VACpc]|m3|Hz|W/m2?)\\s*[)\\]]");
    private static final Pattern CAMEL = Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll}{2})");

    private Words() {}

    private static Pattern words(String choices) {
        return Pattern.compile("(?<![^ ])(?:" + choices + ")(?![^ ])");
    }

    private static void add(String choices, String called) {
        OTHERS.put(words(choices), called);
    }

    /** Text such as ReadValue, with spaces between its words. */
    static String apart(String text) {
        return CAMEL.matcher(text).replaceAll(" ");
    }

    /**
     * Returns the words of a text in lower case, separated by single spaces. Text such as ReadValue is split into two
     * words.
     */
    static String plain(String text) {
        return Table.key(apart(text)).replace('_', ' ');
    }

    /**
     * Returns what a column holds if that is not a home's electricity, such as "money". Otherwise returns empty text.
     */
    static String other(String text, String words) {
        if (OTHER_UNITS.matcher(text).find()) {
            return "in another unit";
        } else if (STREET_WORDS.matcher(words).find()) {
            return "";
        }
        return OTHERS.entrySet().stream()
                .filter(kind -> kind.getKey().matcher(words).find())
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(LABEL_WORDS.matcher(words).find() ? "a label" : "");
    }

    /** The first match, or empty text. */
    static String found(Pattern pattern, String words) {
        Matcher match = pattern.matcher(words);
        return match.find() ? match.group() : "";
    }

    /** Whether no words remain after the matches of these patterns are removed, in the given order. */
    static boolean onlyOf(String words, Pattern... patterns) {
        String left = words;
        for (Pattern pattern : patterns) {
            left = pattern.matcher(left).replaceAll("");
        }
        return left.isBlank();
    }
}
