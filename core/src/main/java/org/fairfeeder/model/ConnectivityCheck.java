package org.fairfeeder.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.fairfeeder.internal.util.DisjointSets;
import org.fairfeeder.text.Text;

/** Finds what the source cannot reach. */
final class ConnectivityCheck {
    private ConnectivityCheck() {}

    static List<Problem> problems(BalancedNetwork network, List<Home> homes) {
        List<Problem> problems = new ArrayList<>();
        List<Line> lines = network.lines();
        Map<String, Integer> index = new HashMap<>();
        network.buses().forEach(bus -> index.put(bus, index.size()));
        DisjointSets joined = new DisjointSets(index.size());
        int loops = 0;
        for (Line line : lines) {
            loops += joined.join(index.getOrDefault(line.from(), 0), index.getOrDefault(line.to(), 0)) ? 0 : 1;
        }
        if (lines.size() > CaseCheck.MAX_LINES || loops > CaseCheck.MAX_LOOPS) {
            new FieldCheck(problems, Problem.Part.LINE, -1)
                    .fault(
                            "from",
                            "the network has " + lines.size() + " lines and " + loops + " loops",
                            "Give at most " + CaseCheck.MAX_LINES + " lines and " + CaseCheck.MAX_LOOPS + " loops");
        }
        if (!lines.isEmpty() && joined.size(0) == 1) {
            new FieldCheck(problems, Problem.Part.SETTINGS, -1)
                    .fault(
                            "network.source_bus",
                            "no line touches the source bus "
                                    + Text.quoted(network.source().bus()),
                            "Name a bus of the lines, such as "
                                    + Text.quoted(lines.get(0).from()));
        } else {
            islands(problems, lines, index, joined);
        }
        for (int i = 0; i < homes.size(); i++) {
            Home home = homes.get(i);
            if (!home.connection().equals(Connection.ALL_PHASES)) {
                refusePhases(home, new FieldCheck(problems, Problem.Part.HOME, i));
            }
            if (!index.containsKey(home.bus())) {
                new FieldCheck(problems, Problem.Part.HOME, i)
                        .fault(
                                "bus",
                                "home " + Text.quoted(home.name()) + " is on unknown bus " + Text.quoted(home.bus()),
                                "Name a bus at the end of a line, or add the line that reaches it");
            }
        }
        return problems;
    }

    static void refusePhases(Home home, FieldCheck check) {
        check.fault(
                "phases",
                "home " + Text.quoted(home.name()) + " has phases or a neutral, but the network is balanced",
                "Leave them blank, or import a network that has phases");
    }

    private static void islands(
            List<Problem> problems, List<Line> lines, Map<String, Integer> index, DisjointSets joined) {
        Set<Integer> seen = new HashSet<>(Set.of(joined.root(0)));
        for (int i = 0; i < lines.size(); i++) {
            Line line = lines.get(i);
            int bus = index.getOrDefault(line.from(), 0);
            if (seen.add(joined.root(bus))) {
                new FieldCheck(problems, Problem.Part.LINE, i)
                        .fault(
                                "from",
                                "the line from " + Text.quoted(line.from()) + " to " + Text.quoted(line.to())
                                        + " is in an island of " + joined.size(bus)
                                        + " buses that the source does not reach",
                                "Add the line that connects it, or correct a bus name");
            }
        }
    }
}
