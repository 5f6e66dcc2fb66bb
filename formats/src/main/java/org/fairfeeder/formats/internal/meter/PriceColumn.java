package org.fairfeeder.formats.internal.meter;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fairfeeder.text.Text;

/** Finds the column of prices in a table, and what it is a price of. */
final class PriceColumn {
    private static final Pattern PRICE =
            Pattern.compile("(.* )?(prices?|rrp|rates?|tariff|cost|value|preis|prijs|prix|precio|pris)( .*)?");
    private static final Pattern PER_MWH = Pattern.compile("(?is).*mwh.*|rrp");
    private static final Pattern SMALL_COIN =
            Pattern.compile("(?is)(.*[^a-z])?(p|c|ct|cents?|pence|øre|öre)[ _]?(/|per)[ _]?kwh.*");

    private PriceColumn() {}

    /**
     * Finds the column of prices. The first choice is the column that the user names. Next is the column named for this
     * side of the tariff, and last is the only candidate in the table.
     */
    static Measure find(Columns columns) {
        Header header = columns.header;
        Request request = columns.request;
        List<Integer> numeric =
                columns.free().filter(header::hasNumbers).boxed().toList();
        int column = request.columns("column").stream()
                .mapToInt(name -> columns.require("column", name))
                .findFirst()
                .orElseGet(() -> Stream.<Predicate<Heading>>of(
                                heading -> heading.key.equals(request.side),
                                heading -> isPrice(heading)
                                        && heading.flow.equals(
                                                Optional.of(request.side.equals("import") ? Flow.IMPORT : Flow.EXPORT)),
                                heading -> isPrice(heading) && heading.flow.isEmpty(),
                                heading -> numeric.size() == 1 && heading.flow.isEmpty())
                        .map(test -> numeric.stream()
                                .filter(i -> test.test(header.headings.get(i)))
                                .toList())
                        .filter(found -> !found.isEmpty())
                        .findFirst()
                        .filter(found -> found.size() == 1)
                        .orElseThrow(() -> new Proposal(columns)
                                .with("column", Proposal.COLUMN)
                                .refusal(
                                        "it is not clear which column has the " + request.side.replace('_', '-')
                                                + " price",
                                        "Name it"))
                        .get(0));
        Measure measure = new Measure(column, header.headings.get(column));
        measure.meaning = Optional.of(Meaning.of(Flow.PRICE));
        measure.unit = unit(columns, column);
        columns.free().forEach(other -> columns.take(other, "not used"));
        columns.takeAsReadings(column, "the price");
        return measure;
    }

    private static boolean isPrice(Heading heading) {
        return PRICE.matcher(heading.words).matches() || heading.text.matches("(?is).*/ ?[km]wh.*");
    }

    /**
     * Returns the unit of power that scales the prices correctly: "W" divides prices per MWh by 1,000, and "kW" leaves
     * prices unchanged. If the user gives a scale, no other scaling is applied.
     */
    private static String unit(Columns columns, int column) {
        Header header = columns.header;
        List<String> texts = Stream.concat(
                        Stream.of(
                                header.headings.get(column).text,
                                header.unitsRow.map(line -> line.cell(column)).orElse("")),
                        columns.free()
                                .filter(i -> !header.hasNumbers(i))
                                .boxed()
                                .flatMap(i -> header.values(i).stream().limit(1)))
                .toList();
        String label = Text.quoted(header.label(column));
        if (columns.request.scaled) {
            return "kW";
        } else if (texts.stream().anyMatch(text -> PER_MWH.matcher(text).matches())) {
            columns.store.notices.warning(columns.place()
                    .notice(
                            "the prices in " + label
                                    + " are for a MWh, so they are divided by 1,000 to give those for a kWh",
                            "To confirm that, give " + columns.request.give("scale", "0.001")));
            return "W";
        } else if (texts.stream().anyMatch(text -> SMALL_COIN.matcher(text).matches())) {
            columns.store.notices.warning(columns.place()
                    .notice(
                            "the prices in " + label + " are in hundredths of a currency, and are used as they are",
                            "Give " + columns.request.give("scale", "0.01")
                                    + " unless all the other prices are too, or 1 to confirm"));
        }
        return "kW";
    }
}
