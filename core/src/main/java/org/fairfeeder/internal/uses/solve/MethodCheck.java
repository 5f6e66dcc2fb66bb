package org.fairfeeder.internal.uses.solve;

import java.util.stream.IntStream;
import org.fairfeeder.internal.prices.Prices;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Home;
import org.fairfeeder.options.Method;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.text.Text;

/** Finds what a method cannot express. */
public final class MethodCheck {
    private MethodCheck() {}

    /**
     * Refuses a case or a scenario that the method cannot express.
     *
     * @throws IllegalArgumentException with the feature
     */
    public static void require(Case input, Scenario scenario, Method method) {
        if (method == Method.PAPER && scenario.maxLoss().isPresent()) {
            throw new IllegalArgumentException("the paper's method cannot cap each home's loss. Use the exact method.");
        }
        require(input, method);
    }

    /**
     * Refuses a case that the method cannot express.
     *
     * @throws IllegalArgumentException with the home and the feature
     */
    public static void require(Case input, Method method) {
        Prices[] prices = method == Method.PAPER ? Prices.ofHomes(input) : new Prices[0];
        for (int h = 0; h < prices.length; h++) {
            Home home = input.homes().get(h);
            Prices own = prices[h];
            String cannot = ", which the paper's method cannot express. Use the exact method.";
            if (home.controlled() && home.hybrid()) {
                throw new IllegalArgumentException(
                        "home " + Text.quoted(home.name()) + " has a hybrid inverter" + cannot);
            } else if (home.controlled() && !own.convex) {
                int t = IntStream.range(0, own.intervals())
                        .filter(each -> !own.isConvex(each))
                        .findFirst()
                        .orElseThrow();
                throw new IllegalArgumentException(
                        "at " + input.horizon().time(t) + ", home " + Text.quoted(home.name()) + " has "
                                + (own.importPrice[t] < 0
                                        ? "a negative import price"
                                        : "a feed-in price above its import price")
                                + cannot);
            }
        }
    }
}
