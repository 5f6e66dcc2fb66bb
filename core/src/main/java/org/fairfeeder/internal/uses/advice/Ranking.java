package org.fairfeeder.internal.uses.advice;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.fairfeeder.internal.prices.Prices;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Home;

/**
 * Orders scores by the limits kept, then by cost, then by solar lost, and then by the smaller change. At each step, the scores
 * that are alike go on to the next step. Being alike is not transitive, so this is no comparator.
 *
 * @param alikeCost a smaller difference in cost counts as none
 * @param alikeKwh the same for the solar that is lost
 */
record Ranking(double alikeCost, double alikeKwh) {
    /** Gains are alike within this share of all that is at stake. It is about the accuracy of a solve under a fair rule. */
    private static final double ALIKE = 0.0025;

    /** Two breaches of voltage limits are alike if the larger is less than this many times the smaller. */
    private static final double ALIKE_VOLTAGE_BREACH = 1.1;

    /** The same for ratings. It is wider, because a lower tap adds a little current to a line that is overloaded anyway. */
    private static final double ALIKE_RATING_BREACH = 2;

    /** The ranking for the homes at some buses. What is at stake is the value of their demand and of their PV. */
    static Ranking of(List<Case> days, Predicate<String> buses) {
        double money = 0;
        double kwh = 0;
        for (Case day : days) {
            Prices[] prices = Prices.ofHomes(day);
            for (int h = 0; h < prices.length; h++) {
                Home home = day.homes().get(h);
                for (int t = 0; buses.test(home.bus()) && t < day.horizon().count(); t++) {
                    money += prices[h].hours
                            * (Math.abs(prices[h].importPrice[t])
                                            * home.demandKw().get(t)
                                    + Math.abs(prices[h].feedIn[t])
                                            * home.pvKw().get(t));
                    kwh += prices[h].hours * home.pvKw().get(t);
                }
            }
        }
        return new Ranking(ALIKE * money, ALIKE * kwh);
    }

    /** The best of some items. Of equal ones, it is the first. */
    <T> T best(List<T> items, Function<T, Score> score) {
        List<T> left = near(items, score, Score::brokenKinds, least -> least);
        left = near(left, score, Score::voltageBreach, least -> ALIKE_VOLTAGE_BREACH * least);
        left = near(left, score, Score::ratingBreach, least -> ALIKE_RATING_BREACH * least);
        left = near(left, score, Score::shortfall, least -> least);
        List<T> alike = near(left, score, Score::cost, least -> least + alikeCost);
        alike = near(alike, score, Score::lostKwh, least -> least + alikeKwh);
        double smallest =
                alike.stream().map(score).mapToDouble(Score::size).min().orElseThrow();
        // Among changes of one size, nothing is gained by giving up any cost.
        left = left.stream()
                .filter(item -> score.apply(item).size() == smallest)
                .toList();
        left = near(left, score, Score::cost, least -> least + alikeCost);
        left = near(left, score, Score::breach, least -> least);
        left = near(left, score, Score::cost, least -> least + 1e-6 * alikeCost);
        return near(left, score, Score::lostKwh, least -> least).get(0);
    }

    /** All the items, the best first. */
    <T> List<T> sorted(List<T> items, Function<T, Score> score) {
        List<T> left = new ArrayList<>(items);
        List<T> sorted = new ArrayList<>();
        while (!left.isEmpty()) {
            sorted.add(best(left, score));
            left.remove(sorted.get(sorted.size() - 1));
        }
        return sorted;
    }

    /** Whether a further change is worth making. It must rank higher, and do so by keeping more limits or by saving solar. */
    boolean helps(Score changed, Score before) {
        return !changed.equals(before)
                && best(List.of(before, changed), each -> each).equals(changed)
                && (changed.breach() < before.breach()
                        || changed.shortfall() < before.shortfall()
                        || changed.lostKwh() < before.lostKwh() - alikeKwh);
    }

    /** Whether a limit is broken, or enough solar is lost for a remedy to show a gain. */
    boolean leavesRoom(Score score) {
        return score.brokenKinds() > 0 || score.shortfall() > 0 || score.lostKwh() > alikeKwh;
    }

    private static <T> List<T> near(
            List<T> items, Function<T, Score> score, ToDoubleFunction<Score> measure, DoubleUnaryOperator most) {
        double bound = most.applyAsDouble(
                items.stream().map(score).mapToDouble(measure).min().orElseThrow());
        return items.stream()
                .filter(item -> measure.applyAsDouble(score.apply(item)) <= bound)
                .toList();
    }
}
