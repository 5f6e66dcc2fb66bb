package org.fairfeeder.formats.internal.meter;

import org.fairfeeder.formats.internal.Notices;
import org.fairfeeder.formats.internal.Roll;
import org.fairfeeder.text.Text;

/** Warns of profiles that are implausible for a home, and names the likely cause. */
public final class Plausibility {
    static final double MOST_KW = 100;
    private static final double LEAST_PEAK_KW = 0.02;

    private Plausibility() {}

    /**
     * Checks every meter. The size of the power is checked only for households, and not for the loads of a
     * medium-voltage network.
     */
    public static void check(MeterReader.Outcome read, boolean households, Notices notices) {
        Roll warnings = new Roll();
        boolean[] night = new boolean[read.horizon().count()];
        for (int t = 0; t < night.length; t++) {
            night[t] = read.horizon().time(t).local().plusHours(1).getHour() < 3
                    && read.horizon().intervalHours() <= 2;
        }
        read.meters().forEach((name, meter) -> {
            double demandKw = 0;
            double pvKw = 0;
            double darkKw = 0;
            for (int t = 0; t < night.length; t++) {
                demandKw = Math.max(demandKw, meter.demandKw[t]);
                pvKw = Math.max(pvKw, meter.pvKw[t]);
                darkKw = Math.max(darkKw, night[t] ? meter.pvKw[t] : 0);
            }
            double peakKw = Math.max(demandKw, pvKw);
            if (households && peakKw > MOST_KW) {
                warnings.add(
                        meter.place,
                        name + " at " + Text.fixed(peakKw, 0) + " kW",
                        "a home peaks above " + Text.plain(MOST_KW) + " kW",
                        "Check whether the values are in W or Wh, or are a meter's running total");
            } else if (households
                    && peakKw > 0
                    && peakKw < LEAST_PEAK_KW
                    && night.length * read.horizon().intervalHours() >= 23) {
                warnings.add(
                        meter.place,
                        name,
                        "a home never passes " + Text.plain(LEAST_PEAK_KW) + " kW",
                        "Check whether the values are in MW, or are in kW and were read as W");
            }
            if (darkKw > 0.05 && darkKw > 0.05 * pvKw) {
                warnings.add(
                        meter.place,
                        name,
                        "a home has PV around midnight",
                        "Check whether the times are in UTC, or demand and PV are swapped, or a battery's export is counted as PV");
            }
        });
        warnings.call(notices::warning);
    }
}
