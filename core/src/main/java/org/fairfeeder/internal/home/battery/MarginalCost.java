package org.fairfeeder.internal.home.battery;

/** Receives the marginal cost of a device's power in one interval, as linear pieces in rising order. */
@FunctionalInterface
public interface MarginalCost {
    /**
     * Adds the next piece. The marginal cost per kWh is {@code fromPrice} at {@code fromKw}, and rises by {@code pricePerKw}
     * for each kW up to {@code toKw}.
     */
    void piece(double fromKw, double toKw, double fromPrice, double pricePerKw);
}
