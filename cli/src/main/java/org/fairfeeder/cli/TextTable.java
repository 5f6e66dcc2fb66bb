package org.fairfeeder.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.fairfeeder.text.Text;

/** Rows of text in aligned columns. */
final class TextTable {
    private final String alignment;
    private final List<String[]> rows = new ArrayList<>();

    /** Creates a table. The alignment has one letter for each column: l for left, or r for right. */
    TextTable(String alignment) {
        this.alignment = alignment;
    }

    /** Adds a row, which may have fewer cells than the table has columns. */
    TextTable row(String... cells) {
        rows.add(cells);
        return this;
    }

    @Override
    public String toString() {
        int[] widths = new int[alignment.length()];
        for (String[] row : rows) {
            for (int i = 0; i < row.length; i++) {
                widths[i] = Math.max(widths[i], row[i].length());
            }
        }
        StringBuilder text = new StringBuilder();
        for (String[] row : rows) {
            StringBuilder line = new StringBuilder();
            for (int i = 0; i < row.length; i++) {
                String cell = Text.printable(row[i]);
                String padding = " ".repeat(widths[i] - cell.length());
                line.append("  ").append(alignment.charAt(i) == 'l' ? cell + padding : padding + cell);
            }
            text.append(line.toString().stripTrailing()).append('\n');
        }
        return text.toString();
    }

    static String figure(OptionalDouble value, int decimals) {
        return value.isPresent() ? Text.fixed(value.getAsDouble(), decimals) : "-";
    }
}
