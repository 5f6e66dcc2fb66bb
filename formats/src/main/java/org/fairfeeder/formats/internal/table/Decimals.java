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

    /** The first number whose mark could as well separate thousands, until another shows that it does not. */
    private @Nullable Notice doubt;

    private boolean sure;
    private boolean hasHundreds;

    public Decimals(Sheet sheet) {
        this.sheet = sheet;
    }

    /** Digits with a decimal point, or NaN. Java's own parser also takes "NaN", hexadecimal and suffixes such as "5d". */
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

    /** Reports, once every number has been read, a mark that was never shown to be a decimal one. */
    public void finish() {
        if (doubt != null && !sure && (hasHundreds || sheet.separator() == mark)) {
            sheet.notices.problem(doubt);
        }
    }
}
