package org.fairfeeder.formats.internal.meter;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.fairfeeder.formats.internal.Notices;
import org.fairfeeder.formats.internal.Place;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.formats.internal.Roll;
import org.fairfeeder.formats.internal.TableWriter;
import org.fairfeeder.formats.internal.table.Sheet;

/** Recognises a sheet's layout by its content, and holds what the layouts of tables have in common. */
final class Layouts {
    private Layouts() {}

    /** Reads a sheet into the store, and says whether it had any layout that is known. */
    static boolean read(Sheet sheet, Request request, Store store) {
        List<Sheet.Line> head = sheet.head();
        if (request.priceColumn.isEmpty() && Nem12.isOne(sheet)) {
            new Nem12(sheet, request, store).read();
            return true;
        }
        Optional<Sheet.Line> ofDays = head.stream()
                .filter(line -> request.priceColumn.isEmpty() && DayRows.isHeader(line))
                .findFirst();
        if (ofDays.isPresent()) {
            store.row(
                    new Place(sheet.file, ofDays.get().number()),
                    () -> new DayRows(sheet, ofDays.get(), request, store).read());
            return true;
        }
        Columns best = null;
        int most = 0;
        // Once a header has dates under it, what follows is data.
        for (int i = 0; i < head.size() && (most < 3 || best == null || best.time < 0); i++) {
            Columns columns = new Columns(sheet, i, request);
            if (columns.likelihood() > most) {
                most = columns.likelihood();
                best = columns;
            }
        }
        Columns chosen = best;
        if (chosen != null) {
            store.row(
                    new Place(sheet.file, chosen.header.number()),
                    () -> new TimeRows(sheet, chosen, request, store).read());
        }
        return chosen != null;
    }

    static int first(List<Heading> headings, Predicate<Heading> test) {
        return IntStream.range(0, headings.size())
                .filter(i -> test.test(headings.get(i)))
                .findFirst()
                .orElse(-1);
    }

    /** The name of a sheet's file, or of the part of one that it is, without its ending. */
    static String stem(Sheet sheet) {
        return String.valueOf(sheet.file.getFileName())
                .replaceFirst("(?i)\\.xlsx!.*", "")
                .replaceFirst(".*!", "")
                .replaceFirst("(?<=.)\\.[^.]*$", "");
    }

    /** The home of a row. A table with no column of homes is for one that is named after its file. */
    static String meter(Sheet sheet, Sheet.Line line, int column) {
        if (column >= 0 && line.cell(column).isEmpty()) {
            throw new Refusal("home is blank", "Give a name");
        }
        return column < 0 ? stem(sheet) : TableWriter.unguard(line.cell(column));
    }

    static void warnOfIgnored(Sheet sheet, Sheet.Line header, List<String> ignored, Notices notices) {
        if (!ignored.isEmpty()) {
            notices.warning(
                    sheet.file,
                    header.number(),
                    (ignored.size() == 1
                                    ? "column " + Roll.list(ignored, 1) + " is"
                                    : "columns " + Roll.list(ignored, 8) + " are")
                            + " ignored",
                    "To have one read, name it for demand or PV, with its unit");
        }
    }

    /** What columns that do not say measure: as an option gives it, or else as the file's or sheet's name does. */
    static Quantity usualQuantity(Sheet sheet, Request request) {
        if (!request.get("quantity").isEmpty()) {
            return Quantity.valueOf(request.get("quantity").toUpperCase(Locale.ROOT));
        }
        String name = String.valueOf(sheet.file.getFileName());
        return Heading.of(name.replaceFirst(".*!", ""))
                .quantity()
                .or(() -> Heading.of(name).quantity())
                .filter(quantity -> quantity != Quantity.REACTIVE)
                .orElseThrow(() -> new Refusal(
                        "neither the header nor the file's name says whether the readings are demand or PV",
                        "Name the columns as in h1_demand_kw, or give " + request.give("quantity", "demand")
                                + " or pv"));
    }
}
