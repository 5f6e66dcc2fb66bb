package org.fairfeeder.formats.internal.meter;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.fairfeeder.formats.internal.Roll;
import org.fairfeeder.formats.internal.table.Decimals;

/**
 * Decides from a table's headings and first rows which columns are demand and PV, and to which homes they belong. A
 * column is chosen only if there is evidence for it. If the evidence is too weak, this class records the reason so that
 * the user can be asked.
 */
final class Candidates {
    private static final Pattern PLACE = Pattern.compile("(?:home|house|household|site|building)(?: power| energy)?");

    /** The columns to read. Any of them may still lack a flow. */
    final List<Measure> chosen = new ArrayList<>();

    /** Why the columns cannot be chosen without the user, if so. */
    Optional<String> doubt = Optional.empty();

    private final Columns columns;
    private final Header header;
    private final List<Measure> unnamed = new ArrayList<>();
    private final List<Measure> others = new ArrayList<>();

    Candidates(Columns columns) {
        this.columns = columns;
        header = columns.header;
        sort();
        recognise();
        boolean byHeading = chosen.stream().anyMatch(measure -> !measure.is(Flow.REACTIVE));
        if (!byHeading) {
            takeUnnamed();
        }
        if (columns.home.index() >= 0
                && (columns.home.certain()
                        || chosen.size() == 1
                        || header.values(columns.home.index()).size() > 1)) {
            keepPlain();
            chosen.forEach(measure -> measure.meter = columns.stem());
        } else {
            findHomes();
        }
        chosen.stream()
                .collect(Collectors.groupingBy(measure -> measure.meter, LinkedHashMap::new, Collectors.toList()))
                .values()
                .forEach(own -> new Precedence(columns, own, this).apply());
        if (byHeading) {
            considerUnnamed();
        }
    }

    private void sort() {
        // A blank column with no unit, beside some that have one, stays unclaimed. The user is told that it is ignored.
        boolean units = header.headings.stream().anyMatch(each -> each.flow.isPresent() && !each.unit.isEmpty());
        IntPredicate idle = i -> units
                && header.headings.get(i).unit.isEmpty()
                && header.headings.get(i).other.isEmpty()
                && header.isBlank(i);
        for (int column : columns.free().filter(idle.negate()).toArray()) {
            Measure measure = new Measure(column, header.headings.get(column));
            boolean numeric = header.hasNumbers(column) || header.isBlank(column);
            if (!measure.heading.other.isEmpty()
                    && !isAsked(measure)
                    && (numeric || measure.flow.isPresent() || measure.heading.other.equals("money"))) {
                columns.take(column, "not used: " + measure.heading.other);
                others.add(measure);
            } else if (measure.flow.isPresent() && (numeric || measure.heading.isPlain())) {
                chosen.add(measure);
            } else if (numeric) {
                unnamed.add(measure);
            }
        }
    }

    /**
     * Whether the heading names a home that the user asked for. Such a heading is read as a home, whatever else it
     * could mean.
     */
    private boolean isAsked(Measure measure) {
        return !columns.request.wanted.test("") && columns.request.wanted.test(measure.heading.rest);
    }

    /** Identifies columns whose meaning is clear only from the other columns, such as "House" beside a column of PV. */
    private void recognise() {
        boolean codes = unnamed.stream()
                        .allMatch(measure -> measure.heading.code().equalsIgnoreCase(measure.heading.rest))
                && unnamed.stream().anyMatch(measure -> measure.heading.code().equals("E1"));
        boolean lacksDemand = chosen.stream().noneMatch(measure -> measure.is(Flow.DEMAND));
        for (Measure measure : List.copyOf(unnamed)) {
            Heading heading = measure.heading;
            if (codes && chosen.stream().allMatch(other -> !other.heading.code().isEmpty())) {
                measure.flow = heading.flowOfCode();
            } else if (chosen.stream()
                    .anyMatch(other -> other.is(Flow.EXPORT)
                            && !heading.words.isEmpty()
                            && Words.plain(other.heading.rest).equals(heading.words)
                            && !heading.words.equals("grid"))) {
                measure.flow = Optional.of(Flow.IMPORT);
            } else if (lacksDemand
                    && PLACE.matcher(heading.words).matches()
                    && chosen.stream().anyMatch(other -> other.is(Flow.PV))) {
                measure.flow = Optional.of(Flow.DEMAND);
            }
            if (measure.flow.isPresent()) {
                unnamed.remove(measure);
                chosen.add(measure);
            }
        }
    }

    /**
     * Chooses the columns of numbers when no heading says what it measures. The readings are then in a single column,
     * or in one column for each home.
     */
    private void takeUnnamed() {
        if (unnamed.stream().anyMatch(measure -> !measure.heading.hasName() && !header.isBlank(measure.column))) {
            unnamed.removeIf(measure -> header.isBlank(measure.column));
        }
        if (unnamed.stream().anyMatch(measure -> !measure.heading.unit.isEmpty()) && !columns.request.has("unit")) {
            unnamed.removeIf(measure -> measure.heading.unit.isEmpty()
                    && header.numbers(measure.column).allMatch(value -> value % 1 == 0));
        }
        if (header.line.isEmpty() && unnamed.size() > 1) {
            doubt("the table has no header, and more than one column of numbers");
        } else if (others.stream().anyMatch(measure -> !measure.heading.other.equals("a label"))
                && unnamed.stream().noneMatch(this::isAsked)
                && unnamed.stream()
                                .filter(measure ->
                                        measure.heading.hasName() && measure.heading.words.matches("\\D{3,}"))
                                .count()
                        > 1) {
            doubt("it is not clear whether " + labels(unnamed) + " are homes or other things that were measured");
        }
        chosen.addAll(unnamed);
        unnamed.clear();
    }

    /**
     * Sets aside columns whose headings seem to contain a name. The table has a column of homes, so a heading cannot
     * name a home.
     */
    private void keepPlain() {
        List<Measure> withNames = chosen.stream()
                .filter(measure -> measure.heading.hasName() && !isCode(measure))
                .toList();
        if (withNames.size() < chosen.size() || chosen.size() > 1) {
            chosen.removeAll(withNames);
            unnamed.addAll(withNames);
        }
        dropPercentiles();
    }

    private static boolean isCode(Measure measure) {
        return measure.heading.flow.isEmpty()
                && measure.flow.isPresent()
                && !measure.heading.code().isEmpty();
    }

    private void dropPercentiles() {
        drop(chosen.stream().filter(measure -> measure.heading.isPercentile()).toList(), "a percentile");
    }

    private void findHomes() {
        boolean names = chosen.stream().anyMatch(measure -> measure.heading.hasName() && !isCode(measure))
                && !areNumberedRegisters();
        if (!names) {
            dropPercentiles();
            // A vague word that all the columns share, such as "house", is still the best name that the home has.
            boolean shared = chosen.stream()
                    .allMatch(measure -> measure.heading.flow.isPresent()
                            && !measure.heading.isPlain()
                            && !measure.isPart()
                            && measure.heading.rest.equals(chosen.get(0).heading.rest));
            chosen.forEach(measure -> measure.meter = shared ? measure.heading.rest : columns.stem());
            return;
        }
        for (Measure measure : chosen) {
            measure.named = !measure.heading.isPlain();
            measure.meter = measure.named ? measure.heading.rest : columns.stem();
        }
        joinParts();
        joinConnections();
        warnOfOthers();

        List<Measure> plain =
                chosen.stream().filter(measure -> measure.heading.isPlain()).toList();
        if (plain.stream()
                .allMatch(total -> isSum(
                        total,
                        chosen.stream()
                                .filter(part -> !part.heading.isPlain() && part.flow.equals(total.flow))
                                .toList()))) {
            if (!plain.isEmpty()) {
                columns.store.notices.warning(columns.place()
                        .notice(
                                "some columns name no home, and are not used, since they are the sum of the others: "
                                        + labels(plain),
                                "Nothing need be done if that is right"));
            }
            drop(plain, "a total");
        } else {
            doubt("some columns name no home, so it is not clear whether "
                    + labels(chosen.stream()
                            .filter(measure -> !measure.heading.isPlain())
                            .toList()) + " name homes or parts of one");
        }
        Set<String> withDemand = meters(Quantity.DEMAND);
        Set<String> withPv = meters(Quantity.PV);
        if (!withDemand.isEmpty()
                && !withPv.isEmpty()
                && Collections.disjoint(withDemand, withPv)
                && chosen.stream().anyMatch(measure -> !measure.heading.ours && !isAsked(measure))) {
            doubt("no name has both demand and PV, so it is not clear whether " + labels(chosen)
                    + " are one home or several");
        }
    }

    /** Names that differ only in a phase or a tariff's register, such as "h1 L1" and "h1 L2", are one home. */
    private void joinParts() {
        Map<String, List<Measure>> byHome = new LinkedHashMap<>();
        for (Measure measure : chosen) {
            String part = measure.heading.phase().isEmpty() ? measure.heading.register() : measure.heading.phase();
            String home = measure.meter.replaceFirst(
                    "(?i)[\\s_:.,/-]+" + Pattern.quote(part).replace(" ", "\\E[\\s_-]?\\Q") + "$", "");
            if (!part.isEmpty() && !home.equals(measure.meter)) {
                byHome.computeIfAbsent(home, unused -> new ArrayList<>()).add(measure);
            }
        }
        byHome.forEach((home, parts) -> {
            if (parts.stream().map(measure -> measure.meter).distinct().count() > 1
                    && chosen.stream()
                            .noneMatch(other -> !parts.contains(other)
                                    && other.meter.matches(Pattern.quote(home) + "[\\s_-]+\\p{L}\\d+"))) {
                parts.forEach(measure -> {
                    measure.meter = home;
                    measure.named = false;
                });
            }
        });
    }

    /**
     * Removes a final "grid" from a home's name if the shorter name is also a home. For example, "h1 grid import"
     * belongs to home h1 if there is a column "h1 PV".
     */
    private void joinConnections() {
        Set<String> names = chosen.stream().map(measure -> measure.meter).collect(Collectors.toSet());
        for (Measure measure : chosen) {
            String home = measure.meter.replaceFirst("(?i)[\\s_-]+grid$", "");
            measure.meter = names.contains(home) ? home : measure.meter;
        }
    }

    /**
     * Warns of unused columns of power in a table of several homes. Such a column may be a home whose name only looks
     * like something else.
     */
    private void warnOfOthers() {
        List<Measure> powers = others.stream()
                .filter(measure -> !measure.heading.unit.isEmpty())
                .toList();
        if (!powers.isEmpty()
                && chosen.stream().map(measure -> measure.meter).distinct().count() > 1) {
            columns.store.notices.warning(columns.place()
                    .notice(
                            "some columns seem not to be homes, and are not used: " + labels(powers),
                            "If one is a home, give it the two columns NAME_demand_kw and NAME_pv_kw"));
        }
    }

    /**
     * Whether columns such as "Import 1" and "Import 2" are registers of one home. They are if they are almost never
     * above 0 in the same row.
     */
    private boolean areNumberedRegisters() {
        return chosen.size() > 1
                && chosen.stream()
                        .allMatch(measure ->
                                measure.flow.filter(Flow::isAtConnection).isPresent()
                                        && measure.heading.rest.matches("[1-4]"))
                && header.sample.stream()
                                .filter(row -> chosen.stream()
                                                .filter(measure -> Decimals.either(row.cell(measure.column)) > 0)
                                                .map(measure -> measure.meter + measure.heading.rest)
                                                .distinct()
                                                .count()
                                        > 1)
                                .count()
                        <= header.sample.size() / 10;
    }

    private Set<String> meters(Quantity quantity) {
        return chosen.stream()
                .filter(measure ->
                        measure.flow.filter(flow -> flow.quantity == quantity).isPresent())
                .map(measure -> measure.meter)
                .collect(Collectors.toSet());
    }

    /** Whether one column is the sum of others in the first rows, to within rounding. */
    boolean isSum(Measure total, List<Measure> parts) {
        return !parts.isEmpty()
                && header.sample.stream().allMatch(row -> {
                    double whole = Decimals.either(row.cell(total.column));
                    double sum = parts.stream()
                            .mapToDouble(part -> Decimals.either(row.cell(part.column)))
                            .filter(value -> !Double.isNaN(value))
                            .sum();
                    return !(Math.abs(whole - sum) > 0.02 * Math.abs(whole) + 0.002 * parts.size());
                });
    }

    /**
     * Handles columns of power that were not recognised. Such a column may be the demand or the PV that the table seems
     * to lack.
     */
    private void considerUnnamed() {
        boolean unitless = chosen.stream().allMatch(measure -> measure.heading.unit.isEmpty());
        List<Measure> suspects = unnamed.stream()
                .filter(measure -> !header.isBlank(measure.column) && !measure.heading.isRunning())
                .filter(measure -> !measure.heading.unit.isEmpty()
                        || (unitless && header.numbers(measure.column).anyMatch(value -> value % 1 != 0)))
                .toList();
        Set<Quantity> found = chosen.stream()
                .flatMap(measure -> measure.flow.stream())
                .map(flow -> flow.quantity)
                .collect(Collectors.toSet());
        if (suspects.isEmpty()
                || found.contains(Quantity.NET)
                || found.containsAll(Set.of(Quantity.DEMAND, Quantity.PV))) {
            return;
        }
        String given = columns.request.get("quantity");
        if (suspects.size() == 1
                && meters(Quantity.DEMAND).size() + meters(Quantity.PV).size() == 1
                && !given.isEmpty()
                && !found.contains(Flow.named(given).quantity)) {
            suspects.get(0).meter = chosen.get(0).meter;
            chosen.add(suspects.get(0));
        } else {
            doubt("it is not clear what " + labels(suspects) + (suspects.size() == 1 ? " measures" : " measure")
                    + ", and no other column gives " + (found.contains(Quantity.DEMAND) ? "PV" : "demand"));
        }
    }

    void drop(List<Measure> measures, String why) {
        chosen.removeAll(measures);
        measures.forEach(measure -> columns.take(measure.column, "not used: " + why));
    }

    /** Records why the columns cannot be chosen. Only the first reason is kept. */
    void doubt(String why) {
        doubt = doubt.or(() -> Optional.of(why));
    }

    String labels(List<Measure> measures) {
        return Roll.list(
                measures.stream().map(measure -> header.label(measure.column)).toList(), 4);
    }
}
