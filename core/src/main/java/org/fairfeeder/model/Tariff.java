package org.fairfeeder.model;

/**
 * What a home pays and is paid.
 *
 * @param importPrice paid for energy drawn, 0 or more
 * @param feedIn received for energy exported; at most the import price at the same time. While it is negative, a
 *     home gives up its export
 */
public record Tariff(Price importPrice, Price feedIn) {
    /** The same two prices all day. */
    public static Tariff flat(double importPerKwh, double feedInPerKwh) {
        return new Tariff(Price.flat(importPerKwh), Price.flat(feedInPerKwh));
    }
}
