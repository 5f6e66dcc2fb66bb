package org.fairfeeder.result;

/**
 * PV energy lost, by cause. Each cause counts only what it takes beyond those before it.
 *
 * @param inverterKwh because the inverter's kVA is too small for the PV and its reactive power, or by Volt-Watt
 * @param exportLimitKwh because of the connection's export limit, or the scenario's fixed one
 * @param negativePriceKwh because the home gives up export that it would have to pay for
 * @param ruleKwh to keep the network's limits, as the rule shares it
 */
public record Curtailed(double inverterKwh, double exportLimitKwh, double negativePriceKwh, double ruleKwh) {
    /** All four. */
    public double totalKwh() {
        return inverterKwh + exportLimitKwh + negativePriceKwh + ruleKwh;
    }
}
