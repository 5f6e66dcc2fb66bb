package org.fairfeeder.formats.internal.meter;

/**
 * What some readings measure, and how they combine with the other readings of their meter.
 *
 * @param sign −1 if the readings are subtracted from their quantity, as export is from net power; otherwise 1
 * @param channel the channel's name. The channels of one quantity add up, and each must cover the whole time
 * @param register the register's name. The registers of one channel add up too, but one may be absent while another has
 *     readings
 * @param folded whether the times follow daylight saving but every day has the same number of readings, as in Ausgrid's
 *     data
 */
record Meaning(Flow flow, int sign, String channel, String register, boolean folded) {
    static Meaning of(Flow flow) {
        return new Meaning(flow, 1, flow.quantity.label, "", false);
    }

    Quantity quantity() {
        return flow.quantity;
    }

    /** Import or export, as a part of net power. */
    Meaning asNet() {
        return new Meaning(Flow.NET, flow == Flow.EXPORT ? -1 : 1, flow.words + " " + channel, register, folded);
    }

    Meaning asRegister(String name) {
        return new Meaning(flow, sign, channel, name, folded);
    }

    /** Returns this meaning in a separate channel, which is named after the given column. */
    Meaning apart(String name) {
        return new Meaning(flow, sign, channel + " from " + name, register, folded);
    }
}
