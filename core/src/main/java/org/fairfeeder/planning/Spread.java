package org.fairfeeder.planning;

import java.util.stream.DoubleStream;
import org.fairfeeder.text.Text;

/**
 * A figure over all the draws of a study. A share of homes is infinite if what it marks is never reached.
 *
 * @param median the middle value. Of an even number of draws, it is the lower of the two in the middle
 */
public record Spread(double median, double least, double most) {
    /** The spread of some values. If there are none, it is NaN. */
    public static Spread of(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return sorted.length == 0
                ? new Spread(Double.NaN, Double.NaN, Double.NaN)
                : new Spread(sorted[(sorted.length - 1) / 2], sorted[0], sorted[sorted.length - 1]);
    }

    /** A share of homes in words, such as "40% (30% to never)". */
    public String inWords() {
        return words(median) + (least == most ? "" : " (" + words(least) + " to " + words(most) + ")");
    }

    static String words(double share) {
        return Double.isFinite(share) ? Text.plain(Math.round(1000 * share) / 10.0) + "%" : "never";
    }
}
