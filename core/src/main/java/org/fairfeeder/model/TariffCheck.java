package org.fairfeeder.model;

import java.time.DayOfWeek;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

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
     * Checks a tariff. Prices that follow the clock are checked at every time at which one changes. Prices that are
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

        for (DayOfWeek day : DayOfWeek.values()) {
            Price.TimeOfUse imports = on(day, tariff.importPrice());
            Price.TimeOfUse feedIn = on(day, tariff.feedIn());
            Set<LocalTime> changes = new TreeSet<>(imports.steps().keySet());
            changes.addAll(feedIn.steps().keySet());
            for (LocalTime time : changes) {
                if (!holds(imports.at(time), feedIn.at(time))) {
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

            if (!holds(imports.get(t), feedIn.get(t))) {
                return;
            }
        }
    }

    private boolean holds(double importPrice, double feedIn) {
        boolean finite = check.finite(importField, importPrice);
        return check.finite(feedInField, feedIn) && finite;
    }
}
