package org.fairfeeder.internal.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairfeeder.internal.network.linear.Feeders;
import org.fairfeeder.internal.network.linear.Nodes;
import org.fairfeeder.internal.network.sparse.BlockPattern;
import org.fairfeeder.internal.network.sparse.SparseRows;

/**
 * Divides the limits of a town among its local areas and its trunk. If a transformer's streets have areas of their own, its
 * area keeps only the limits of the transformer and its busbar. Immutable.
 */
public final class TownPlan {
    /** The area of a limit that lies on the trunk, or in an area with no homes. */
    public static final int TRUNK = -1;

    /** A gradient within an area takes in this many nodes of the trunk: about those of the next three buses. */
    private static final int NODES_OF_TRUNK = 9;

    /** The work on an area grows with the cube of its size. So a transformer with more homes is also divided by street. */
    private static final int MOST_HOMES = 48;

    public final List<LocalArea> areas = new ArrayList<>();

    /** For each limit, its index in {@link #areas}, or {@link #TRUNK}. */
    public final int[] areaOfLimit;

    /** The homes of each area, while the plan is being made. */
    private final List<List<Integer>> homes = new ArrayList<>();

    // Areas by the number that the layout gives them, and the areas of streets by their feeders.
    private final Map<Integer, Integer> ofWholeArea = new HashMap<>();
    private final Map<Integer, Integer> ofFeeder = new HashMap<>();

    TownPlan(Grid grid) {
        Layout layout = grid.layout;
        Nodes nodes = layout.reduced.reduction.energised.nodes;
        layout.homesByArea.forEach((area, members) -> {
            ofWholeArea.put(area, homes.size());
            homes.add(members);
            if (members.size() > MOST_HOMES) {
                addStreets(
                        members,
                        layout.feeders,
                        home -> nodes.bus(layout.ports.get(home).bus()));
            }
        });
        IntUnaryOperator ofBus = bus ->
                ofFeeder.getOrDefault(layout.feeders.of(bus), ofWholeArea.getOrDefault(layout.areas.of(bus), TRUNK));
        // A limit between two buses belongs to the one that is further from the source, which has the higher number.
        areaOfLimit = grid.limits().stream()
                .mapToInt(limit -> limit.site().buses().stream()
                        .mapToInt(nodes::bus)
                        .map(ofBus)
                        .max()
                        .orElse(TRUNK))
                .toArray();

        PowerFlow flow = grid.newPowerFlow();
        flow.solve(Loads.constantPower(grid.homeCount()), grid.noLoadState(0));
        List<SparseRows> touched =
                homes.stream().map(unused -> new SparseRows()).toList();
        for (int limit = 0; limit < areaOfLimit.length; limit++) {
            if (areaOfLimit[limit] != TRUNK) {
                flow.addExcessTerms(limit, touched.get(areaOfLimit[limit]));
            }
        }
        for (int area = 0; area < homes.size(); area++) {
            int[] members = homes.get(area).stream().mapToInt(Integer::intValue).toArray();
            int[] near = IntStream.concat(
                            Arrays.stream(touched.get(area).nodes()),
                            Arrays.stream(members).flatMap(layout.reduced::nodesOf))
                    .toArray();
            BlockPattern.Part part = layout.reduced.reduction.pattern.partNear(near, NODES_OF_TRUNK);
            areas.add(new LocalArea(members, outsideVPerKw(flow, members), part));
        }
    }

    /** Adds an area for each street of a large transformer, or for a few short streets together. */
    private void addStreets(List<Integer> members, Feeders feeders, IntUnaryOperator busOfHome) {
        Map<Integer, List<Integer>> streets = members.stream()
                .filter(home -> !feeders.isBusbar(busOfHome.applyAsInt(home)))
                .collect(Collectors.groupingBy(
                        home -> feeders.of(busOfHome.applyAsInt(home)), TreeMap::new, Collectors.toList()));
        List<Integer> open = List.of();
        for (Map.Entry<Integer, List<Integer>> street : streets.entrySet()) {
            if (open.isEmpty() || open.size() + street.getValue().size() > MOST_HOMES) {
                open = new ArrayList<>();
                homes.add(open);
            }
            open.addAll(street.getValue());
            ofFeeder.put(street.getKey(), homes.size() - 1);
        }
    }

    private static double outsideVPerKw(PowerFlow flow, int[] members) {
        double[] weights = new double[flow.homeVoltageV().length];
        double[] perKw = new double[weights.length];
        weights[members[0]] = 1;
        flow.voltageGradient(weights, perKw);
        for (int home : members) {
            perKw[home] = 0;
        }
        double squares = 0;
        for (double each : perKw) {
            squares += each * each;
        }
        return Math.sqrt(squares);
    }
}
