package org.fairfeeder.formats.internal.meter;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairfeeder.formats.internal.table.Decimals;
import org.fairfeeder.formats.internal.table.Sheet;
import org.fairfeeder.formats.internal.table.Table;

/** Where a table's rows begin, and what is written above them. */
final class Header {
    private static final int ROWS_OF_PROOF = 3;

    /** The lowest {@link #likelihood} score of a header that has rows of times and numbers under it. */
    private static final int CERTAIN = 6;

    /** The header row; empty if the table has none. */
    final Optional<Sheet.Line> line;

    final Optional<Sheet.Line> unitsRow;
    final List<Heading> headings;

    /** The lines above it, such as an account's details. */
    final List<Sheet.Line> above;

    /** The rows after it, as far as the head of the sheet goes. */
    final List<Sheet.Line> sample;

    final long firstLine;

    /**
     * If {@code present} is true, the header is at {@code index} in the lines. Otherwise the table has no header, and
     * its rows start at that index.
     */
    private Header(List<Sheet.Line> lines, int index, boolean present) {
        Sheet.Line first = lines.get(index);
        line = present ? Optional.of(first) : Optional.empty();
        unitsRow = present && index + 1 < lines.size()
                ? Optional.of(lines.get(index + 1)).filter(Header::isUnits)
                : Optional.empty();
        above = lines.subList(0, index);
        sample = lines.subList(index + (present ? 1 : 0) + (unitsRow.isPresent() ? 1 : 0), lines.size());
        firstLine = unitsRow.or(() -> line).map(last -> last.number() + 1).orElse(first.number());
        Set<String> cells = new HashSet<>(first.cells());
        headings = IntStream.range(
                        0,
                        present
                                ? first.width()
                                : sample.stream()
                                        .mapToInt(Sheet.Line::width)
                                        .max()
                                        .orElse(0))
                .mapToObj(i -> heading(
                        present ? first.cell(i) : "",
                        unitsRow.map(units -> units.cell(i)).orElse(""),
                        cells))
                .toList();
    }

    private static Heading heading(String text, String below, Set<String> beside) {
        String name = text.replaceFirst("_(demand_kw|pv_kw|net_kw|demand_kvar)$", "");
        Heading heading = new Heading(text, beside.contains(name + "_demand_kw") && beside.contains(name + "_pv_kw"));
        Heading under = below.isEmpty() ? heading : new Heading(below);
        return heading.unit.isEmpty() && !(under.unit.isEmpty() && under.other.isEmpty()) && !below.isEmpty()
                ? new Heading(text + " " + below)
                : heading;
    }

    /**
     * Whether a line is a row of units, which holds units or only dashes. A line that names a column of homes, or has a
     * word such as "import", is not such a row. It is the real header, under a row that groups the columns.
     */
    private static boolean isUnits(Sheet.Line line) {
        if (line.cells().stream()
                .anyMatch(cell ->
                        cell.replaceFirst("\\(.*[-+]\\d\\d:\\d\\d\\)$", "").matches("(?s).*(?<!m)\\d.*"))) {
            return false;
        }
        List<Heading> cells =
                line.cells().stream().map(cell -> new Heading(cell.strip())).toList();
        return cells.stream()
                        .noneMatch(cell -> HomeColumn.isNamed(cell) || (cell.flow.isPresent() && !cell.words.isEmpty()))
                && (cells.stream().anyMatch(cell -> !cell.unit.isEmpty())
                        || cells.stream().allMatch(cell -> cell.key.matches("|k?v|volts|deg(rees)?")));
    }

    /**
     * Returns the header on the given line of the file. Line 0 means that there is no header, and the rows then start
     * at the first line that has a time and a number.
     */
    static Optional<Header> at(Sheet sheet, long number) {
        if (number == 0) {
            return absent(sheet.head())
                    .or(() -> sheet.head().stream().findFirst().map(first -> new Header(sheet.head(), 0, false)));
        }
        List<Sheet.Line> lines = new ArrayList<>(
                sheet.head().stream().filter(line -> line.number() < number).toList());
        int index = lines.size();
        lines.addAll(sheet.from(number));
        return index < lines.size() && lines.get(index).number() == number
                ? Optional.of(new Header(lines, index, true))
                : Optional.empty();
    }

    /** Finds the row that looks most like a header. The strongest evidence is rows of times and numbers under it. */
    static Optional<Header> find(Sheet sheet, Request request) {
        List<Sheet.Line> head = sheet.head();
        Optional<Header> best = Optional.empty();
        int most = 0;
        for (int i = 0; i < head.size() && !startsRows(head, i); i++) {
            Header header = new Header(head, i, true);
            int likelihood = header.likelihood(request);
            if (likelihood > most) {
                most = likelihood;
                best = Optional.of(header);
            }
            // FairFeeder's own header is accepted whatever follows it. A mistake in the first row is then reported as a
            // mistake in that row.
            if (likelihood >= CERTAIN || (likelihood > 0 && header.indexOf(Quantity.DEMAND.label) >= 0)) {
                break;
            }
        }
        return best.or(() -> absent(head));
    }

    private static Optional<Header> absent(List<Sheet.Line> head) {
        return IntStream.range(0, head.size())
                .filter(i -> startsRows(head, i))
                .mapToObj(i -> new Header(head, i, false))
                .findFirst();
    }

    /** Whether the next few lines each have a time in one column, and a number. */
    private static boolean startsRows(List<Sheet.Line> head, int index) {
        List<Sheet.Line> rows = head.subList(index, Math.min(head.size(), index + ROWS_OF_PROOF));
        return rows.size() > 1
                && IntStream.range(0, Math.min(rows.get(0).width(), 30))
                        .anyMatch(column ->
                                rows.stream().allMatch(row -> isRow(row, column, TimeColumns::isWrittenTime)));
    }

    private static boolean isRow(Sheet.Line line, int time, Predicate<String> isTime) {
        return isTime.test(line.cell(time))
                && IntStream.range(0, line.width())
                        .anyMatch(i -> i != time
                                && (!Double.isNaN(Decimals.either(line.cell(i))) || Store.isBlank(line.cell(i))));
    }

    /** How much this looks like a header; 0 if it cannot be one. */
    private int likelihood(Request request) {
        int time = new TimeColumns(
                        headings,
                        sample,
                        request.columns("time_column").stream()
                                .mapToInt(this::indexOf)
                                .findFirst()
                                .orElse(-1))
                .date;
        if (headings.size() < 2
                || TimeColumns.anyTime(line.orElseThrow().cell(Math.max(0, time)))
                        .isPresent()) {
            return 0;
        }
        int named = (int) Math.min(
                        2,
                        headings.stream()
                                .filter(heading -> heading.flow.isPresent())
                                .count())
                + (headings.stream().anyMatch(HomeColumn::isNamed) ? 1 : 0);
        if (time < 0) {
            return named >= 2 ? named : 0;
        }
        Predicate<String> isTime = cell -> TimeColumns.anyTime(cell).isPresent();
        boolean datesUnder = !sample.isEmpty() && isTime.test(sample.get(0).cell(time));
        boolean rowsUnder =
                datesUnder && sample.stream().limit(ROWS_OF_PROOF).allMatch(row -> isRow(row, time, isTime));
        return rowsUnder ? CERTAIN + named : named + 1 + (datesUnder ? 1 : 0);
    }

    /** A column by its heading, or else by its number from 1; −1 if there is none. */
    int indexOf(String name) {
        IntPredicate exact = i -> label(i).equals(name.strip());
        IntPredicate loose = i -> !Table.key(name).isEmpty()
                && (Table.key(label(i)).equals(Table.key(name))
                        || headings.get(i).key.equals(Table.key(name)));
        return Stream.<IntPredicate>of(exact, loose, i -> String.valueOf(i + 1).equals(name.strip()))
                .flatMapToInt(test -> IntStream.range(0, headings.size()).filter(test))
                .findFirst()
                .orElse(-1);
    }

    /** A column's heading as it is written, or its number if it has none. */
    String label(int column) {
        String written = line.map(cells -> cells.cell(column)).orElse("");
        return written.isEmpty() ? String.valueOf(column + 1) : written;
    }

    /** The line that messages about the whole table point to. */
    long number() {
        return line.map(Sheet.Line::number).orElse(firstLine);
    }

    /** Whether a line is one of the table's rows. Files that were joined repeat their header. */
    boolean isData(Sheet.Line other) {
        return other.number() >= firstLine
                && (line.isEmpty() || !other.cells().equals(line.get().cells()));
    }

    /** A unit that the lines above give for the whole table, as in "Units: kWh"; or empty text. */
    String unitAbove() {
        return above.stream()
                .map(each -> new Heading(String.join(" ", each.cells()).strip()))
                .filter(heading -> heading.words.matches("(reading )?(units?( of measure(ment)?)?|uom)"))
                .map(heading -> heading.unit)
                .findFirst()
                .orElse("");
    }

    boolean isBlank(int column) {
        return sample.stream().allMatch(row -> Store.isBlank(row.cell(column)));
    }

    boolean hasNumbers(int column) {
        return numbers(column).findAny().isPresent();
    }

    DoubleStream numbers(int column) {
        return sample.stream()
                .mapToDouble(row -> Decimals.either(row.cell(column)))
                .filter(value -> !Double.isNaN(value));
    }

    /** Returns the distinct cells of a column in the sample rows, without blanks. */
    List<String> values(int column) {
        return sample.stream()
                .filter(this::isData)
                .map(row -> row.cell(column))
                .filter(cell -> !cell.isEmpty())
                .distinct()
                .toList();
    }
}
