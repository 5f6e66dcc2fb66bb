package org.fairfeeder.formats.internal.table;

import org.fairfeeder.formats.Notice;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.text.Text;
import org.jspecify.annotations.Nullable;

/** The numbers of one sheet. They have a decimal point or a decimal comma, never both, and no thousands separator. */
public final class Decimals {
    private final Sheet sheet;

    /** The sheet's decimal mark, once a number has shown it. */
    private char mark;

    /**
     * A notice for the first number whose mark could also be a thousands separator. It is not reported if another
     * number shows that the mark is decimal.
     */
    private @Nullable Notice doubt;

    private boolean sure;
    private boolean hasHundreds;

    public Decimals(Sheet sheet) {
        this.sheet = sheet;
    }

    /**
     * Parses a number with a decimal point, or returns NaN. The characters are checked first, because Java's parser
     * also accepts "NaN", hexadecimal and suffixes such as "5d".
     */
    public static double plain(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if ((c < '0' || c > '9') && ".+-eE".indexOf(c) < 0) {
                return Double.NaN;
            }
        }
        try {
            return text.isEmpty() ? Double.NaN : Double.parseDouble(text);
        } catch (NumberFormatException notANumber) {
            return Double.NaN;
        }
    }

    /** A number with either mark, or NaN. */
    public static double either(String cell) {
        return plain(cell.replace(',', '.').replace('\u2212', '-'));
    }

    /** A cell's number. Throws a {@link Refusal} if it has none. */
    public double parse(String cell, String column, long line) {
        double value = either(cell);
        char own = cell.indexOf(',') >= 0 ? ',' : cell.indexOf('.') >= 0 ? '.' : 0;
        if (!Double.isFinite(value)) {
            throw new Refusal(
                    column + " is " + Text.quoted(cell) + ", which is not a finite number",
                    "Give digits alone, with no unit or thousands separator");
        } else if (own != 0 && mark != 0 && own != mark) {
            throw new Refusal(
                    column + " is " + Text.quoted(cell) + ", but earlier numbers have '" + mark
                            + "' as their decimal mark",
                    "Use one decimal mark, and no thousands separator");
        }
        mark = own == 0 ? mark : own;
        hasHundreds |= own == 0 && Math.abs(value) >= 100;
        if (own != 0 && !sure) {
            sure = !cell.matches("[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}")
                    || sheet.separator() == 0
                    || (own == '.' && sheet.separator() == ',');
            doubt = doubt != null
                    ? doubt
                    : new Notice(
                            sheet.file,
                            line,
                            column + " is " + Text.quoted(cell) + ", where '" + own
                                    + "' could be a decimal mark or a thousands separator",
                            "Save the numbers with no thousands separator, or with more or fewer decimals");
        }
        return value;
    }

    /**
     * Reports a mark that may be a thousands separator, if no number showed it to be a decimal mark. This applies only
     * if the sheet also has whole numbers of 100 or more, or if the mark is also its cell separator. Call this after
     * every number has been read.
     */
    public void finish() {
        if (doubt != null && !sure && (hasHundreds || sheet.separator() == mark)) {
            sheet.notices.problem(doubt);
        }
    }
}
