package org.fairfeeder.formats.casefolder;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.fairfeeder.formats.internal.Notices;
import org.fairfeeder.formats.internal.table.Table;
import org.fairfeeder.formats.internal.table.TableRow;
import org.fairfeeder.model.CaseCheck;
import org.fairfeeder.model.Line;

/** The rows of {@code lines.csv}. */
final class LinesFile {
    static final List<String> REQUIRED = List.of("from", "to", "r_ohm", "x_ohm");

    final List<Line> lines = new ArrayList<>();
    final List<Long> lineNumbers = new ArrayList<>();

    /** Whether both ends of every line could be read. Only then can another bus safely be reported as unknown. */
    boolean complete = true;

    LinesFile(Path file, Notices notices) {
        boolean read = new Table(file, REQUIRED, List.of("max_a"), notices).read(CaseCheck.MAX_LINES, this::add);
        complete &= read;
    }

    private void add(TableRow row) {
        String from = row.name("from");
        String to = row.name("to");
        complete &= !from.isEmpty() && !to.isEmpty();
        lines.add(new Line(
                from, to, row.number("r_ohm"), row.number("x_ohm"), row.number("max_a", Double.POSITIVE_INFINITY)));
        lineNumbers.add(row.line());
    }
}
