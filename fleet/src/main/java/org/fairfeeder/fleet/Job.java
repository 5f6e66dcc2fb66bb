package org.fairfeeder.fleet;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.fairfeeder.options.Grouping;
import org.fairfeeder.options.Method;
import org.fairfeeder.options.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * The settings of a run over a fleet. A job holds only values that can be sent to another machine.
 *
 * @param cases the folder that has the case folders, at any depth; on a cluster, a Hadoop path or URI
 * @param out the folder for the results; on a cluster, a Hadoop path or URI
 * @param scenarios the labels of the scenarios with nothing between them, such as "AF" or "AFtoday"
 * @param first the first day; null for each case's own first day
 * @param last the last day; null for each case's own last day
 */
public record Job(
        String cases,
        String out,
        String scenarios,
        @Nullable LocalDate first,
        @Nullable LocalDate last,
        Method method,
        Grouping grouping)
        implements Serializable {
    /** The word today is looked for first, because it holds the letters of two scenarios. */
    private static final Pattern LABEL = Pattern.compile("(?is)today|.");

    /** Checks the values, and puts the scenarios in order. */
    public Job {
        scenarios = parse(scenarios).stream()
                .map(Scenario::label)
                .distinct()
                .sorted()
                .collect(Collectors.joining());
        if (scenarios.isEmpty()) {
            throw new IllegalArgumentException("there are no scenarios. Give letters from A to G, or today.");
        } else if (first != null && last != null && last.isBefore(first)) {
            throw new IllegalArgumentException("the last day is before the first. Swap them.");
        }
    }

    /** The scenarios, in the order in which they are solved. */
    public List<Scenario> chosen() {
        return parse(scenarios);
    }

    private static List<Scenario> parse(String labels) {
        return LABEL.matcher(labels)
                .results()
                .map(label -> Scenario.named(label.group()))
                .toList();
    }
}
