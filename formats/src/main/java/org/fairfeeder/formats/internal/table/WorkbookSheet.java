package org.fairfeeder.formats.internal.table;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.fairfeeder.formats.internal.Notices;
import org.fairfeeder.model.Line;
import org.fairfeeder.text.Text;
import org.jspecify.annotations.Nullable;

/** One visible sheet of an xlsx workbook. A formula gives the value that was saved with it, and is never worked out. */
final class WorkbookSheet extends Sheet {
    private static final ReadingOptions WITH_FORMATS = new ReadingOptions(true, true);
    private static final Pattern NOT_CODES =
            Pattern.compile("\"[^\"]*+\"|\\[[^\\]h]*+\\]|\\\\.|general", Pattern.CASE_INSENSITIVE);

    private final Path workbook;
    private final int index;
    private final Map<Integer, Boolean> isTimeFormat = new HashMap<>();

    private WorkbookSheet(Path workbook, int index, Path name, Notices notices) {
        super(name, notices);
        this.workbook = workbook;
        this.index = index;
    }

    static List<Sheet> all(Path file, Notices notices) {
        List<Sheet> sheets = new ArrayList<>();
        try (ReadableWorkbook book = new ReadableWorkbook(file.toFile(), WITH_FORMATS)) {
            book.getSheets()
                    .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                    .limit(1000)
                    .forEach(sheet -> sheets.add(
                            new WorkbookSheet(file, sheet.getIndex(), Archive.inside(file, sheet.getName()), notices)));
        } catch (IOException | RuntimeException damaged) {
            refuse(file, 0, damaged, notices);
        }
        return sheets;
    }

    /** Reports a damaged workbook. The library throws many kinds of exception for a malformed file. */
    private static void refuse(Path file, long line, Exception damaged, Notices notices) {
        notices.problem(
                file,
                line,
                "the workbook is damaged: " + Text.quoted(String.valueOf(damaged.getMessage())),
                "Open it and save it again, as xlsx or CSV");
    }

    @Override
    char separator() {
        return 0;
    }

    @Override
    boolean stream(Visitor visitor) {
        long last = 0;
        boolean visiting = false;
        try (ReadableWorkbook book = new ReadableWorkbook(workbook.toFile(), WITH_FORMATS);
                Stream<Row> rows = book.getSheet(index).orElseThrow().openStream()) {
            LocalDateTime epoch = book.isDate1904() ? LocalDateTime.of(1904, 1, 1, 0, 0) : TimeText.SPREADSHEET_EPOCH;
            for (Iterator<Row> each = rows.iterator(); each.hasNext(); ) {
                Row row = each.next();
                last = Math.max(0, row.getRowNum());
                Line line = new Line(
                        last, row.stream().map(cell -> text(cell, epoch)).toList());
                visiting = true;
                if (!visitor.visit(line)) {
                    break;
                }
                visiting = false;
            }
            return true;
        } catch (IOException | RuntimeException damaged) {
            if (visiting && damaged instanceof RuntimeException ours) {
                throw ours;
            }
            refuse(file, last, damaged, notices);
            return false;
        }
    }

    private String text(@Nullable Cell cell, LocalDateTime epoch) {
        String raw = cell == null
                ? null
                : cell.getType() == CellType.STRING || cell.getType() == CellType.BOOLEAN
                        ? cell.getText()
                        : cell.getRawValue();
        if (cell == null || raw == null) {
            return "";
        }
        double days = cell.getType() != CellType.STRING && isTime(cell) ? Decimals.plain(raw) : Double.NaN;
        if (!(days >= 0 && days < 1e6)) {
            return raw;
        }
        LocalDateTime time = epoch.plusSeconds(Math.round(86_400 * days));
        return days < 1 ? time.toLocalTime().toString() : days == 1 ? "24:00" : time.toString();
    }

    private boolean isTime(Cell cell) {
        Integer id = cell.getDataFormatId();
        String format = cell.getDataFormatString();
        return id != null
                && isTimeFormat.computeIfAbsent(
                        id,
                        unused -> (id >= 14 && id <= 22)
                                || (id >= 45 && id <= 47)
                                || (format != null
                                        && NOT_CODES
                                                .matcher(format)
                                                .replaceAll("")
                                                .matches("(?is).*[dyh].*")));
    }
}
