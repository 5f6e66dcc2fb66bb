package org.fairfeeder.result;

import org.fairfeeder.model.ClockTime;
import org.fairfeeder.text.Text;

/**
 * A limited quantity at one place and time.
 *
 * @param kind which limit, and so the unit
 * @param place such as "bus b7", "line b7 to b12" or "home h3"
 * @param time when the interval starts
 * @param value what the power flow gives
 * @param limit what is allowed
 * @param site where it is on a map
 */
public record Reading(LimitKind kind, String place, ClockTime time, double value, double limit, Site site) {
    /** The reading in words, such as "bus b7 is at 254.10 V, against a maximum voltage of 253 V". */
    public String inWords() {
        return Text.printable(place) + " is at " + Text.fixed(value, 2) + " " + kind.unit() + ", against a "
                + kind.description() + " of " + Text.plain(Text.significant(limit, 6)) + " " + kind.unit();
    }

    /** How far the value is on the wrong side of the limit; negative if it is inside. */
    public double excess() {
        return kind == LimitKind.MIN_VOLTAGE ? limit - value : value - limit;
    }
}
