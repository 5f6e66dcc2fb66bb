package org.fairfeeder.planning;

import java.util.Optional;
import org.fairfeeder.result.HomeResult;
import org.fairfeeder.result.LimitKind;
import org.fairfeeder.result.Margin;
import org.fairfeeder.result.Reading;
import org.fairfeeder.result.Result;
import org.fairfeeder.result.Status;
import org.fairfeeder.result.Totals;
import org.fairfeeder.result.Violation;

/**
 * What advice keeps of one verified schedule.
 *
 * @param missesCap whether the scenario has a cap on loss that the schedule does not keep
 * @param worstHome the home that loses the largest share of its solar, if any loses some
 * @param worstShare that share, from 0 to 1
 * @param lowMarginV how far the voltage stays above its lower limit, where it comes nearest. It is negative if that limit is broken
 * @param worstBreach the limit that is broken by most, if any is
 */
public record Figures(
        Status status,
        boolean missesCap,
        Totals totals,
        Optional<String> worstHome,
        double worstShare,
        double lowMarginV,
        Optional<Reading> worstBreach) {
    /** A smaller share is 0.0% when it is shown. */
    private static final double LEAST_SHARE = 5e-4;

    /** The figures of a result. */
    public static Figures of(Result result) {
        Optional<HomeResult> worst = result.fairness().worstOff().filter(home -> home.curtailedShare() >= LEAST_SHARE);
        return new Figures(
                result.status(),
                result.missesCap(),
                result.totals(),
                worst.map(home -> home.home().name()),
                worst.map(HomeResult::curtailedShare).orElse(0.0),
                result.margins().stream()
                        .map(Margin::nearest)
                        .filter(reading -> reading.kind() == LimitKind.MIN_VOLTAGE)
                        .mapToDouble(reading -> -reading.excess())
                        .findFirst()
                        .orElseThrow(),
                result.violations().stream().map(Violation::worst).findFirst());
    }

    /** A word or two on the limits: "kept", "broken" or "cap missed". */
    public String verdict() {
        return status != Status.FEASIBLE ? "broken" : missesCap ? "cap missed" : "kept";
    }

    /** Whether every limit of the network is kept, and any cap on loss. */
    public boolean keepsLimits() {
        return status == Status.FEASIBLE && !missesCap;
    }
}
