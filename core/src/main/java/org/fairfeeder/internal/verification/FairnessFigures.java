package org.fairfeeder.internal.verification;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.fairfeeder.result.Fairness;
import org.fairfeeder.result.HomeResult;

/** Works out the figures of {@link Fairness}. */
final class FairnessFigures {
    /** In an interval, a total curtailment below this many kW counts as none. */
    private static final double LEAST_KW = 1e-3;

    private FairnessFigures() {}

    static Fairness of(List<HomeResult> homes, int intervals) {
        List<Integer> curtailing = new ArrayList<>();
        double variations = 0;
        for (int t = 0; t < intervals; t++) {
            int interval = t;
            if (homes.stream().mapToDouble(home -> imposedKw(home, interval)).sum() > LEAST_KW) {
                curtailing.add(t);
                variations += variation(homes, t);
            }
        }
        Moments curtailed = new Moments();
        Moments share = new Moments();
        Moments exported = new Moments();
        HomeResult worstOff = null;
        for (HomeResult home : homes) {
            double lostKw = 0;
            double exportedKw = 0;
            for (int t : curtailing) {
                lostKw += imposedKw(home, t);
                exportedKw += Math.max(
                        0, home.exportableKw(t) - home.schedule().curtailedKw().get(t));
            }
            if (lostKw + exportedKw > LEAST_KW) {
                curtailed.add(lostKw);
                share.add(lostKw / (lostKw + exportedKw));
                exported.add(exportedKw);
            }
            if (lostKw > 0 && (worstOff == null || home.curtailedShare() > worstOff.curtailedShare())) {
                worstOff = home;
            }
        }
        OptionalDouble none = OptionalDouble.empty();
        OptionalDouble mean = curtailing.isEmpty() ? none : OptionalDouble.of(variations / curtailing.size());
        return new Fairness(none, mean, curtailed.jain(), share.jain(), exported.jain(), Optional.ofNullable(worstOff));
    }

    /**
     * A home's curtailment, without what it gives up at a negative price. That part is the home's own choice, so it
     * does not count towards fairness.
     */
    private static double imposedKw(HomeResult home, int t) {
        return home.schedule().curtailedKw().get(t)
                - home.schedule().priceCurtailedKw().get(t);
    }

    /**
     * The coefficient of variation of curtailment, which is the standard deviation divided by the mean. Its square is
     * 1/J − 1, where J is Jain's index.
     */
    private static double variation(List<HomeResult> homes, int t) {
        Moments moments = new Moments();
        for (HomeResult home : homes) {
            if (home.home().pvKw().get(t) > 0) {
                moments.add(imposedKw(home, t));
            }
        }
        return Math.sqrt(Math.max(0, 1 / moments.jain().orElse(1) - 1));
    }

    private static final class Moments {
        private int count;
        private double sum;
        private double squares;

        void add(double value) {
            count++;
            sum += value;
            squares += value * value;
        }

        /** Jain's index. It is 1 if all values are zero, because the homes are then treated equally. */
        OptionalDouble jain() {
            double index = sum > 1e-9 ? sum * sum / (count * squares) : 1;
            return count == 0 ? OptionalDouble.empty() : OptionalDouble.of(index);
        }
    }
}
