package org.fairfeeder.fleet;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * Finds the case folders under a folder. Hidden folders are passed over, and so is whatever is within a whole case. Links
 * are followed last, so a folder with several names is found once, under its own if it has one here.
 */
final class FeederSearch {
    /** A folder with all of any one of these is meant for a case, even if it lacks the rest. */
    private static final List<Set<String>> MARKS = List.of(
            Set.of("case.toml"), Set.of("lines.csv"), Set.of("network.json"), Set.of("homes.csv", "profiles.csv"));

    private final Store cases;
    private final Set<String> seen = new HashSet<>();
    private final Deque<String> waiting = new ArrayDeque<>(List.of(""));
    private final List<String> found = new ArrayList<>();

    private FeederSearch(Store cases) {
        this.cases = cases;
    }

    /** Their names, in order. */
    static List<String> in(Store cases) throws IOException {
        FeederSearch search = new FeederSearch(cases);
        while (!search.waiting.isEmpty()) {
            search.visit(search.waiting.removeFirst());
        }
        return search.found.stream()
                .sorted()
                .map(folder -> folder.isEmpty() ? "." : folder.substring(0, folder.length() - 1))
                .toList();
    }

    /** A folder that cannot be listed is taken for a case, so that it gets a row. */
    private void visit(String folder) throws IOException {
        String identity = cases.identity(folder);
        if (!seen.add(identity)) {
            return;
        }
        Set<String> inside;
        try {
            inside = new TreeSet<>(cases.list(folder));
        } catch (IOException unreadable) {
            if (folder.isEmpty()) {
                throw unreadable;
            }
            found.add(folder);
            return;
        }
        if (MARKS.stream().anyMatch(inside::containsAll)) {
            found.add(folder);
            if (inside.contains("homes.csv") && inside.contains("case.toml")) {
                return;
            }
        }
        inside.removeIf(name -> !name.endsWith("/") || name.startsWith("."));
        for (String name : inside) {
            if (cases.identity(folder + name).equals(identity + name)) {
                waiting.addFirst(folder + name);
            } else {
                waiting.addLast(folder + name);
            }
        }
    }
}
