package org.fairfeeder.formats.internal.opendss;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.model.CaseCheck;
import org.fairfeeder.text.Text;

/** Numbers that a script keeps in other files: columns of text, or raw floating-point values. */
final class NumberFiles {
    private static final Names ARRAY_KEYS = new Names("file sngfile dblfile column header");
    private static final Pattern SEPARATOR = Pattern.compile("[ \\t]*,[ \\t]*|[ \\t]+");

    private NumberFiles() {}

    /** An array such as {@code (file=a.csv col=2 header=yes)}. */
    static double[] array(Value value, List<Token> tokens, int most) {
        Map<String, Value> given = new HashMap<>();
        for (Token token : tokens) {
            String key = ARRAY_KEYS.expand(token.name());
            if (key.isEmpty()) {
                throw value.refused("Give file=, col= and header=, with quotes round a name that has spaces");
            }
            given.put(key, new Value(value.workspace, key, token));
        }
        Value file = given.getOrDefault("file", given.getOrDefault("sngfile", given.get("dblfile")));
        if (file == null) {
            throw value.refused("Add file=");
        }
        Value column = given.get("column");
        Value header = given.get("header");
        return file.property.equals("file")
                ? text(
                        file,
                        column == null ? 0 : column.whole(1, 100_000) - 1,
                        1,
                        header != null && header.truth(),
                        most)[0]
                : columns(file, 1, most)[0];
    }

    /** The first columns of the file that a property names. The property says whether it is text. */
    static double[][] columns(Value file, int count, int most) {
        int width = file.property.equals("sngfile") ? Float.BYTES : file.property.equals("dblfile") ? Double.BYTES : 0;
        if (width == 0) {
            return text(file, 0, count, false, most);
        }
        ByteBuffer bytes =
                ByteBuffer.wrap(file.workspace.files.bytes(file.text)).order(ByteOrder.LITTLE_ENDIAN);
        double[][] columns = new double[count][bytes.remaining() / width / count];
        for (int i = 0; i < count * columns[0].length; i++) {
            double number = width == Float.BYTES ? bytes.getFloat() : bytes.getDouble();
            if (!(Math.abs(number) <= CaseCheck.MAX_MAGNITUDE)) {
                throw new Refusal(
                        "value " + (i + 1) + " of " + Text.quoted(file.text) + " is " + Text.plain(number),
                        "Check whether the file holds single or double precision");
            }
            columns[i % count][i / count] = number;
        }
        return columns;
    }

    private static double[][] text(Value file, int first, int count, boolean header, int most) {
        List<String> lines = file.workspace
                .files
                .text(file.workspace.files.find(file.text))
                .stripTrailing()
                .lines()
                .limit(most + (header ? 1L : 0))
                .toList();
        file.workspace.spend(lines.size());
        int skipped = Math.min(lines.size(), header ? 1 : 0);
        double[][] columns = new double[count][lines.size() - skipped];
        for (int row = skipped; row < lines.size(); row++) {
            String line = lines.get(row).strip();
            String[] cells = line.indexOf(',') < 0 && line.indexOf(' ') < 0 && line.indexOf('\t') < 0
                    ? new String[] {line}
                    : SEPARATOR.split(line.replace("\"", ""), first + count + 1);
            for (int i = 0; i < count; i++) {
                columns[i][row - skipped] =
                        first + i < cells.length ? Arithmetic.decimal(cells[first + i]) : Double.NaN;
                if (Double.isNaN(columns[i][row - skipped])) {
                    throw new Refusal(
                            "line " + (row + 1) + " of " + Text.quoted(file.text) + " has no number in column "
                                    + (first + i + 1) + ": " + Text.quoted(line),
                            "Give numbers between commas or spaces; an array can skip a heading with header=yes");
                }
            }
        }
        return columns;
    }
}
