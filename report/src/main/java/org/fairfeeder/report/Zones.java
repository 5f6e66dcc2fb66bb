package org.fairfeeder.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fairfeeder.result.Site;

/**
 * Groups neighbouring buses into zones that show one voltage on the map. Each bus is its own zone, unless the page
 * would be too large. A zone never spans two areas or two voltage levels. A cell is one phase of a zone that has a
 * voltage limit.
 */
final class Zones {
    static final int MOST_VOLTAGES = 1_200_000;

    /** If the network has more buses than this, only the first bus of each zone is drawn. */
    private static final int MOST_DRAWN = 12_000;

    /** The same limit for a page that is grouped by transformer, and so draws only a part of the network at once. */
    private static final int MOST_DRAWN_IN_PARTS = 40_000;

    final int[] ofBus;

    /** Each bus's number on the map. A bus that is not drawn has the number of the bus that represents its zone. */
    final int[] drawnAs;

    final int[] busOfSite;
    final int[] cellOfSite;

    /** Each cell as its zone and phase, in the order of the zones. */
    private final long[] cells;

    private final Topology topology;
    private final Areas areas;

    /**
     * Chooses zones so that the voltages of all the maps fit in the page. There is one map for each scenario and each
     * step of the slider.
     */
    Zones(Topology topology, Areas areas, List<Site> sites, int maps) {
        this.topology = topology;
        this.areas = areas;
        int buses = topology.buses.size();
        int mostDrawn = areas.areSeveral() ? MOST_DRAWN_IN_PARTS : MOST_DRAWN;
        busOfSite = sites.stream().mapToInt(areas::busOf).toArray();
        ofBus = new int[buses];
        long[] keys = new long[sites.size()];
        long[] distinct;
        int size = (buses + mostDrawn - 1) / mostDrawn;
        do {
            gather(size);
            Arrays.setAll(
                    keys,
                    site -> (long) ofBus[busOfSite[site]] << Integer.SIZE
                            | sites.get(site).phase());
            distinct = Arrays.stream(keys).sorted().distinct().toArray();
            size += 1 + size / 4;
        } while ((long) distinct.length * maps > MOST_VOLTAGES && size < 2 * buses);
        cells = distinct;
        cellOfSite = Arrays.stream(keys)
                .mapToInt(key -> Arrays.binarySearch(cells, key))
                .toArray();
        drawnAs = buses > mostDrawn ? ofBus : IntStream.range(0, buses).toArray();
    }

    /** Makes zones of about this many buses, from the ends of the network inwards. */
    private void gather(int size) {
        int[] gathered = new int[ofBus.length];
        for (int bus = ofBus.length - 1; bus >= 0; bus--) {
            if (++gathered[bus] < size && mayJoinParent(bus)) {
                gathered[topology.parent[bus]] += gathered[bus];
            }
        }
        int zones = 0;
        for (int bus = 0; bus < ofBus.length; bus++) {
            ofBus[bus] = gathered[bus] < size && mayJoinParent(bus) ? ofBus[topology.parent[bus]] : zones++;
        }
    }

    private boolean mayJoinParent(int bus) {
        int parent = topology.parent[bus];
        return parent >= 0
                && areas.ofBus[bus] == areas.ofBus[parent]
                && areas.levelOfBus[bus] == areas.levelOfBus[parent];
    }

    int cells() {
        return cells.length;
    }

    /** Adds the zones to the data of the buses. The cells of a zone run from its first cell to the next zone's. */
    Data addTo(Data buses) {
        int zones = Arrays.stream(ofBus).max().orElse(0) + 1;
        int[] firstCell = new int[zones + 1];
        Arrays.stream(cells).forEach(cell -> firstCell[(int) (cell >> Integer.SIZE) + 1]++);
        for (int zone = 0; zone < zones; zone++) {
            firstCell[zone + 1] += firstCell[zone];
        }
        return buses.put("zones", zones)
                .put("firstCell", firstCell)
                .put(
                        "cellPhase",
                        Arrays.stream(cells).mapToInt(cell -> (int) cell).toArray());
    }
}
