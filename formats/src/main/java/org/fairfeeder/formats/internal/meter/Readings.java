package org.fairfeeder.formats.internal.meter;

import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.fairfeeder.formats.internal.Place;
import org.fairfeeder.formats.internal.table.TimeText;

/** One meter's readings of one kind in one table, while the table is read. */
final class Readings {
    final String meter;
    final Measure measure;
    final Meaning meaning;
    final String unit;
    final Place first;

    /** Empty if the meter is not wanted. */
    final Optional<Run> run;

    LocalDateTime firstSeen = LocalDateTime.MAX;
    LocalDateTime lastSeen = LocalDateTime.MIN;

    /** The number of readings so far at each time that a clock change repeats. */
    final Map<TimeText.Stamp, Integer> repeats = new HashMap<>(0);

    // Statistics of the readings that are kept, split into night and day by the local clock.
    int nightReadings;
    double nightSum;
    double daySum;
    boolean negativeAtNight;

    Readings(String meter, Measure measure, Meaning meaning, String unit, Place first, Optional<Run> run) {
        this.meter = meter;
        this.measure = measure;
        this.meaning = meaning;
        this.unit = unit;
        this.first = first;
        this.run = run;
    }

    void see(LocalDateTime local) {
        firstSeen = local.isBefore(firstSeen) ? local : firstSeen;
        lastSeen = local.isAfter(lastSeen) ? local : lastSeen;
    }

    /** Adds a reading to the statistics. Night is from 22:00 to 03:00, when no inhabited place has much sun. */
    void count(int hour, double value) {
        if (Double.isNaN(value)) {
            return;
        } else if (hour >= 22 || hour < 3) {
            nightReadings++;
            nightSum += Math.abs(value);
            negativeAtNight |= value < 0;
        } else {
            daySum += Math.abs(value);
        }
    }

    boolean isEnergy() {
        return unit.toLowerCase(Locale.ROOT).endsWith("h");
    }
}
