package org.fairfeeder.internal.home;

import org.fairfeeder.model.Home;

/** What a home uses. It is never shed or moved. */
record Demand(Home home) implements Device {
    @Override
    public double idleKw(int t) {
        return home.demandKw().get(t);
    }

    @Override
    public double kvar(int t) {
        return home.demandKvar(t);
    }
}
