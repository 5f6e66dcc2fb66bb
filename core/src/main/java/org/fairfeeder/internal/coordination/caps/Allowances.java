package org.fairfeeder.internal.coordination.caps;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fairfeeder.internal.protocol.Stakes;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.internal.util.Numbers;
import org.fairfeeder.model.LossMeasure;
import org.fairfeeder.model.LossTotals;

/**
 * What each home may lose over the horizon, at a cap on its share. Immutable.
 *
 * <pre>
 * earlier loss + loss ≤ cap × (earlier stake + stake)
 * </pre>
 *
 * A home that has no stake, or that is already above the cap, may lose nothing.
 */
public final class Allowances {
    /** The loss of a home with no stake is measured against this many kWh, at the typical price if it is money. */
    private static final double NOMINAL_KWH = 10;

    /**
     * A few homes may have lost far more on earlier days than all the others. They must not set the cap for everyone. Such a home's share
     * is more than {@link #OUTLYING} times the share at this rank.
     */
    private static final double USUAL_RANK = 0.9;

    private static final double OUTLYING = 2;

    /** The cap. In a search for the least share, it is the worst share if nobody lost any more, without the few that are far above it. */
    public final double cap;

    /** Whether the search is for the least share, which no cap satisfies. */
    public final boolean least;

    final Register register;
    final boolean solar;

    /** Whether the cap applies to each home. */
    final boolean[] capped;

    /** Each home's stake, with that of the earlier days. */
    final double[] stake;

    private final double[] alone;
    private final double[] earlierLost;

    private Allowances(
            Register register,
            boolean solar,
            boolean[] capped,
            double[] stake,
            double[] alone,
            double[] earlierLost,
            double cap,
            boolean least) {
        this.register = register;
        this.solar = solar;
        this.capped = capped;
        this.stake = stake;
        this.alone = alone;
        this.earlierLost = earlierLost;
        this.cap = cap;
        this.least = least;
    }

    /** The allowances of a search for the least share. */
    public static Allowances least(Register register, Stakes stakes, List<LossTotals> earlier) {
        LossMeasure measure = stakes.solar ? LossMeasure.SOLAR : LossMeasure.MONEY;
        double[] stake = Numbers.array(
                register.homes(),
                h -> Math.max(0, stakes.stake[h] + earlier.get(h).stake(measure)));
        double[] lost = Numbers.array(register.homes(), h -> earlier.get(h).lost(measure));
        double[] certain = IntStream.range(0, stake.length)
                .filter(h -> stakes.given[h] && stake[h] > 0)
                .mapToDouble(h -> Math.max(0, lost[h] / stake[h]))
                .sorted()
                .toArray();
        double usual = certain.length == 0 ? 0 : certain[(int) (USUAL_RANK * (certain.length - 1))];
        double floor = Arrays.stream(certain)
                .filter(share -> share <= OUTLYING * usual)
                .max()
                .orElse(0);
        return new Allowances(register, stakes.solar, stakes.given, stake, stakes.alone, lost, floor, true);
    }

    /** The same homes under a given cap. */
    public Allowances at(double share) {
        return new Allowances(register, solar, capped, stake, alone, earlierLost, share, false);
    }

    /** Whether every controlled home that has a stake follows the common cap. */
    public boolean areCommon() {
        return IntStream.range(0, stake.length).allMatch(h -> followsCap(h) || !capped[h] || stake[h] == 0);
    }

    /** Whether every home may lose all its PV. */
    public boolean cannotBind() {
        return solar && cap >= 1;
    }

    /** What a home may lose at a cap. */
    double allowed(int home, double share) {
        return Math.max(0, share * stake[home] - earlierLost[home]);
    }

    /**
     * Whether a home is held to the common cap, which gives way if it is out of reach. A home is not if it has no stake, or if its
     * earlier days or its own equipment put it above the cap. Such a home loses as little as it can, and the others keep their cap.
     */
    boolean followsCap(int home) {
        double certain = earlierLost[home] + (solar && !least ? alone[home] : 0);
        return capped[home] && stake[home] > 0 && certain / stake[home] <= cap;
    }

    /** A home's loss before any interval is added by {@link #lossIn}. */
    double openingLoss(int home) {
        return solar ? 0 : -alone[home];
    }

    /**
     * What one interval adds to a home's loss.
     *
     * @param curtailedKw what the rule and the export limits take
     */
    double lossIn(int t, int home, double netKw, double curtailedKw, double forcedKw) {
        double lostKw = Numbers.max(curtailedKw, forcedKw);
        if (!solar) {
            return register.homePrices[home].bill(t, netKw + lostKw);
        }
        double imposedKw = Numbers.max(forcedKw, -netKw - register.maxExportKw[home]);
        return register.prices.hours * (lostKw - Numbers.max(0, register.overLimitKw(t, home, netKw) - imposedKw));
    }

    /** Each home's loss in a schedule. The tables are by interval, then home. */
    public double[] losses(double[][] netKw, double[][] curtailedKw, double[][] forcedKw) {
        double[] losses = Numbers.array(stake.length, this::openingLoss);
        for (int t = 0; t < netKw.length; t++) {
            for (int h = 0; h < losses.length; h++) {
                losses[h] += lossIn(t, h, netKw[t][h], curtailedKw[t][h], forcedKw[t][h]);
            }
        }
        return losses;
    }

    /** How far a home is above its allowance at a cap, as a share. */
    double excess(int home, double loss, double share) {
        double nominal = NOMINAL_KWH * (solar ? 1 : register.prices.scale);
        return capped[home] ? (loss - allowed(home, share)) / (stake[home] > 0 ? stake[home] : nominal) : 0;
    }

    /** The worst excess among the homes that follow the cap, plus the worst among the others. It is 0 if the cap is kept. */
    public double excess(double[] losses) {
        double[] worst = new double[2];
        for (int h = 0; h < losses.length; h++) {
            int kind = followsCap(h) ? 0 : 1;
            worst[kind] = Math.max(worst[kind], excess(h, losses[h], cap));
        }
        return worst[0] + worst[1];
    }

    /** The largest share that a home which follows the cap loses, but at least the cap. */
    public double worstShare(double[] losses) {
        return worstShare(losses, true);
    }

    /** The largest share that any home loses, but at least the cap. It includes the homes that their earlier days put above the cap. */
    public double promised(double[] losses) {
        return worstShare(losses, false);
    }

    private double worstShare(double[] losses, boolean onlyFollowing) {
        double worst = cap;
        for (int h = 0; h < losses.length; h++) {
            if (capped[h] && stake[h] > 0 && (followsCap(h) || !onlyFollowing)) {
                worst = Math.max(worst, (earlierLost[h] + losses[h]) / stake[h]);
            }
        }
        return worst;
    }
}
