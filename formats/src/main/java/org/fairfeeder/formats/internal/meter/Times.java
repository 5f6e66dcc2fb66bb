package org.fairfeeder.formats.internal.meter;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.fairfeeder.formats.internal.Place;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.formats.internal.table.DateOrder;
import org.fairfeeder.formats.internal.table.Sheet;
import org.fairfeeder.formats.internal.table.TimeText;
import org.fairfeeder.text.Text;

/** The times in one column of a sheet. A spelling that cannot be read is reported once, however many rows have it. */
final class Times {
    private static final int MOST_REMEMBERED = 50_000;

    private final DateOrder order;
    private final Store store;
    private final Map<String, Optional<TimeText.Stamp>> known = new HashMap<>();
    private final Set<String> reported = new HashSet<>();

    /** A layout may have a usual order of day and month, which an option still overrules. */
    Times(Sheet sheet, int column, Optional<Boolean> usuallyDayFirst, Request request, Store store) {
        this.store = store;
        Optional<Boolean> given = Optional.of(request.get("dates"))
                .filter(chosen -> !chosen.isEmpty())
                .map("day-first"::equals);
        order = new DateOrder(
                sheet,
                column,
                given.or(() -> usuallyDayFirst),
                "Give " + request.give("dates", "day-first") + ", or month-first",
                text -> store.note(sheet, text));
    }

    Optional<TimeText.Stamp> at(String text, Place place) {
        if (known.size() > MOST_REMEMBERED) {
            known.clear();
        }
        return known.computeIfAbsent(text, unused -> parse(text, place));
    }

    private Optional<TimeText.Stamp> parse(String text, Place place) {
        try {
            return Optional.of(TimeText.parse(text, order)
                    .orElseThrow(() -> new Refusal(
                            "time is " + (text.isEmpty() ? "blank" : Text.quoted(text)),
                            "Here and in any row like it, give a date and a time, such as 2024-11-30T13:30")));
        } catch (Refusal refusal) {
            store.lostRows = true;
            if (reported.add(refusal.problem.replaceAll("[0-9]+", "0"))) {
                store.notices.problem(place.notice(refusal.problem, refusal.remedy));
            }
            return Optional.empty();
        }
    }
}
