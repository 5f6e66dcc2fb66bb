package org.fairfeeder.formats.internal.meter;

import java.util.Optional;
import org.fairfeeder.formats.internal.Place;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.formats.internal.table.Sheet;

/** Recognises a sheet's layout by its content. */
final class Layouts {
    private Layouts() {}

    /** Reads a sheet into the store, and says whether it had any layout that is known. */
    static boolean read(Sheet sheet, Request request, Store store) {
        boolean meters = !request.isForValues();
        if (sheet.isXml()) {
            store.row(new Place(sheet.file, 1), () -> new GreenButton(sheet, request, store).read());
            return true;
        } else if (meters && Nem12.isOne(sheet)) {
            new Nem12(sheet, request, store).read();
            return true;
        }
        Optional<Header> found;
        if (request.has("header_row")) {
            store.use(request, "header_row");
            found = Header.at(sheet, Long.parseLong(request.get("header_row")));
        } else {
            found = sheet.head().stream()
                    .filter(line -> meters && DayRows.isHeader(line))
                    .findFirst()
                    .flatMap(line -> Header.at(sheet, line.number()))
                    .or(() -> Header.find(sheet, request));
        }
        found.ifPresent(header -> store.row(new Place(sheet.file, header.number()), () -> {
            if (meters && header.line.filter(DayRows::isHeader).isPresent()) {
                new DayRows(sheet, header, request, store).read();
            } else {
                new TimeRows(new Columns(sheet, header, request, store)).read();
            }
        }));
        return found.isPresent();
    }

    /** Returns the refusal for a sheet in which no table was found. */
    static Refusal unknown(Sheet sheet, Request request, Store store) {
        if (sheet.head().isEmpty()) {
            return new Refusal(
                    "the file is empty",
                    request.isForValues()
                            ? "Give a table of times and " + request.value() + "s"
                            : "Start with the line time,home,demand_kw,pv_kw");
        } else if (request.has("header_row")) {
            return new Refusal(
                    "line " + request.get("header_row") + " is blank or past the end, so it cannot be the header",
                    "Give the header's line number, or 0 for none");
        }
        Columns columns = new Columns(
                sheet, Header.at(sheet, sheet.head().get(0).number()).orElseThrow(), request.withoutColumns(), store);
        return new Proposal(columns)
                .with("header_row", "LINE")
                .with("time_column", Proposal.COLUMN)
                .refusal(
                        (request.isForValues()
                                        ? "there are no " + request.value() + "s by time: "
                                        : "this is not NEM12, and ")
                                + "no row is a header with a column of times",
                        "Say where the header is and which column has the times, or write them as 2024-11-30T13:30");
    }

    /** The name of a sheet's file, or of the part of one that it is, without its ending. */
    static String stem(Sheet sheet) {
        return String.valueOf(sheet.file.getFileName())
                .replaceFirst("(?i)\\.xlsx!.*", "")
                .replaceFirst(".*!", "")
                .replaceFirst("(?<=.)\\.[^.]*$", "");
    }
}
