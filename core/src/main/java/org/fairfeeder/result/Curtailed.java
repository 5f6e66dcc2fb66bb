package org.fairfeeder.result;

/**
 * PV energy lost, by cause. Each cause counts only the loss beyond that of the causes listed before it.
 *
 * @param inverterKwh because the inverter's kVA is too small for the PV and its reactive power, or by Volt-Watt
 * @param exportLimitKwh because of the connection's export limit, or the scenario's fixed one
 * @param negativePriceKwh because the home gives up export that it would have to pay for
 * @param ruleKwh to keep the network's limits, as the rule shares it
 * @param disconnectedKwh because the inverter is disconnected by over-voltage for a share of the time
 */
public record Curtailed(
        double inverterKwh, double exportLimitKwh, double negativePriceKwh, double ruleKwh, double disconnectedKwh) {
    /** The losses of inverters that stay connected. */
    public Curtailed(double inverterKwh, double exportLimitKwh, double negativePriceKwh, double ruleKwh) {
        this(inverterKwh, exportLimitKwh, negativePriceKwh, ruleKwh, 0);
    }

    /** The total of all causes. */
    public double totalKwh() {
        return inverterKwh + exportLimitKwh + negativePriceKwh + ruleKwh + disconnectedKwh;
    }
}
