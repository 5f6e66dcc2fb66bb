package org.fairfeeder.model;

import java.time.DayOfWeek;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.fairfeeder.text.Text;

/** Finds what is wrong with a tariff. */
final class TariffCheck {
    private final FieldCheck check;
    private final String importField;
    private final String feedInField;

    private TariffCheck(List<Problem> problems, String table) {
        check = new FieldCheck(problems, Problem.Part.SETTINGS, -1);
        importField = table + ".import";
        feedInField = table + ".feed_in";
    }

    /**
     * Checks a tariff. Prices that follow the clock are compared at every time at which one changes. Prices that are
     * given by interval are checked only if there is a horizon.
     */
    static List<Problem> problems(String table, Tariff tariff, Optional<Horizon> horizon) {
        List<Problem> problems = new ArrayList<>();
        TariffCheck each = new TariffCheck(problems, table);
        if (!(tariff.importPrice() instanceof Price.ByInterval) && !(tariff.feedIn() instanceof Price.ByInterval)) {
            each.byClock(tariff);
        } else {
            horizon.ifPresent(intervals -> each.byInterval(tariff, intervals));
        }
        return problems;
    }

    private static Price.TimeOfUse on(DayOfWeek day, Price price) {
        return price instanceof Price.Weekly weekly
                ? Objects.requireNonNull(weekly.days().get(day))
                : (Price.TimeOfUse) price;
    }

    private void byClock(Tariff tariff) {
        boolean weekly = tariff.importPrice() instanceof Price.Weekly || tariff.feedIn() instanceof Price.Weekly;
        for (DayOfWeek day : DayOfWeek.values()) {
            Price.TimeOfUse imports = on(day, tariff.importPrice());
            Price.TimeOfUse feedIn = on(day, tariff.feedIn());
            Set<LocalTime> changes = new TreeSet<>(imports.steps().keySet());
            changes.addAll(feedIn.steps().keySet());
            for (LocalTime time : changes) {
                if (!holds(
                        imports.at(time),
                        feedIn.at(time),
                        () -> "from " + time + (weekly ? " on " + day.name().toLowerCase(Locale.ROOT) : ""))) {
                    return;
                }
            }
        }
    }

    private void byInterval(Tariff tariff, Horizon horizon) {
        Series imports = tariff.importPrice().over(horizon);
        Series feedIn = tariff.feedIn().over(horizon);
        if (imports.size() != horizon.count() || feedIn.size() != horizon.count()) {
            check.fault(
                    imports.size() != horizon.count() ? importField : feedInField,
                    "a price does not have one value for each interval",
                    "Give one for each");
            return;
        }
        for (int t = 0; t < horizon.count(); t++) {
            int interval = t;
            if (!holds(imports.get(t), feedIn.get(t), () -> "at " + horizon.time(interval))) {
                return;
            }
        }
    }

    /** Rounds a price for a message, to remove the rounding error that averaging leaves. */
    private static double rounded(double price) {
        return Text.significant(price, 12);
    }

    private boolean holds(double importPrice, double feedIn, Supplier<String> when) {
        boolean finite = check.finite(importField, importPrice);
        if (!check.finite(feedInField, feedIn) || !finite) {
            return false;
        } else if (importPrice < 0) {
            check.fault(
                    importField,
                    when.get() + " the import price is " + Text.plain(rounded(importPrice)),
                    "Give 0 or more; only a feed-in price may be negative. A price from a file can be given at_least = 0");
        } else if (feedIn > importPrice) {
            check.fault(
                    feedInField,
                    when.get() + " the feed-in price of " + Text.plain(rounded(feedIn))
                            + " is above the import price of " + Text.plain(rounded(importPrice)),
                    "Keep feed_in at or below import, with both in the same unit. A price from a file can be given at_most");
        }
        return importPrice >= 0 && feedIn <= importPrice;
    }
}
