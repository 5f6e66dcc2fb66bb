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
 * Finds the case folders under a folder. Hidden folders are skipped, and so are the subfolders of a complete case.
 * Symbolic links are followed last. A folder with several names is therefore found once, and under its real name if
 * that is inside the searched folder.
 */
final class FeederSearch {
    /**
     * A folder that has all the files of any one of these sets is treated as a case, even if other files are missing.
     */
    private static final List<Set<String>> MARKS = List.of(
            Set.of("case.toml"), Set.of("lines.csv"), Set.of("network.json"), Set.of("homes.csv", "profiles.csv"));

    private final Store cases;
    private final Set<String> seen = new HashSet<>();
    private final Deque<String> waiting = new ArrayDeque<>(List.of(""));
    private final List<String> found = new ArrayList<>();

    private FeederSearch(Store cases) {
        this.cases = cases;
    }

    /** Returns the sorted names of the case folders. */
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

    /**
     * Searches one folder. A subfolder that cannot be listed is treated as a case, so that its failure gets a row in
     * the results.
     */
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
