package org.fairfeeder.internal.network;

import org.fairfeeder.internal.network.sparse.BlockPattern;

/** The homes behind one distribution transformer, or on some of its streets. They reach the rest of a town at one bus. Immutable. */
public final class LocalArea {
    public final int[] homes;

    /**
     * How much the homes elsewhere move this area's voltage: the root of the sum of the squares of their effects, in volts
     * for each kW. It is measured with no load.
     */
    public final double outsideVPerKw;

    final BlockPattern.Part part;

    LocalArea(int[] homes, double outsideVPerKw, BlockPattern.Part part) {
        this.homes = homes;
        this.outsideVPerKw = outsideVPerKw;
        this.part = part;
    }
}
