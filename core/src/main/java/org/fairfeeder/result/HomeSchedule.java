package org.fairfeeder.result;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.fairfeeder.model.Series;

/**
 * One home, interval by interval.
 *
 * @param pvKw the PV power produced
 * @param curtailedKw the PV power lost: the sum of the next four and of {@code disconnectedKw}, whose causes are as in {@link Curtailed}
 * @param inverterCurtailedKw lost to the inverter's kVA or its Volt-Watt curve
 * @param limitCurtailedKw lost to an export limit
 * @param priceCurtailedKw given up at a negative feed-in price
 * @param ruleCurtailedKw lost to the rule
 * @param batteryKw positive when charging
 * @param socKwh stored at the interval's end
 * @param gridKw positive when importing
 * @param qKvar the PV inverter's reactive power, positive when injecting
 * @param voltageV phase to neutral; the mean, for a home on several phases
 * @param disconnectedKw the PV power lost while the inverter is disconnected, as a mean over the interval
 * @param connectedShare the share of the interval for which the inverter is connected, from 0 to 1
 * @param flexibleKw what the flexible loads draw together. It is part of {@code gridKw}
 * @param loadsKw what the flexible loads of each name draw, in the home's order
 */
public record HomeSchedule(
        Series pvKw,
        Series curtailedKw,
        Series inverterCurtailedKw,
        Series limitCurtailedKw,
        Series priceCurtailedKw,
        Series ruleCurtailedKw,
        Series batteryKw,
        Series socKwh,
        Series gridKw,
        Series qKvar,
        Series voltageV,
        Series disconnectedKw,
        Series connectedShare,
        Series flexibleKw,
        Map<String, Series> loadsKw) {
    /** Copies the map. */
    public HomeSchedule {
        loadsKw = Collections.unmodifiableMap(new LinkedHashMap<>(loadsKw));
    }

    /** The schedule of a home that has no flexible loads, and whose inverter stays connected. */
    public HomeSchedule(
            Series pvKw,
            Series curtailedKw,
            Series inverterCurtailedKw,
            Series limitCurtailedKw,
            Series priceCurtailedKw,
            Series ruleCurtailedKw,
            Series batteryKw,
            Series socKwh,
            Series gridKw,
            Series qKvar,
            Series voltageV) {
        this(
                pvKw,
                curtailedKw,
                inverterCurtailedKw,
                limitCurtailedKw,
                priceCurtailedKw,
                ruleCurtailedKw,
                batteryKw,
                socKwh,
                gridKw,
                qKvar,
                voltageV,
                Series.constant(pvKw.size(), 0),
                Series.constant(pvKw.size(), 1),
                Series.constant(pvKw.size(), 0),
                Map.of());
    }
}
