package org.fairfeeder.live;

import java.time.Duration;
import org.fairfeeder.text.Text;

/**
 * The time limits and power limits that a coordinator applies to its homes. Start from {@link #USUAL}.
 *
 * @param deadline the time allowed for a round, within which the coordinator issues the best schedule that it has
 * @param patience how long a home has to answer one question
 * @param fallbackKw the export limit in kW of a home that has no schedule
 * @param unstatedKw the largest plausible import or export in kW where the register states no limit. The rating of the
 *     home's inverter is added to this value
 */
public record Terms(Duration deadline, Duration patience, double fallbackKw, double unstatedKw) {
    /**
     * A deadline of two minutes, a patience of five seconds, a fallback limit of 1.5 kW, and 100 kW where no limit is
     * stated.
     */
    public static final Terms USUAL = new Terms(Duration.ofMinutes(2), Duration.ofSeconds(5), 1.5, 100);

    /** Checks the values. */
    public Terms {
        if (deadline.toMillis() < 1 || patience.toMillis() < 1 || deadline.toDays() > 0 || patience.toDays() > 0) {
            throw new IllegalArgumentException("the deadline and the patience must be from a millisecond to a day.");
        } else if (!(fallbackKw >= 0 && fallbackKw <= 1e6 && unstatedKw > 0 && unstatedKw <= 1e9)) {
            throw new IllegalArgumentException(
                    "the fallback limit is " + Text.plain(fallbackKw) + " kW, and the unstated limit "
                            + Text.plain(unstatedKw) + " kW. Give 0 or more, and more than 0.");
        }
    }
}
