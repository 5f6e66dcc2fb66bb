package org.fairfeeder.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fairfeeder.result.Result;
import org.fairfeeder.result.Site;

/** Neighbouring buses that share one voltage on the map. Each is its own zone unless the page would be too large. */
final class Zones {
    private static final int MOST_VOLTAGES = 950_000;

    /** Past this, only the first bus of each zone is drawn. */
    private static final int MOST_DRAWN = 12_000;

    final int[] ofBus;

    /** The number on the map of each bus, or of the one that stands for it. */
    final int[] drawnAs;

    final List<Integer> phases;
    final int count;

    private final int[] cellOfSite;

    /** For a number of maps: one for each scenario and step of the slider. */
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

    /** By step, phase and zone, the voltage that is nearest to a limit or furthest past one; NaN where none has a limit. */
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
