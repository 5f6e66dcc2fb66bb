package org.fairfeeder.model;

/**
 * What every home pays and is paid.
 *
 * @param importPrice paid for energy drawn
 * @param feedIn received for energy exported; from 0 to the import price at the same time
 */
public record Tariff(Price importPrice, Price feedIn) {
    /** The same two prices all day. */
    public static Tariff flat(double importPerKwh, double feedInPerKwh) {
        return new Tariff(Price.flat(importPerKwh), Price.flat(feedInPerKwh));
    }
}
