package org.fairfeeder.internal.grid;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.fairfeeder.model.Network;
import org.fairfeeder.model.Source;
import org.fairfeeder.result.LimitKind;

/** The limits of a {@link BalancedGrid}, sorted into families, each with the node or line that it is about. */
final class LimitTable {
    final List<Limit> limits;

    /** The node of a voltage limit, or the line of a current limit. */
    final int[] element;

    /** Family f holds the limits from {@code familyStart[f]} up to {@code familyStart[f + 1]}. */
    final int[] familyStart;

    private record Member(Limit limit, int element) {}

    LimitTable(Network network, String[] busName, int[] nodeFeeder, int[] lineFrom, int[] lineTo) {
        int sourceNode = busName.length - 1;
        SortedMap<Integer, List<Member>> families = new TreeMap<>();
        for (int node = 0; node <= sourceNode; node++) {
            boolean fixed = node == sourceNode;
            Limit high = Limit.voltage(LimitKind.MAX_VOLTAGE, busName[node], network.maxVoltageV(), fixed);
            Limit low = Limit.voltage(LimitKind.MIN_VOLTAGE, busName[node], network.minVoltageV(), fixed);
            add(families, nodeFeeder[node], high, node);
            add(families, nodeFeeder[node], low, node);
        }
        for (int line = 0; line < lineFrom.length; line++) {
            int feeder = nodeFeeder[Math.min(lineFrom[line], lineTo[line])];
            add(families, feeder, Limit.current(network.lines().get(line)), line);
        }
        Source source = network.source();
        String place = "bus " + source.bus();
        int feeder = nodeFeeder[sourceNode];
        add(families, feeder, Limit.power(LimitKind.SOURCE_IMPORT, place, source.maxImportKw()), sourceNode);
        add(families, feeder, Limit.power(LimitKind.SOURCE_EXPORT, place, source.maxExportKw()), sourceNode);
        add(families, feeder, Limit.power(LimitKind.SOURCE_REACTIVE, place, source.maxReactiveKvar()), sourceNode);

        List<Member> members = new ArrayList<>();
        familyStart = new int[families.size() + 1];
        int family = 0;
        for (List<Member> each : families.values()) {
            members.addAll(each);
            familyStart[++family] = members.size();
        }
        limits = members.stream().map(Member::limit).toList();
        element = members.stream().mapToInt(Member::element).toArray();
    }

    @SuppressWarnings("EnumOrdinal") // only to sort within this process
    private static void add(Map<Integer, List<Member>> families, int feeder, Limit limit, int element) {
        if (Double.isFinite(limit.bound())) {
            int key = feeder * LimitKind.values().length + limit.kind().ordinal();
            families.computeIfAbsent(key, unused -> new ArrayList<>()).add(new Member(limit, element));
        }
    }
}
