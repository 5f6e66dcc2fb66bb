package org.fairfeeder.formats.internal.meter;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.fairfeeder.text.Text;

/** Chooses among one home's columns, so that no energy is counted twice, and gives each its {@link Meaning}. */
final class Precedence {
    private final Columns columns;
    private final List<Measure> own;
    private final Candidates candidates;

    Precedence(Columns columns, List<Measure> own, Candidates candidates) {
        this.columns = columns;
        this.own = new ArrayList<>(own);
        this.candidates = candidates;
    }

    void apply() {
        preferEnergy();
        preferOurNames();
        boolean running = columns.request.get("cumulative").equals("true");
        drop(
                measure -> measure.heading.isRunning() != running
                        && any(other -> other.flow.equals(measure.flow) && other.heading.isRunning() == running),
                running ? "not a running total" : "a running total");
        preferTotals();
        boolean bothWays = has(Flow.IMPORT) && has(Flow.EXPORT);
        if (has(Flow.DEMAND) && has(Flow.PV)) {
            drop(
                    measure -> measure.flow
                            .filter(flow -> flow.isAtConnection() || flow == Flow.NET)
                            .isPresent(),
                    "demand and PV say more");
        } else if (bothWays) {
            drop(
                    measure -> measure.is(Flow.NET) || (measure.is(Flow.DEMAND) && !isControlled(measure)),
                    "import and export say more");
        } else if (has(Flow.PV) && has(Flow.IMPORT) && !has(Flow.EXPORT)) {
            columns.store.notices.warning(columns.place()
                    .notice(
                            "import is paired with gross PV, so net power is wrong by the solar that a home uses itself",
                            "Give demand and PV, or import and export, or net and PV"));
        }
        boolean asNet = has(Flow.IMPORT) && has(Flow.EXPORT) && has(Flow.PV);
        for (Measure measure : own) {
            measure.meaning = measure.flow
                    .map(flow -> meaning(measure, flow))
                    .map(meaning -> asNet && meaning.flow().isAtConnection() ? meaning.asNet() : meaning);
        }
        refuseTwins();
    }

    /** What a column is, once its flow is known. */
    static Meaning meaning(Measure measure, Flow flow) {
        Heading heading = measure.heading;
        Meaning meaning = heading.meaning(flow, !measure.named);
        if (measure.named) {
            return meaning;
        } else if (heading.flow.isEmpty() && !heading.code().isEmpty()) {
            return new Meaning(flow, 1, heading.code(), "", false);
        }
        return heading.rest.matches("[1-4]") && flow.isAtConnection()
                ? new Meaning(flow, 1, meaning.channel(), heading.rest, false)
                : meaning;
    }

    private boolean any(Predicate<Measure> test) {
        return own.stream().anyMatch(test);
    }

    /**
     * Whether the home has a column of this flow. A controlled load does not count, because it is only part of a home's
     * demand.
     */
    private boolean has(Flow flow) {
        return any(measure -> measure.is(flow) && !isControlled(measure));
    }

    private static boolean isControlled(Measure measure) {
        return measure.heading.meaning(Flow.DEMAND, false).channel().startsWith("CL");
    }

    private void drop(Predicate<Measure> test, String why) {
        List<Measure> dropped = own.stream().filter(test).toList();
        own.removeAll(dropped);
        candidates.drop(dropped, why);
    }

    /** Drops columns that a column with FairFeeder's own name, such as demand_kw, makes unnecessary. */
    private void preferOurNames() {
        Set<String> keys = own.stream().map(measure -> measure.heading.key).collect(Collectors.toSet());
        drop(
                measure -> measure.flow
                        .map(flow -> flow.quantity)
                        .filter(quantity -> !measure.heading.key.equals(quantity.label)
                                && !isControlled(measure)
                                && (keys.contains(quantity.label)
                                        || (keys.contains(Quantity.DEMAND.label) && quantity != Quantity.PV)))
                        .isPresent(),
                "a column of the usual name gives this");
    }

    /**
     * Drops a column such as "Demand (kW)" if there is also a column of energy. In a retailer's file, that column is
     * the peak demand used for billing.
     */
    private void preferEnergy() {
        if (any(measure -> measure.flow
                        .filter(flow -> flow == Flow.NET || flow.quantity == Quantity.DEMAND)
                        .isPresent()
                && !isControlled(measure)
                && measure.heading.unit.matches("(?i).*wh"))) {
            drop(
                    measure -> measure.heading.key.equals(Quantity.DEMAND.label)
                            && !measure.heading.text.equals(Quantity.DEMAND.label),
                    "a column of energy says more");
        }
    }

    private void preferTotals() {
        for (Measure total : List.copyOf(own)) {
            List<Measure> parts = own.stream()
                    .filter(part -> part.isPart() && part.flow.equals(total.flow))
                    .toList();
            if (!total.isPart() && !isControlled(total) && !parts.isEmpty()) {
                if (candidates.isSum(total, parts)) {
                    drop(parts::contains, "a part of " + Text.quoted(columns.header.label(total.column)));
                } else {
                    candidates.doubt("it is not clear whether " + candidates.labels(List.of(total)) + " includes "
                            + candidates.labels(parts));
                }
            }
        }
    }

    private void refuseTwins() {
        Map<List<Object>, Measure> distinct = new HashMap<>();
        for (Measure measure : own) {
            Meaning meaning = measure.meaning.orElseGet(() -> meaning(measure, Flow.PRICE));
            Measure same = distinct.putIfAbsent(List.of(meaning.channel(), meaning.register()), measure);
            if (same != null) {
                candidates.doubt("columns " + candidates.labels(List.of(same)) + " and "
                        + candidates.labels(List.of(measure)) + " both give "
                        + measure.flow.map(flow -> flow.quantity.label).orElse("the reading"));
            }
        }
    }
}
