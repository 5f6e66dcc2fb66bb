package org.fairfeeder.formats.internal.table;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.fairfeeder.formats.internal.FileLog;
import org.fairfeeder.formats.internal.Notices;
import org.fairfeeder.formats.internal.TextFile;
import org.jspecify.annotations.Nullable;

/** Rows of cells: a text file, one in an archive, or a sheet of a workbook. It streams, and can be read more than once. */
public abstract class Sheet {
    /** A header must be among this many rows from the top. */
    private static final int HEAD_ROWS = 100;

    /** Takes a row that is not blank, and says whether to go on. */
    @FunctionalInterface
    public interface Visitor {
        boolean visit(Line line);
    }

    /** One row, with its number from 1. */
    public record Line(long number, List<String> cells) {
        /** A cell without the spaces round it, the no-break ones that spreadsheets leave included; empty if there is none. */
        public String cell(int index) {
            return index < 0 || index >= cells.size()
                    ? ""
                    : cells.get(index).replace('\u00A0', ' ').strip();
        }

        /** The number of cells up to the last that is not blank. */
        public int width() {
            int width = cells.size();
            while (width > 0 && cell(width - 1).isEmpty()) {
                width--;
            }
            return width;
        }
    }

    /** The path that messages use for this sheet. */
    public final Path file;

    final Notices notices;
    private @Nullable List<Line> head;
    private Path origin;

    Sheet(Path file, Notices notices) {
        this.file = file;
        origin = file;
        this.notices = notices;
    }

    /** The sheets in a file, whatever its name. There are none if it cannot be read, which is reported. */
    public static List<Sheet> open(Path file, Notices notices) {
        FileLog.reading(file);
        if (!TextFile.isReadable(file, CsvSheet.MAX_BYTES, notices)) {
            return List.of();
        }
        try {
            List<Sheet> sheets = Archive.isOne(file)
                    ? Archive.sheets(file, notices)
                    : CsvSheet.open(file, () -> Files.newInputStream(file), notices).stream()
                            .toList();
            sheets.forEach(sheet -> sheet.origin = file);
            return sheets;
        } catch (IOException failure) {
            TextFile.cannotRead(file, failure, notices);
            return List.of();
        }
    }

    /**
     * Passes each row that is not blank to the visitor, and returns whether reading succeeded. Reading stops when the
     * file reaches {@link Notices#MAX_PROBLEMS}.
     */
    public final boolean read(Visitor visitor) {
        return stream(line -> !notices.full(file) && (line.width() == 0 || visitor.visit(line))) && !notices.full(file);
    }

    abstract boolean stream(Visitor visitor);

    /** The character between cells, or 0 if its numbers are stored as numbers. */
    abstract char separator();

    /** Its first rows that are not blank. */
    public final List<Line> head() {
        if (head == null) {
            head = from(1);
        }
        return head;
    }

    /** Returns up to {@code HEAD_ROWS} rows that are not blank, starting at the given line. */
    public final List<Line> from(long number) {
        List<Line> lines = new ArrayList<>();
        read(line -> line.number() < number || (lines.add(line) && lines.size() < HEAD_ROWS));
        return lines;
    }

    /** Returns the file on disk that holds this sheet. */
    public final Path origin() {
        return origin;
    }

    /** Whether it is XML, and so has no rows. */
    public boolean isXml() {
        return false;
    }

    /** The text of a sheet that is XML. */
    public Reader text() throws IOException {
        throw new IOException("it is not text");
    }

    /** Reports a row that has more cells than its header. */
    public final void checkWidth(Line line, int headerWidth) {
        if (line.cells().size() > headerWidth && line.width() > headerWidth) {
            notices.problem(
                    file,
                    line.number(),
                    "the row has " + line.width() + " cells, but the header has " + headerWidth,
                    "Put quotes round a cell that holds the separator");
        }
    }
}
