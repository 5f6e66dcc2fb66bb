package org.fairfeeder.result;

import java.util.List;

/**
 * A schedule's voltage at every place that has a voltage limit. The voltages are worked out on request, because there
 * can be very many.
 */
public interface BusVoltages {
    /** Each bus and phase. A phase that is measured to more than one neutral is listed once for each neutral. */
    List<Site> sites();

    /** For each of some intervals, the voltage at each site. */
    double[][] voltagesV(int... intervals);
}
