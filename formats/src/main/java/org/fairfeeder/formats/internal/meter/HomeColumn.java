package org.fairfeeder.formats.internal.meter;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.formats.internal.TableWriter;
import org.fairfeeder.formats.internal.table.Sheet;

/**
 * The column that says which home each row belongs to.
 *
 * @param index the column's index, or −1 if there is no such column
 * @param certain false if the column is an identifier that may not be a home's. If that identifier is the same in every
 *     row, the home is named after the file, as it is when there is no such column
 */
record HomeColumn(int index, boolean certain) {
    static final HomeColumn NONE = new HomeColumn(-1, true);

    private static final Pattern NAMED = Pattern.compile(
            "(?:home|customer|meter|nmi|site|house|household|dwelling|premises)(?:_?(?:id|no|number|name))?|id|name");

    /** The numbers that markets give to a connection. */
    private static final Pattern CONNECTION = Pattern.compile(
            "(?:mprn|mpan|ean|icp|pod|pdl|prm|cups|esiid|gsrn|malo|(?:metering|service|supply|usage|connection) point)(?: (?:code|id|no|number))?");

    private static final Pattern IDENTIFIER = Pattern.compile(
            ".*(?:\\p{Ll}I[dD]|\\p{Lu}{2}id|[ _-][iI][dD]|^data[iI][dD])|(?i)account(?:[ _]?(?:no|number))?");

    /** Words for things other than homes that also have identifiers. */
    private static final Pattern NOT_HOMES = Pattern.compile(
            "tariff|rate|plan|read|row|record|quality|status|channel|register|device|serial|event|interval|period|type|unit");

    static boolean isNamed(Heading heading) {
        return NAMED.matcher(heading.key).matches();
    }

    /** Finds the column of homes among the columns that have no role yet. */
    static HomeColumn find(Header header, IntPredicate free) {
        List<Heading> headings = header.headings;
        Supplier<Stream<Integer>> columns = () -> IntStream.range(0, headings.size())
                .filter(free)
                .filter(i -> !holdsChannels(header, i))
                .boxed();
        return columns.get()
                .filter(i -> isNamed(headings.get(i)) && !holdsReadings(header, i))
                .min(Comparator.comparing(i -> headings.get(i).key.equals("home")
                        ? 0
                        : headings.get(i).key.matches("id|name") ? 2 : 1))
                .map(i -> new HomeColumn(i, true))
                .or(() -> columns.get()
                        .filter(i -> isIdentifier(header, i))
                        .min(Comparator.comparing(
                                i -> !CONNECTION.matcher(headings.get(i).words).matches()))
                        .map(i -> new HomeColumn(i, false)))
                .orElse(NONE);
    }

    /**
     * Whether a column lists channels instead of homes. In a data logger's file, a column of names may list the
     * sensors.
     */
    static boolean holdsChannels(Header header, int column) {
        return header.headings.stream().allMatch(heading -> heading.flow.isEmpty())
                && header.values(column).stream()
                        .flatMap(cell -> new Heading(cell).flow.stream())
                        .map(flow -> flow.quantity)
                        .collect(Collectors.toSet())
                        .containsAll(Set.of(Quantity.DEMAND, Quantity.PV));
    }

    /** Whether a column holds readings instead of names. An inverter's web portal may call the demand column "home". */
    private static boolean holdsReadings(Header header, int column) {
        List<String> values = header.values(column);
        return values.size() > 2
                && header.numbers(column).anyMatch(value -> value % 1 != 0)
                && IntStream.range(0, header.headings.size())
                        .noneMatch(i -> header.headings.get(i).flow.equals(Optional.of(Flow.DEMAND)));
    }

    private static boolean isIdentifier(Header header, int column) {
        Heading heading = header.headings.get(column);
        return !header.isBlank(column)
                && (CONNECTION.matcher(heading.words).matches()
                        || (IDENTIFIER.matcher(heading.text).matches()
                                && !NOT_HOMES.matcher(heading.words).find()
                                && header.values(column).size() < header.sample.size()));
    }

    /** A row's home. A spreadsheet may have kept a long number as text by writing ="123". */
    String nameIn(Sheet.Line line) {
        String cell = line.cell(index);
        if (cell.isEmpty() && certain) {
            throw new Refusal("home is blank", "Give a name");
        }
        return cell.startsWith("=\"") && cell.matches("=\"\\w+\"")
                ? cell.substring(2, cell.length() - 1)
                : TableWriter.unguard(cell);
    }
}
