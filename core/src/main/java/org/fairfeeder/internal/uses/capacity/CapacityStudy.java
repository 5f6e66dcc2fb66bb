package org.fairfeeder.internal.uses.capacity;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairfeeder.internal.network.Grid;
import org.fairfeeder.internal.uses.advice.LikelyCause;
import org.fairfeeder.internal.uses.solve.Batch;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.planning.Capacity;
import org.fairfeeder.planning.CapacityTerms;
import org.fairfeeder.planning.Placement;
import org.fairfeeder.result.HomeResult;
import org.fairfeeder.result.LimitKind;
import org.fairfeeder.result.Reading;
import org.fairfeeder.result.Result;
import org.fairfeeder.result.Site;
import org.fairfeeder.result.Violation;
import org.fairfeeder.text.Text;

/** Solves every placement of a study of hosting capacity, on the case's sunniest day. */
public final class CapacityStudy {
    private record Draw(double share, int number) {}

    private final Case input;
    private final Scenario scenario;
    private final CapacityTerms terms;
    private final Roofs roofs;
    private final Horizon.Day chosen;
    private final Case day;
    /** The placements differ only behind the meters, so they share one grid. */
    private final Grid grid;

    public CapacityStudy(Case input, Scenario scenario, CapacityTerms terms) {
        if (!scenario.isCoordinated()) {
            throw new IllegalArgumentException("scenario " + scenario + " has no coordinator. Choose one from C to H.");
        }
        this.input = input;
        this.scenario = scenario;
        this.terms = terms;
        roofs = new Roofs(input, terms);
        List<Horizon.Day> days = input.horizon().days();
        chosen = input.horizon().count() * input.horizon().intervalHours() <= 25
                ? new Horizon.Day(days.get(0).date(), 0, input.horizon().count())
                : Collections.max(
                        days,
                        Comparator.comparingDouble(each ->
                                each.intervals().mapToDouble(roofs::surplusKw).sum()));
        day = input.part(chosen.first(), chosen.count());
        grid = Grid.of(day);
    }

    public Capacity run(Options options) {
        List<Draw> draws = terms.shares().stream()
                .flatMap(share -> IntStream.rangeClosed(1, terms.draws()).mapToObj(number -> new Draw(share, number)))
                .toList();
        try (Batch batch = new Batch(options, "a study of capacity")) {
            // Draws may give the same placement, as they do when every home has PV. Only the first of those is solved.
            Map<List<Roofs.Kit>, Draw> firsts = new HashMap<>();
            List<Draw> firstOfEach = draws.stream()
                    .map(draw -> firsts.computeIfAbsent(roofs.kits(draw.share, draw.number), unused -> draw))
                    .toList();
            List<Draw> distinct = firstOfEach.stream().distinct().toList();
            List<List<Placement>> solved = batch.map(
                    distinct,
                    day,
                    this::solve,
                    done -> options.progress().advanced(scenario, (double) done / distinct.size()));
            Map<Draw, List<Placement>> byDraw =
                    IntStream.range(0, distinct.size()).boxed().collect(Collectors.toMap(distinct::get, solved::get));
            List<Placement> placements = IntStream.range(0, draws.size())
                    .boxed()
                    .flatMap(i -> byDraw.getOrDefault(firstOfEach.get(i), List.of()).stream()
                            .map(each -> renamed(each, draws.get(i))))
                    .toList();
            double now = Text.significant(
                    (double) day.homes().stream()
                                    .filter(home -> home.inverterKva() > 0)
                                    .count()
                            / day.homes().size(),
                    6);
            List<Placement> present = solve(new Draw(now, 0), batch.options);
            boolean sound = !present.get(1).isTooMuch(terms.tolerableLoss());
            Optional<String> cause = placements.stream()
                    .filter(each ->
                            each.scenario().equals(scenario) && each.status().isPresent())
                    .filter(each -> each.isTooMuch(terms.tolerableLoss()) && (!sound || each.share() > now))
                    .findFirst()
                    .flatMap(first ->
                            Batch.attempt(placed(new Draw(first.share(), first.draw())), grid, scenario, batch.options))
                    .flatMap(LikelyCause::of);
            options.progress().advanced(scenario, 1);
            return new Capacity(day, scenario, terms, placements, present, cause, notes(batch.options));
        }
    }

    private static Placement renamed(Placement same, Draw draw) {
        return new Placement(
                draw.share,
                draw.number,
                same.scenario(),
                same.status(),
                same.pvHomes(),
                same.pvKva(),
                same.curtailedShare(),
                same.worstShare(),
                same.homesOverLimit(),
                same.minVoltageV(),
                same.maxVoltageV());
    }

    /** The case of one placement. Draw 0 is the feeder as it stands. */
    private Case placed(Draw draw) {
        return draw.number == 0 ? day : day.withHomes(roofs.homes(roofs.kits(draw.share, draw.number), chosen));
    }

    private List<Placement> solve(Draw draw, Options options) {
        Case placed = placed(draw);
        int pvHomes = (int)
                placed.homes().stream().filter(home -> home.inverterKva() > 0).count();
        double kva = placed.homes().stream().mapToDouble(Home::inverterKva).sum();
        return Stream.of(Scenario.TODAY, scenario)
                .map(each -> Batch.attempt(placed, grid, each, options)
                        .map(result -> new Placement(
                                draw.share,
                                draw.number,
                                each,
                                Optional.of(result.status()),
                                pvHomes,
                                kva,
                                lostShare(result.homes(), result),
                                result.homes().stream()
                                        .mapToDouble(home -> lostShare(List.of(home), result))
                                        .max()
                                        .orElseThrow(),
                                homesOverLimit(result),
                                result.totals().minVoltageV(),
                                result.totals().maxVoltageV()))
                        .orElseGet(() -> new Placement(
                                draw.share,
                                draw.number,
                                each,
                                Optional.empty(),
                                pvHomes,
                                kva,
                                Double.NaN,
                                Double.NaN,
                                0,
                                Double.NaN,
                                Double.NaN)))
                .toList();
    }

    private static double lostShare(List<HomeResult> homes, Result result) {
        Horizon horizon = result.input().horizon();
        double availableKwh =
                homes.stream().mapToDouble(HomeResult::pvAvailableKwh).sum();
        double lostKw = homes.stream()
                .flatMapToDouble(home -> IntStream.range(0, horizon.count()).mapToDouble(home::restrictedKw))
                .sum();
        return availableKwh > 0 ? Math.max(0, lostKw) * horizon.intervalHours() / availableKwh : 0;
    }

    /** A home is over the limit if that is so on any of its own phases. */
    private int homesOverLimit(Result result) {
        Set<Site> over = result.violations().stream()
                .map(Violation::worst)
                .filter(worst -> worst.kind() == LimitKind.MAX_VOLTAGE)
                .map(Reading::site)
                .collect(Collectors.toSet());
        return (int) IntStream.range(0, grid.homeCount())
                .filter(h -> grid.phaseNumbers(h)
                        .anyMatch(phase -> over.contains(
                                new Site(List.of(day.homes().get(h).bus()), phase))))
                .count();
    }

    private List<String> notes(Options options) {
        List<String> notes = new ArrayList<>();
        if (chosen.count() < input.horizon().count()) {
            notes.add(
                    "The study is of " + chosen.date()
                            + ", the day with the largest surplus of solar. Over all the case's days, a smaller share is likely to be lost.");
        }
        long owners =
                input.homes().stream().filter(home -> home.inverterKva() > 0).count();
        if (owners > 0) {
            notes.add(
                    "The homes that have PV come first, with their own systems. A smaller share leaves some of them out, with their batteries.");
        }
        if (owners < input.homes().size()) {
            notes.add("A home with no PV gets " + Text.plain(terms.pvKw()) + " kW. "
                    + (roofs.generated
                            ? "The case has no PV to copy, so the output is generated, for a sunny day of late spring in Sydney."
                            : "Its output is copied from another home of the case."));
        }
        Batch.attempt(placed(new Draw(0, 1)), grid, Scenario.TODAY, options)
                .flatMap(bare -> bare.violations().stream().findFirst())
                .ifPresent(worst -> notes.add("A limit is broken today even with no PV: "
                        + worst.worst().inWords() + "."));
        return notes;
    }
}
