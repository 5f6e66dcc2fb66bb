package org.fairfeeder.result;

/**
 * The figures of a whole horizon.
 *
 * @param bills the sum of the homes' bills
 * @param gridCost the cost of drawing power at the source
 * @param wearCost the cost of the batteries' wear
 * @param pvAvailableKwh the PV energy before any curtailment
 * @param curtailed the PV energy lost
 * @param lossesKwh lost in the lines
 * @param minVoltageV the lowest at any bus and time
 * @param maxVoltageV the highest at any bus and time
 */
public record Totals(
        double bills,
        double gridCost,
        double wearCost,
        double pvAvailableKwh,
        Curtailed curtailed,
        double lossesKwh,
        double minVoltageV,
        double maxVoltageV) {

    /** The bills, the grid cost and the wear: what a coordinator minimises. */
    public double cost() {
        return bills + gridCost + wearCost;
    }

    /** The PV energy lost, for any reason. */
    public double curtailedKwh() {
        return curtailed.totalKwh();
    }
}
