package org.fairfeeder.internal.coordination.fairness;

/** Every home gives up a fraction of its own, so the curtailment can go wherever it costs least. */
final class Efficient extends Proportional {
    @Override
    public boolean isShared() {
        return false;
    }
}
