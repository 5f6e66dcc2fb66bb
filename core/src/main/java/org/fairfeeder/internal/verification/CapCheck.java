package org.fairfeeder.internal.verification;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.fairfeeder.internal.prices.Prices;
import org.fairfeeder.model.Ledger;
import org.fairfeeder.model.LossMeasure;
import org.fairfeeder.model.LossTotals;
import org.fairfeeder.result.CapResult;
import org.fairfeeder.result.HomeResult;
import org.fairfeeder.text.Text;

/** Checks a cap on loss against the homes' own accounts, and says why it is missed. */
final class CapCheck {
    /** A home with no benefit may lose the typical price of this much energy. */
    private static final double NOTHING_KWH = 0.01;

    private final List<HomeResult> homes;
    private final Ledger ledger;
    private final LossMeasure measure;
    private final double nothing;

    /** The homes are the controlled ones, and the ledger has their totals with this result. */
    CapCheck(List<HomeResult> homes, Ledger ledger, LossMeasure measure, Prices prices) {
        this.homes = homes;
        this.ledger = ledger;
        this.measure = measure;
        nothing = NOTHING_KWH * (measure == LossMeasure.MONEY ? prices.scale : 1);
    }

    private LossTotals totals(HomeResult home) {
        return Objects.requireNonNull(ledger.entries().get(home.home().name())).totals();
    }

    /** How far a home is above a cap, in multiples of its tolerance. */
    private double excess(HomeResult home, double cap) {
        LossTotals totals = totals(home);
        return totals.stake(measure) > 0
                ? (totals.share(measure) - cap) / CapResult.TOLERANCE
                : home.losses().lost(measure) / nothing;
    }

    /** An empty cap stands for the least share, which is whatever the schedule reaches. */
    CapResult against(OptionalDouble given, boolean played, boolean timedOut) {
        double worstShare = Math.max(
                0,
                homes.stream()
                        .mapToDouble(home -> totals(home).share(measure))
                        .max()
                        .orElse(0));
        double cap = given.orElse(worstShare);
        Optional<HomeResult> worst = homes.stream()
                .filter(home -> totals(home).stake(measure) > 0 || excess(home, cap) > 1)
                .max(Comparator.comparingDouble(home -> excess(home, cap)));
        Optional<String> missed =
                worst.filter(home -> excess(home, cap) > 1).map(home -> explain(home, cap, played, timedOut));
        return new CapResult(
                measure,
                cap,
                missed.isEmpty(),
                worstShare,
                worst.map(home -> home.home().name()),
                missed,
                homes.stream()
                        .anyMatch(home ->
                                totals(home).stake(measure) > home.losses().stake(measure) + nothing));
    }

    /** Says who is above a cap that is missed, and what would help. */
    private String explain(HomeResult home, double cap, boolean played, boolean timedOut) {
        LossTotals totals = totals(home);
        String missed = "The cap of " + percent(cap) + " is not kept. Home "
                + Text.quoted(home.home().name());
        if (totals.stake(measure) <= 0) {
            return missed + " has no benefit from its equipment, but pays " + Text.fixed(home.billChange(), 2)
                    + " more, because the network needs its devices. Pay it for that service, or set controlled to false for it.";
        }
        String loses = missed + " loses " + percent(totals.share(measure)) + " of its " + measure.noun() + ". ";
        double earlier = (totals.lost(measure) - home.losses().lost(measure)) / totals.stake(measure);
        if (earlier > cap && !played) {
            return loses
                    + "The earlier days of the ledger alone put it above the cap, so it loses as little as it can now.";
        } else if (played) {
            return loses
                    + "The cap may be out of reach, or the forecasts may have been wrong. Run 'solve' on the same case to see which.";
        } else if (timedOut) {
            return loses + "The time limit ended the search, so a lower loss may be possible. Allow more time.";
        }
        double ownKwh = home.curtailed().inverterKwh() + home.curtailed().exportLimitKwh();
        boolean own = measure == LossMeasure.SOLAR && ownKwh > cap * totals.pvKwh();
        return loses + "The network's limits come first, and this is the least worst loss that was found. "
                + (own
                        ? "Its own inverter and export limit take more than the cap. Cap the loss in money, or give"
                        : "Give")
                + " a cap of at least " + percent(Math.ceil(1000 * totals.share(measure)) / 1000) + ".";
    }

    private static String percent(double share) {
        return Text.plain(Math.rint(1000 * share) / 10) + "%";
    }
}
