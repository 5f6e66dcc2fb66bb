package org.fairfeeder.internal.coordination.caps;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fairfeeder.internal.coordination.tuning.CapTuning;
import org.fairfeeder.internal.coordination.tuning.Tuning;
import org.fairfeeder.internal.protocol.Reports;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.internal.util.Numbers;

/**
 * The multiplier μ on each home's cap. It adds μ × (loss − allowance) to the cost that the search minimises.
 *
 * <pre>
 * money   the home's bill, and the value of its curtailment, have the weight 1 + μ
 * solar   each kWh that the home loses costs μ typical prices more
 * </pre>
 *
 * Each round takes one step of the method of multipliers. The sensitivity is how far the loss would fall in one round for each unit of
 * μ. It follows from the penalties and from the home's own prices.
 *
 * <pre>
 * μ = max(0, base + (loss − allowance) / sensitivity),   and then the base moves towards μ
 * </pre>
 *
 * <p>A cap that cannot be reached would raise μ for ever. So the mean of μ has a budget, and the cap gives way as far as that budget
 * needs. This is the dual of minimising the worst share, so it also serves the search for the least share.
 */
public final class Multipliers {
    public final Allowances allowances;

    private final Register register;

    // By home.
    private final double[] value;
    private final double[] base;
    private final double[] lastMove;
    private final double[] boost;
    private final double[] loss;
    private final double[] lastLoss;
    private final double[] sensitivity;

    /** How far inside its allowance each home aims, because its loss still changes from round to round. */
    private final double[] margin;

    /** The cap at which the last step aimed. It is above the true cap if that is out of reach. */
    private double level;

    private double meanLevel;
    private double meanWeight = 1;

    /** How far inside the cap every home aims, as a share. */
    private double aim = CapTuning.AIM;

    public Multipliers(Allowances allowances) {
        this.allowances = allowances;
        register = allowances.register;
        int homes = register.homes();
        value = new double[homes];
        base = new double[homes];
        lastMove = new double[homes];
        boost = Numbers.array(homes, h -> 1);
        loss = Numbers.array(homes, allowances::openingLoss);
        lastLoss = Numbers.array(homes, h -> Double.NaN);
        sensitivity = new double[homes];
        margin = new double[homes];
        level = allowances.cap;
        meanLevel = level;
    }

    /** Starts from an earlier search's values. */
    public void copyFrom(Multipliers earlier) {
        System.arraycopy(earlier.base, 0, base, 0, base.length);
        System.arraycopy(earlier.base, 0, value, 0, base.length);
        weigh();
    }

    private void weigh() {
        meanWeight = allowances.solar ? 1 : 1 + Arrays.stream(base).average().orElse(0);
    }

    /**
     * An estimate of the least share, after a search for it. It is the worst share of the best schedule, unless the multipliers show that
     * a much lower one can be reached. That happens where only the batteries can keep the limits, so that few rounds give a safe schedule.
     */
    public double leastShare(double[] losses) {
        double found = allowances.worstShare(losses);
        double shown = meanLevel + CapTuning.LEAST_MARGIN;
        return meanLevel > allowances.cap + CapTuning.LEVEL_GAP && found > shown + CapTuning.LEVEL_GAP ? shown : found;
    }

    /** Whether no home is at its cap. */
    public boolean areZero() {
        return Arrays.stream(value).allMatch(each -> each == 0);
    }

    /** The weight of a home's bill. */
    public double billWeight(int home) {
        return allowances.solar ? 1 : 1 + value[home];
    }

    /** The mean weight of the bills. The penalty grows with it, or the homes with high weights would jump from plan to plan. */
    public double meanWeight() {
        return meanWeight;
    }

    /** What a home's cap adds to the cost of each kWh of PV that it loses. */
    public double lostKwhPrice(int t, int home) {
        return allowances.solar && register.homePrices[home].feedIn[t] >= 0 ? value[home] * register.prices.scale : 0;
    }

    /** Fills an array with the cost that is given to each home's curtailment, and returns it. */
    public double[] curtailmentPrice(int t, double[] price) {
        for (int h = 0; h < price.length; h++) {
            price[h] = billWeight(h) * register.curtailmentPrice[t][h] + lostKwhPrice(t, h);
        }
        return price;
    }

    /**
     * Adds one interval of a round to the homes' losses and sensitivities.
     *
     * @param depth the share of its room that each home gives up
     * @param price the network's price for each home
     */
    public void measure(int t, Reports reports, double[] depth, double[] price, double penalty) {
        double scale = register.prices.scale;
        double kwhPerPrice = register.prices.hours / penalty;
        for (int h = 0; h < value.length; h++) {
            double netKw = reports.netKw[t][h];
            double forcedKw = reports.forcedKw[t][h];
            double floorKw = Numbers.max(forcedKw, register.overLimitKw(t, h, netKw));
            double roomKw = reports.surplus[t][h] ? Numbers.max(0, -netKw - floorKw) : 0;
            loss[h] += allowances.lossIn(t, h, netKw, floorKw + depth[h] * roomKw, forcedKw);
            double byRule = depth[h] > 0 && depth[h] < 1 && roomKw > 0 ? 1 / Tuning.POOL_DAMPING : 0;
            if (allowances.solar) {
                double byDevices = depth[h] > 0 || floorKw > 0 ? 1 : CapTuning.IDLE_RESPONSE;
                sensitivity[h] += kwhPerPrice * scale * Numbers.max(byRule, byDevices);
            } else {
                // A device that is free to move has a marginal bill that equals the network's price over the weight.
                double own = price[h] / billWeight(h);
                double feedIn = register.curtailmentPrice[t][h];
                double least = CapTuning.IDLE_RESPONSE * scale;
                sensitivity[h] +=
                        kwhPerPrice * (CapTuning.FREE_SHARE * own * own + byRule * feedIn * feedIn + least * least);
            }
        }
    }

    /** Aims further inside the cap, after a restored schedule that should have kept it has narrowly missed it. */
    public void aimInside(double[] losses) {
        double excess = allowances.worstShare(losses) - allowances.cap;
        if (level == allowances.cap && excess > CapTuning.TOLERANCE) {
            aim = Math.min(CapTuning.MOST_AIM, aim + CapTuning.AIM_FOLLOWING * excess);
        }
    }

    /** Takes the step, once every interval has been measured. */
    public void update() {
        level = level(budget());
        for (int h = 0; h < value.length; h++) {
            value[h] = stepped(h, level);
            double move = value[h] - base[h];
            boost[h] = boosted(boost[h], move * lastMove[h]);
            lastMove[h] = move;
            base[h] = Numbers.clamp(
                    base[h] + Math.min(following(h) * Math.max(1, boost[h]) * move, 1 + base[h]), 0, most(h));
            double wanted = Double.isNaN(lastLoss[h]) ? 0 : CapTuning.MARGIN * Math.abs(loss[h] - lastLoss[h]);
            margin[h] = Math.min(
                    CapTuning.MOST_MARGIN * allowances.stake[h],
                    margin[h] + CapTuning.MARGIN_FOLLOWING * (wanted - margin[h]));
            lastLoss[h] = loss[h];
            loss[h] = allowances.openingLoss(h);
            sensitivity[h] = 0;
        }
        meanLevel += CapTuning.LEVEL_FOLLOWING * (level - meanLevel);
        weigh();
    }

    /** A home's next multiplier at a level. Its weight can at most double in one round. */
    private double stepped(int home, double common) {
        if (!allowances.capped[home]) {
            return 0;
        }
        double excess = loss[home] + margin[home] - allowances.allowed(home, capOf(home, common) - aim);
        double move = CapTuning.STEP * Math.min(boost[home], Math.sqrt(boost[home])) * excess / sensitivity[home];
        return Numbers.clamp(base[home] + Math.min(move, 1 + base[home]), 0, most(home));
    }

    private static double boosted(double boost, double agreement) {
        return agreement < 0
                ? Math.max(CapTuning.LEAST_BOOST, CapTuning.BOOST_FALL * Math.min(1, boost))
                : Math.min(agreement > 0 ? CapTuning.MOST_BOOST : 1, boost * CapTuning.BOOST_GROWTH);
    }

    private double following(int home) {
        return allowances.solar
                ? CapTuning.FOLLOWING
                : Math.max(
                        CapTuning.LEAST_FOLLOWING,
                        CapTuning.FOLLOWING / (billWeight(home) * Math.sqrt(billWeight(home))));
    }

    private double capOf(int home, double common) {
        return allowances.followsCap(home) ? common : allowances.cap;
    }

    private double most(int home) {
        return allowances.followsCap(home) ? CapTuning.MOST : mean() * (allowances.solar ? 1 : CapTuning.APART_FACTOR);
    }

    private double mean() {
        return allowances.solar ? CapTuning.MEAN_IN_SOLAR : CapTuning.MEAN_IN_MONEY;
    }

    /** The most that Σ μ × stake may be. Only the homes at the cap count, so that one weak street in a town is treated as it would be alone. */
    private double budget() {
        double atCap = 0;
        double all = 0;
        for (int h = 0; h < value.length; h++) {
            double stake = allowances.followsCap(h) ? allowances.stake[h] : 0;
            atCap += Math.min(1, base[h] / CapTuning.AT_CAP) * stake;
            all += stake;
        }
        double few = all * Math.min(1, (double) CapTuning.FEWEST_AT_CAP / value.length);
        return Math.max(atCap, few) * mean() * (allowances.least ? 1 : CapTuning.GIVEN_FACTOR);
    }

    /** The lowest cap, from the true one upwards, at which the multipliers stay within a budget. */
    private double level(double budget) {
        double low = allowances.cap;
        if (spent(low) <= budget) {
            return low;
        }
        double high = 2 * allowances.worstShare(loss) + 1;
        for (int halvings = 0; halvings < CapTuning.HALVINGS; halvings++) {
            double middle = (low + high) / 2;
            if (spent(middle) > budget) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }

    private double spent(double share) {
        double sum = 0;
        for (int h = 0; h < value.length; h++) {
            sum += allowances.followsCap(h) ? stepped(h, share) * allowances.stake[h] : 0;
        }
        return sum;
    }

    /** Whether each home keeps the cap, or the level that can be reached, or has the highest multiplier that it can have. */
    public boolean areSettled(double[] losses) {
        double tolerance = level > allowances.cap ? CapTuning.LEVEL_TOLERANCE : CapTuning.TOLERANCE;
        return IntStream.range(0, value.length)
                .allMatch(h -> base[h] > CapTuning.SATURATED * most(h)
                        || allowances.excess(h, losses[h], capOf(h, level)) <= tolerance);
    }

    /** What the unused allowances are worth at the multipliers. It is 0 at the optimum. */
    public double slackCost(double[] losses) {
        double cost = 0;
        for (int h = 0; h < value.length; h++) {
            cost += base[h] * Math.max(0, allowances.allowed(h, capOf(h, level)) - losses[h]);
        }
        return allowances.solar ? cost * register.prices.scale : cost;
    }
}
