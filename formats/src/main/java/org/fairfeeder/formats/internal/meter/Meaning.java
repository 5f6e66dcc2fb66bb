package org.fairfeeder.formats.internal.meter;

/**
 * What some readings are, and how they join the others of their meter.
 *
 * @param sign −1 if they count against their quantity, as export does in net power
 * @param channel channels of one quantity add up, and each must cover all the time
 * @param register registers of one channel add up too, but each may be absent while another counts
 * @param folded whether the clock changes but every day has as many readings, as Ausgrid's does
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

    /** The same in a channel of its own. */
    Meaning apart(String name) {
        return new Meaning(flow, sign, channel + " from " + name, register, folded);
    }
}
