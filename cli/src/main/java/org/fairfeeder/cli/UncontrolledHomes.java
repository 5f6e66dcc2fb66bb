package org.fairfeeder.cli;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fairfeeder.FairFeeder;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Ledger;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.Comparison;
import org.fairfeeder.result.HomeResult;
import org.fairfeeder.result.LimitKind;
import org.fairfeeder.result.NoPowerFlowException;
import org.fairfeeder.result.Reading;
import org.fairfeeder.result.Result;
import org.fairfeeder.result.Status;
import org.fairfeeder.result.Violation;
import org.fairfeeder.text.Text;

/**
 * Finds out whether the homes that are not controlled break a limit by themselves, and what would help. It solves the
 * scenario today with no power at the controlled homes.
 */
final class UncontrolledHomes {
    /** The search for homes to control solves today many times, so it is left out in a larger case. */
    private static final int MOST_HOMES_SEARCHED = 1000;

    /** Each step of that search takes one in this many of the homes that are not controlled. */
    private static final int STEPS = 20;

    private static final int MOST_NAMED = 50;

    private final Case input;
    private final Options options;
    private final Map<Set<LimitKind>, Optional<String>> explained = new HashMap<>();

    UncontrolledHomes(Case input, Options options) {
        this.input = input;
        this.options = options.withLedger(Ledger.EMPTY);
    }

    /** The same comparison, with {@link #addTo(Result)} applied to each result. */
    Comparison addTo(Comparison comparison) {
        Map<Scenario, Result> results = new LinkedHashMap<>(comparison.results());
        results.replaceAll((scenario, result) -> addTo(result));
        return new Comparison(results, comparison.failures(), comparison.frontier());
    }

    /** The same result, with one more explanation if it is infeasible and these homes alone break such a limit. */
    Result addTo(Result result) {
        return result.status() == Status.INFEASIBLE
                ? explain(result.violations().stream().map(Violation::worst))
                        .map(result::withExplanation)
                        .orElse(result)
                : result;
    }

    /** The cause and its remedies in words, if these homes alone break a limit of the same kind as one of those given. */
    Optional<String> explain(Stream<Reading> broken) {
        Set<LimitKind> kinds = broken.map(Reading::kind).collect(Collectors.toSet());
        return kinds.isEmpty() || input.homes().stream().allMatch(Home::controlled)
                ? Optional.empty()
                : explained.computeIfAbsent(kinds, this::explain);
    }

    private Optional<String> explain(Set<LimitKind> kinds) {
        Set<String> active = input.homes().stream()
                .filter(home -> !home.controlled())
                .map(Home::name)
                .collect(Collectors.toSet());
        try {
            Result alone = alone(active);
            return worst(alone, kinds)
                    .map(
                            worst -> "The homes that are not controlled break a limit by themselves. At " + worst.time()
                                    + ", with no power at any controlled home, " + worst.inWords() + ". "
                                    + homesToControl(alone, active, kinds)
                                    + " You can also limit their export with max_export_kw, or change the network or its limits.");
        } catch (NoPowerFlowException collapse) {
            return Optional.of("The homes that are not controlled are too much for the network by themselves. "
                    + collapse.getMessage());
        }
    }

    /** Takes away the homes that load the worst limit most, until the others keep the limits. */
    private String homesToControl(Result alone, Set<String> uncontrolled, Set<LimitKind> kinds) {
        if (input.homes().size() > MOST_HOMES_SEARCHED || options.timeLimit().isPresent()) {
            return "Set controlled to true in homes.csv for more of the homes near that place.";
        }
        Set<String> active = new HashSet<>(uncontrolled);
        Result latest = alone;
        for (Optional<Reading> worst = worst(latest, kinds);
                worst.isPresent() && !active.isEmpty();
                worst = worst(latest, kinds)) {
            Reading reading = worst.get();
            latest.homes().stream()
                    .filter(home -> active.contains(home.home().name()))
                    .sorted(Comparator.comparingDouble(home -> -burden(home, reading)))
                    .limit(Math.max(1, uncontrolled.size() / STEPS))
                    .toList()
                    .forEach(home -> active.remove(home.home().name()));
            latest = alone(active);
        }
        List<String> names = input.homes().stream()
                .map(Home::name)
                .filter(name -> uncontrolled.contains(name) && !active.contains(name))
                .toList();
        return "The homes that remain would not break it if you set controlled to true in homes.csv for "
                + Text.printable(names.stream().limit(MOST_NAMED).collect(Collectors.joining(", ")))
                + (names.size() > MOST_NAMED ? " and " + (names.size() - MOST_NAMED) + " more." : ".");
    }

    /** A rough measure of how much a home loads a limit. The voltage at a home shows how far out it is. */
    private double burden(HomeResult home, Reading reading) {
        int t = input.horizon().indexOf(reading.time()).orElseThrow();
        double importKw = home.schedule().gridKw().get(t)
                - home.schedule().disconnectedKw().get(t);
        double offV =
                Math.abs(home.schedule().voltageV().get(t) - input.network().nominalVoltageV());
        return switch (reading.kind()) {
            case MAX_VOLTAGE -> -importKw * offV;
            case MIN_VOLTAGE -> importKw * offV;
            case HOME_IMPORT -> importKw - home.home().maxImportKw();
            default -> Math.abs(importKw);
        };
    }

    private Result alone(Set<String> active) {
        double[] none = new double[input.horizon().count()];
        List<Home> homes = input.homes().stream()
                .map(home -> active.contains(home.name())
                        ? home
                        : home.registered(none.length).withPv(0, none))
                .toList();
        return FairFeeder.solve(input.withHomes(homes), Scenario.TODAY, options);
    }

    /** A limit that is broken with no load at all is the network's fault, and not the homes'. */
    private static Optional<Reading> worst(Result alone, Set<LimitKind> kinds) {
        return alone.violations().stream()
                .filter(violation -> !violation.withNoLoad())
                .map(Violation::worst)
                .filter(reading -> kinds.contains(reading.kind()))
                .findFirst();
    }
}
