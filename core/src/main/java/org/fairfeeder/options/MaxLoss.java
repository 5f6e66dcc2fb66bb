package org.fairfeeder.options;

import java.util.Objects;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fairfeeder.model.LossMeasure;
import org.fairfeeder.text.Text;
import org.jspecify.annotations.Nullable;

/** A cap on the share that any controlled home loses over the whole horizon. Immutable. */
public final class MaxLoss {

    /** The smallest share of benefit that can be reached. */
    public static final MaxLoss LEAST = new MaxLoss(LossMeasure.MONEY, 0, 1);

    /** One and a half times {@link #LEAST}. This is the cap of scenario H. */
    public static final MaxLoss NEAR_LEAST = new MaxLoss(LossMeasure.MONEY, 0, 1.5);

    private static final Pattern NUMBER = Pattern.compile("([-+]?(?:\\d{1,20}(?:\\.\\d{0,20})?|\\.\\d{1,20})) ?(%?)");

    private final LossMeasure measure;
    private final double share;
    private final double timesLeast;

    private MaxLoss(LossMeasure measure, double share, double timesLeast) {
        this.measure = measure;
        this.share = share;
        this.timesLeast = timesLeast;
    }

    /**
     * No home loses more than this share of its benefit.
     *
     * @throws IllegalArgumentException if the share is not from 0 to 1
     */
    public static MaxLoss of(double share) {
        if (!(share >= 0 && share <= 1)) {
            throw new IllegalArgumentException(
                    "the cap on loss is " + Text.plain(Text.significant(100 * share, 9)) + "%. Give 0% to 100%.");
        }
        return new MaxLoss(LossMeasure.MONEY, Math.abs(share), 0);
    }

    /**
     * The cap that some text gives: a percentage such as {@code 15%}, or {@code least}.
     *
     * @throws IllegalArgumentException for any other text. A bare number is refused, because 0.5 could be half or half a percent
     */
    public static MaxLoss parse(String text) {
        Matcher number = NUMBER.matcher(text.strip());
        if (text.strip().equalsIgnoreCase("least")) {
            return LEAST;
        } else if (!number.matches()) {
            throw new IllegalArgumentException(
                    "the cap on loss is " + Text.quoted(text) + ". Give a percentage such as 15%, or least.");
        }
        double value = Double.parseDouble(number.group(1));
        if (number.group(2).isEmpty()) {
            double meant =
                    value > 0 && value < 1 ? Text.significant(100 * value, 9) : value >= 0 && value <= 100 ? value : 15;
            throw new IllegalArgumentException("the cap on loss is " + Text.quoted(text)
                    + ", with no unit. Write it as a percentage, such as " + Text.plain(meant) + "%.");
        }
        return of(value / 100);
    }

    /** The same cap, as a share of the benefit or of the PV energy. */
    public MaxLoss in(LossMeasure other) {
        return new MaxLoss(Objects.requireNonNull(other), share, timesLeast);
    }

    /** What the cap is a share of. */
    public LossMeasure measure() {
        return measure;
    }

    /** The share, if it was given. Otherwise the cap follows from the least share that can be reached. */
    public OptionalDouble share() {
        return timesLeast == 0 ? OptionalDouble.of(share) : OptionalDouble.empty();
    }

    /** The cap as a multiple of the least share that can be reached. It is 0 if the share was given. */
    public double timesLeast() {
        return timesLeast;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof MaxLoss that
                && measure == that.measure
                && share == that.share
                && timesLeast == that.timesLeast;
    }

    @Override
    public int hashCode() {
        return Objects.hash(measure, share, timesLeast);
    }

    /** The cap in a few words. */
    @Override
    public String toString() {
        if (timesLeast == 0) {
            return "at most " + Text.plain(Text.significant(100 * share, 6)) + "% of " + measure.noun() + " lost";
        }
        return (timesLeast == 1 ? "least" : "capped") + " loss"
                + (timesLeast == 1 || measure == LossMeasure.SOLAR ? " of " + measure.noun() : "");
    }
}
