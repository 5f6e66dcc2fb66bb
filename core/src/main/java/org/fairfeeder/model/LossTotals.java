package org.fairfeeder.model;

/**
 * What a home had to lose over some time, and what it lost.
 *
 * @param benefit its bill with no PV and no battery, less its bill in scenario A
 * @param loss its bill, less its bill in scenario A
 * @param pvKwh its available PV energy
 * @param curtailedKwh the PV energy that it lost, without what it gave up at a negative price
 */
public record LossTotals(double benefit, double loss, double pvKwh, double curtailedKwh) {
    /** The totals of no time at all. */
    public static final LossTotals NONE = new LossTotals(0, 0, 0, 0);

    /** Checks the values. */
    public LossTotals {
        if (!Double.isFinite(benefit + loss + pvKwh + curtailedKwh)) {
            throw new IllegalArgumentException("a total of a home's losses is not a finite number.");
        }
    }

    /** What the home had to lose: its benefit, or its PV energy. */
    public double stake(LossMeasure measure) {
        return measure == LossMeasure.MONEY ? benefit : pvKwh;
    }

    /** What the home lost, in the unit of its stake. */
    public double lost(LossMeasure measure) {
        return measure == LossMeasure.MONEY ? loss : curtailedKwh;
    }

    /** The share of its stake that the home lost. It is 0 if the home had nothing to lose. */
    public double share(LossMeasure measure) {
        return stake(measure) > 0 ? lost(measure) / stake(measure) : 0;
    }

    /** These totals and others together. */
    public LossTotals plus(LossTotals other) {
        return new LossTotals(
                benefit + other.benefit, loss + other.loss, pvKwh + other.pvKwh, curtailedKwh + other.curtailedKwh);
    }

    /** These totals times a factor. */
    public LossTotals times(double factor) {
        return new LossTotals(factor * benefit, factor * loss, factor * pvKwh, factor * curtailedKwh);
    }
}
