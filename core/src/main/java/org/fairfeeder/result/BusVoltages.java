package org.fairfeeder.result;

import java.util.List;

/** A schedule's voltage at every place that has a voltage limit. They are worked out on request, since they can be very many. */
public interface BusVoltages {
    /** Each bus and phase. One that is measured to more than one neutral is there more than once. */
    List<Site> sites();

    /** For each of some intervals, the voltage at each site. */
    double[][] voltagesV(int... intervals);
}
