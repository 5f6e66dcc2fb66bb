package org.fairfeeder.live;

import java.time.Duration;
import org.fairfeeder.text.Text;

/**
 * How a coordinator treats its homes. Start from {@link #USUAL}.
 *
 * @param deadline by when a round issues the best that it has
 * @param patience how long a home has to answer one question
 * @param fallbackKw the export limit of a home that has no schedule
 * @param unstatedKw the most that a home is believed to draw or send where the register states no limit
 */
public record Terms(Duration deadline, Duration patience, double fallbackKw, double unstatedKw) {
    /** Two minutes, five seconds, 1.5 kW and 100 kW. */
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
