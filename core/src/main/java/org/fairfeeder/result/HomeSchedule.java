package org.fairfeeder.result;

import org.fairfeeder.model.Series;

/**
 * One home, interval by interval.
 *
 * @param pvKw the PV power produced
 * @param curtailedKw the PV power lost: the sum of the next four, whose causes are as in {@link Curtailed}
 * @param inverterCurtailedKw lost to the inverter's kVA or its Volt-Watt curve
 * @param limitCurtailedKw lost to an export limit
 * @param priceCurtailedKw given up at a negative feed-in price
 * @param ruleCurtailedKw lost to the rule
 * @param batteryKw positive when charging
 * @param socKwh stored at the interval's end
 * @param gridKw positive when importing
 * @param qKvar the PV inverter's reactive power, positive when injecting
 * @param voltageV phase to neutral; the mean, for a home on several phases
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
        Series voltageV) {}
