package org.fairfeeder.formats.internal.meter;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.text.Text;

/**
 * A refusal of a table whose mapping is not clear. It shows the first rows, what each column was taken to be, and the
 * options to try. What is not known is left in capitals, and never filled with an example that might be wrong.
 */
final class Proposal {
    static final String COLUMN = "COLUMN";
    static final int MOST_COLUMNS = 12;

    private static final int ROWS = 3;
    private static final int LONGEST_CELL = 40;

    private final Columns columns;
    private final List<Dialect.Option> options = new ArrayList<>();
    private final Set<String> dropped = new HashSet<>();

    Proposal(Columns columns) {
        this.columns = columns;
    }

    /** Adds an option to those that the user gave. */
    Proposal with(String option, String value) {
        options.add(new Dialect.Option(option, value));
        return this;
    }

    /** Adds an option, and drops any value that the user gave for it. */
    Proposal instead(String option, String value) {
        return without(option).with(option, value);
    }

    Proposal without(String option) {
        dropped.add(option);
        return this;
    }

    /**
     * Adds an option that names a column. The column's number is used if its heading is not printable, or would select
     * a different column.
     */
    Proposal withColumn(String option, int column) {
        String label = columns.header.label(column);
        boolean usable = columns.header.indexOf(label) == column && label.equals(Text.printable(label));
        return with(option, usable ? label : String.valueOf(column + 1));
    }

    Refusal refusal(String cause, String remedy) {
        Header header = columns.header;
        int shown = Math.min(header.headings.size(), MOST_COLUMNS);
        List<String> details = new ArrayList<>(List.of("The first rows:"));
        Stream.concat(header.line.stream(), header.sample.stream().limit(ROWS))
                .map(line -> "  "
                        + IntStream.range(0, shown)
                                .mapToObj(i -> brief(line.cell(i)))
                                .collect(Collectors.joining(" | ")))
                .forEach(details::add);
        details.add("The columns were taken to be:");
        for (int i = 0; i < shown; i++) {
            details.add("  " + (i + 1) + (header.line.isPresent() ? " " + Text.quoted(header.label(i)) : "") + ": "
                    + columns.role(i));
        }
        if (shown < header.headings.size()) {
            details.add("  and " + (header.headings.size() - shown) + " more");
        }
        if (!options.isEmpty()) {
            List<Dialect.Option> given = columns.request.given().stream()
                    .filter(option -> !dropped.contains(option.name()))
                    .toList();
            details.addAll(columns.request.dialect.rerun(columns.sheet.origin(), given, options));
        }
        return new Refusal(cause, remedy, details);
    }

    private static String brief(String cell) {
        return cell.length() > LONGEST_CELL ? cell.substring(0, LONGEST_CELL) + "..." : cell;
    }
}
