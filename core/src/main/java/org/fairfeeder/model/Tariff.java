package org.fairfeeder.model;

import java.util.function.UnaryOperator;

/**
 * What a home pays and is paid.
 *
 * @param importPrice paid for energy drawn. It may be negative
 * @param feedIn received for energy exported. It may be above the import price. While it is negative, a home that plans
 *     gives up its export
 */
public record Tariff(Price importPrice, Price feedIn) {
    /** This tariff over some of its case's intervals. */
    public Tariff part(int first, int count) {
        UnaryOperator<Price> part = price -> price instanceof Price.ByInterval series
                ? new Price.ByInterval(series.perKwh().part(first, count))
                : price;
        return importPrice instanceof Price.ByInterval || feedIn instanceof Price.ByInterval
                ? new Tariff(part.apply(importPrice), part.apply(feedIn))
                : this;
    }

    /** The same two prices all day. */
    public static Tariff flat(double importPerKwh, double feedInPerKwh) {
        return new Tariff(Price.flat(importPerKwh), Price.flat(feedInPerKwh));
    }
}
