package org.fairfeeder.formats.internal.meter;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.internal.util.Text;

/** A column that says what each row measures. One that it cannot tell is reported once. */
final class Categories {
    private static final int MOST = 1000;

    private final Map<String, Heading> known = new HashMap<>();
    private final Store store;

    Categories(Store store) {
        this.store = store;
    }

    /** Empty if the row cannot be read. */
    Optional<Heading> of(String cell) {
        Heading heading = known.get(cell);
        if (heading == null) {
            String code = cell.toUpperCase(Locale.ROOT);
            heading = code.matches("[EB]\\d")
                    ? new Heading(code, Optional.of(code.startsWith("E") ? Quantity.DEMAND : Quantity.PV), code, "", "")
                    : Heading.of(cell);
            if (known.size() < MOST) {
                known.put(cell, heading);
            }
            if (heading.quantity().isEmpty()) {
                throw new Refusal(
                        "the category " + Text.quoted(cell) + " is neither demand nor PV",
                        "Here and in any row like it, give demand, pv, GC, CL, GG, or a channel such as E1 or B1");
            }
        }
        store.lostRows |= heading.quantity().isEmpty();
        return Optional.of(heading).filter(found -> found.quantity().isPresent());
    }
}
