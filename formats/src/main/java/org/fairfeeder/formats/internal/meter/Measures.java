package org.fairfeeder.formats.internal.meter;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairfeeder.formats.internal.Notices;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.formats.internal.Roll;
import org.fairfeeder.formats.internal.table.Decimals;
import org.fairfeeder.formats.internal.table.Sheet;
import org.fairfeeder.formats.internal.table.Table;
import org.fairfeeder.internal.util.Text;

/** Which columns of a table of times hold readings, and of what. */
final class Measures {
    /**
     * A column of readings.
     *
     * @param meter whose they are; empty if each row says
     * @param quantity empty if each row says
     */
    record Measure(int index, String label, String meter, Optional<Quantity> quantity, Heading heading, String unit) {}

    final List<Measure> all = new ArrayList<>();

    private final Sheet sheet;
    private final Columns columns;
    private final Request request;
    private final Sheet.Line header;
    private final List<Heading> headings;

    /** Finds the columns of readings, or throws a {@link Refusal}. */
    Measures(Sheet sheet, Columns columns, Request request, Notices notices) {
        this.sheet = sheet;
        this.columns = columns;
        this.request = request;
        header = columns.header;
        headings = columns.headings;
        if (columns.time < 0) {
            throw new Refusal("column time is missing", "Name the column of dates and times that");
        }
        List<Integer> others = IntStream.range(0, headings.size())
                .filter(i -> i != columns.time
                        && i != columns.home
                        && i != columns.category
                        && !headings.get(i).isTime())
                .boxed()
                .toList();
        if (request.priceColumn.isPresent()) {
            int price = others.stream()
                    .filter(i -> headings.get(i).key().equals(Table.key(request.priceColumn.get())))
                    .findFirst()
                    .orElseThrow(() -> new Refusal(
                            "there is no column " + Text.quoted(request.priceColumn.get()),
                            "Name the column of prices with column = \"...\""));
            all.add(new Measure(price, header.cell(price), "", Optional.of(Quantity.PRICE), headings.get(price), "kW"));
            return;
        }
        boolean named = others.stream()
                .anyMatch(i -> headings.get(i).quantity().isPresent()
                        && (columns.home < 0 || headings.get(i).isPlain()));
        List<String> ignored = new ArrayList<>();
        for (int i : others) {
            Heading heading = headings.get(i);
            boolean numeric =
                    columns.sample.stream().allMatch(line -> line.cell(i).isEmpty())
                            || columns.sample.stream().anyMatch(line -> !Double.isNaN(Decimals.either(line.cell(i))));
            if ((named
                            ? heading.quantity().isPresent() && !isOutranked(heading) && (numeric || heading.isPlain())
                            : numeric)
                    && (heading.isPlain() || (columns.home < 0 && columns.category < 0))) {
                add(i, heading);
            } else {
                ignored.add(header.cell(i));
            }
        }
        check();
        Layouts.warnOfIgnored(sheet, header, ignored, notices);
        warnOfMixtures(notices);
    }

    private void warnOfMixtures(Notices notices) {
        List<String> named = all.stream()
                .filter(measure -> !measure.heading.isPlain())
                .map(Measure::meter)
                .distinct()
                .toList();
        if (!named.isEmpty() && all.stream().anyMatch(measure -> measure.heading.isPlain())) {
            notices.warning(
                    sheet.file,
                    header.number(),
                    "some columns name no home, and are read as one more beside " + Roll.list(named, 5),
                    "Remove any column that is a total or a part of another");
        }
        Map<String, Set<Boolean>> kinds = new HashMap<>();
        all.stream()
                .filter(measure -> measure.quantity
                        .filter(quantity -> quantity == Quantity.DEMAND || quantity == Quantity.PV)
                        .isPresent())
                .forEach(measure -> kinds.computeIfAbsent(measure.meter, unused -> new HashSet<>())
                        .add(measure.heading.isAtConnection()));
        if (kinds.values().stream().anyMatch(kind -> kind.size() > 1)) {
            notices.warning(
                    sheet.file,
                    header.number(),
                    "import or export is paired with gross demand or PV, so net power is wrong by the solar that a home uses itself",
                    "Give demand and PV, or import and export, or net and PV");
        }
    }

    /** Beside a column of our own name, others for the same quantity are only extras. So are import and export, beside demand and PV. */
    private boolean isOutranked(Heading heading) {
        boolean ours = headings.stream().anyMatch(other -> other.key().equals(Quantity.DEMAND.label));
        long gross = headings.stream()
                .filter(other -> other.isPlain() && !other.isAtConnection())
                .flatMap(other -> other.quantity().stream())
                .filter(quantity -> quantity == Quantity.DEMAND || quantity == Quantity.PV)
                .distinct()
                .count();
        if (heading.isAtConnection() && heading.isPlain() && gross == 2) {
            return true;
        }
        String label = heading.quantity().orElseThrow().label;
        return !heading.key().equals(label)
                && heading.isPlain()
                && !heading.channel().equals("CL")
                && (headings.stream().anyMatch(other -> other.key().equals(label))
                        || (ours && heading.quantity().get() != Quantity.PV));
    }

    private void add(int index, Heading heading) {
        String unit = heading.unit().isEmpty() ? request.get("unit") : heading.unit();
        String below = columns.unitsRow
                .map(line -> Heading.of(line.cell(index)).unit())
                .orElse("");
        if (!below.isEmpty() && !below.equalsIgnoreCase(unit)) {
            throw Table.unitsDiffer(header.cell(index), below);
        } else if (unit.isEmpty()) {
            throw new Refusal(
                    "the header gives no unit for column " + Text.quoted(header.cell(index)),
                    "Add it there, as in demand_kw, or give " + request.give("unit", "kW"));
        }
        String meter = columns.home >= 0 ? "" : heading.isPlain() ? Layouts.stem(sheet) : heading.rest();
        all.add(new Measure(
                index,
                header.cell(index),
                meter,
                columns.category >= 0
                        ? Optional.empty()
                        : heading.quantity().or(() -> Optional.of(Layouts.usualQuantity(sheet, request))),
                heading,
                unit));
    }

    private void check() {
        Map<List<Object>, Measure> distinct = new HashMap<>();
        for (Measure measure : all) {
            Measure same = distinct.putIfAbsent(
                    List.of(
                            measure.meter,
                            measure.quantity,
                            measure.heading.channel().equals("CL")),
                    measure);
            if (same != null) {
                throw new Refusal(
                        "columns " + Text.quoted(same.label) + " and " + Text.quoted(measure.label) + " both give "
                                + measure.quantity
                                        .map(quantity -> quantity.label)
                                        .orElse("the reading"),
                        "Remove one, or give it a quite different name");
            }
        }
        Set<Quantity> found =
                all.stream().flatMap(measure -> measure.quantity.stream()).collect(Collectors.toSet());
        boolean partial = request.complete
                && columns.category < 0
                && !found.contains(Quantity.NET)
                && !found.containsAll(List.of(Quantity.DEMAND, Quantity.PV));
        if (all.isEmpty() || (partial && columns.home >= 0)) {
            throw new Refusal(
                    "column " + (found.contains(Quantity.DEMAND) ? Quantity.PV : Quantity.DEMAND).label + " is missing",
                    "Name each column of readings for what it measures, with its unit; the usual header is time,home,demand_kw,pv_kw");
        } else if (request.complete
                && columns.home < 0
                && all.stream().allMatch(measure -> measure.heading.isPlain())) {
            throw new Refusal("column home is missing", "The usual header is time,home,demand_kw,pv_kw");
        }
    }
}
