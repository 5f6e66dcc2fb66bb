package org.fairfeeder.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fairfeeder.result.Result;
import org.fairfeeder.result.Site;

/**
 * Groups neighbouring buses into zones that show one voltage on the map. Each bus is its own zone, unless the page
 * would be too large.
 */
final class Zones {
    private static final int MOST_VOLTAGES = 950_000;

    /** If the network has more buses than this, only the first bus of each zone is drawn. */
    private static final int MOST_DRAWN = 12_000;

    final int[] ofBus;

    /** Each bus's number on the map. A bus that is not drawn has the number of the bus that represents its zone. */
    final int[] drawnAs;

    final List<Integer> phases;
    final int count;

    private final int[] cellOfSite;

    /**
     * Chooses zones so that the voltages of all the maps fit in the page. There is one map for each scenario and each
     * step of the slider.
     */
    Zones(Topology topology, List<Site> sites, int maps) {
        phases = sites.stream().map(Site::phase).distinct().sorted().toList();
        int buses = topology.buses.size();
        int most = Math.min(MOST_DRAWN, MOST_VOLTAGES / Math.max(1, maps * phases.size()));
        int size = (buses + most - 1) / Math.max(1, most);
        int[] gathered = new int[buses];
        for (int bus = buses - 1; bus >= 0; bus--) {
            if (++gathered[bus] < size && topology.parent[bus] >= 0) {
                gathered[topology.parent[bus]] += gathered[bus];
            }
        }
        ofBus = new int[buses];
        int zones = 0;
        for (int bus = 0; bus < buses; bus++) {
            ofBus[bus] = gathered[bus] >= size || topology.parent[bus] < 0 ? zones++ : ofBus[topology.parent[bus]];
        }
        count = zones;
        drawnAs = buses > MOST_DRAWN ? ofBus : IntStream.range(0, buses).toArray();
        cellOfSite = sites.stream()
                .mapToInt(site -> phases.indexOf(site.phase()) * count
                        + ofBus[Math.max(0, topology.indexOf(site.buses().get(0)))])
                .toArray();
    }

    /**
     * Returns a voltage for each step, phase and zone, in volts. It is the zone's voltage that is nearest to a limit,
     * or furthest past a limit. It is NaN if no voltage of that phase and zone has a limit.
     */
    float[] voltages(Result result, int[] intervals) {
        double middleV = (result.input().network().minVoltageV()
                        + result.input().network().maxVoltageV())
                / 2;
        float[] cells = new float[intervals.length * phases.size() * count];
        Arrays.fill(cells, Float.NaN);
        double[][] volts = result.busVoltages().voltagesV(intervals);
        for (int step = 0; step < intervals.length; step++) {
            for (int site = 0; site < cellOfSite.length; site++) {
                int cell = step * phases.size() * count + cellOfSite[site];
                if (!(Math.abs(cells[cell] - middleV) >= Math.abs(volts[step][site] - middleV))) {
                    cells[cell] = (float) volts[step][site];
                }
            }
        }
        return cells;
    }
}
