package org.fairfeeder.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.fairfeeder.text.Text;

/** The checks on a table of lines. They name the line at fault, which the checks on its circuit could not do. */
final class LinesCheck {
    private LinesCheck() {}

    /** Problems in each line's own values. */
    static void values(List<Line> lines, List<Problem> problems) {
        for (int i = 0; i < lines.size(); i++) {
            Line line = lines.get(i);
            FieldCheck check = new FieldCheck(problems, Problem.Part.LINE, i);
            check.notNegative("r_ohm", line.rOhm());
            check.notNegative("x_ohm", line.xOhm());
            check.require("max_a", line.maxA(), line.maxA() > 0, "Give a value above 0, or leave it out for no limit");
            if (line.from().equals(line.to()) && !line.to().isEmpty()) {
                check.fault("to", "the line joins bus " + Text.quoted(line.to()) + " to itself", "Correct one end");
            }
        }
    }

    /** Islands, too many loops, and homes on unknown buses. */
    static List<Problem> connectivity(BalancedNetwork network, List<Home> homes) {
        List<Problem> problems = new ArrayList<>();
        List<Line> lines = network.lines();
        Map<String, List<String>> islandOf = islands(network);
        long islands = islandOf.values().stream()
                .map(island -> island.get(0))
                .distinct()
                .count();
        long loops = lines.size() - islandOf.size() + islands;
        if (lines.size() > CaseCheck.MAX_LINES || loops > CaseCheck.MAX_LOOPS) {
            String most = "Give at most " + CaseCheck.MAX_LINES + " lines and " + CaseCheck.MAX_LOOPS + " loops";
            new FieldCheck(problems, Problem.Part.LINE, -1)
                    .fault("from", "the network has " + lines.size() + " lines and " + loops + " loops", most);
        }
        if (!lines.isEmpty()
                && Objects.requireNonNull(islandOf.get(network.source().bus())).size() == 1) {
            String cause = "no line touches the source bus "
                    + Text.quoted(network.source().bus());
            String remedy = "Name a bus of the lines, such as "
                    + Text.quoted(lines.get(0).from());
            new FieldCheck(problems, Problem.Part.SETTINGS, -1).fault("network.source_bus", cause, remedy);
        } else {
            reportIslands(problems, network, islandOf);
        }
        for (int i = 0; i < homes.size(); i++) {
            Home home = homes.get(i);
            FieldCheck check = new FieldCheck(problems, Problem.Part.HOME, i);
            if (!home.connection().equals(Connection.ALL_PHASES)) {
                refusePhases(home, check);
            }
            if (!islandOf.containsKey(home.bus())) {
                String cause = "home " + Text.quoted(home.name()) + " is on unknown bus " + Text.quoted(home.bus());
                check.fault("bus", cause, "Name a bus at the end of a line, or add the line that reaches it");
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

    /** For each bus, the buses that are connected to it. The buses of one island share one list. */
    private static Map<String, List<String>> islands(BalancedNetwork network) {
        Map<String, List<String>> islandOf = new HashMap<>();
        network.buses().forEach(bus -> islandOf.put(bus, new ArrayList<>(List.of(bus))));
        for (Line line : network.lines()) {
            List<String> from = Objects.requireNonNull(islandOf.get(line.from()));
            List<String> to = Objects.requireNonNull(islandOf.get(line.to()));
            if (!from.get(0).equals(to.get(0))) {
                List<String> smaller = from.size() < to.size() ? from : to;
                List<String> larger = from.size() < to.size() ? to : from;
                larger.addAll(smaller);
                smaller.forEach(bus -> islandOf.put(bus, larger));
            }
        }
        return islandOf;
    }

    private static void reportIslands(
            List<Problem> problems, BalancedNetwork network, Map<String, List<String>> islandOf) {
        Set<String> seen = new HashSet<>(
                Objects.requireNonNull(islandOf.get(network.source().bus())).subList(0, 1));
        for (int i = 0; i < network.lines().size(); i++) {
            Line line = network.lines().get(i);
            List<String> island = Objects.requireNonNull(islandOf.get(line.from()));
            if (seen.add(island.get(0))) {
                String cause = "the line from " + Text.quoted(line.from()) + " to " + Text.quoted(line.to())
                        + " is in an island of " + island.size() + " buses that the source does not reach";
                new FieldCheck(problems, Problem.Part.LINE, i)
                        .fault("from", cause, "Add the line that connects it, or correct a bus name");
            }
        }
    }
}
