package org.fairfeeder.fleet;

import java.time.LocalDate;
import java.util.BitSet;
import java.util.OptionalDouble;
import org.fairfeeder.model.LossMeasure;
import org.fairfeeder.model.LossTotals;
import org.fairfeeder.result.HomeResult;

/** A home's energies and money, over some days. */
final class HomeSums {
    /** A smaller change in a bill is 0.00 when it is shown. */
    static final double LEAST_CHANGE = 0.005;

    /** The days of the year that have a result. */
    final BitSet dates = new BitSet();

    LossTotals losses = LossTotals.NONE;
    double importedKwh;
    double exportedKwh;
    double curtailedKwh;
    double disconnectedKwh;
    double bill;
    double exportingHours;
    boolean controlled;
    private double unrestrictedHours;

    void add(LocalDate day, HomeResult home, double intervalHours) {
        dates.set(day.getDayOfYear());
        losses = losses.plus(home.losses());
        importedKwh += home.importedKwh();
        exportedKwh += home.exportedKwh();
        curtailedKwh += home.curtailed().totalKwh();
        disconnectedKwh += home.curtailed().disconnectedKwh();
        bill += home.bill();
        exportingHours += intervalHours * home.exportingIntervals();
        unrestrictedHours += intervalHours * home.unrestrictedIntervals();
        controlled = home.home().controlled();
    }

    /** The share of its PV energy that it loses. */
    double share() {
        return losses.share(LossMeasure.SOLAR);
    }

    boolean worseThanNoEquipment() {
        return losses.loss() - losses.benefit() > LEAST_CHANGE;
    }

    OptionalDouble unrestrictedShare() {
        return exportingHours > 0 ? OptionalDouble.of(unrestrictedHours / exportingHours) : OptionalDouble.empty();
    }
}
