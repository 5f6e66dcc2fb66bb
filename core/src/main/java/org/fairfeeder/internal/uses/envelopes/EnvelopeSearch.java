package org.fairfeeder.internal.uses.envelopes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairfeeder.internal.clock.TimeBudget;
import org.fairfeeder.internal.coordination.fairness.FairnessRule;
import org.fairfeeder.internal.home.HomePlan;
import org.fairfeeder.internal.home.Premises;
import org.fairfeeder.internal.network.control.Controller;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.internal.schedule.CollapseException;
import org.fairfeeder.internal.util.Log;
import org.fairfeeder.internal.verification.Verification;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.CircuitNetwork;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Series;
import org.fairfeeder.operation.EnvelopeCheck;
import org.fairfeeder.operation.Envelopes;
import org.fairfeeder.operation.HomeEnvelope;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Rule;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.Reading;
import org.fairfeeder.text.Text;

/**
 * Finds operating envelopes, one interval after another.
 *
 * <p>Each home's limits start at 0 and widen in three steps. First, import grows to the home's expected need, because
 * demand cannot be shed. Second, export grows to the home's expected surplus, and import gains a reserve. Third, both
 * grow to what the connection allows, in case the forecast is wrong.
 *
 * <p>Each step is a bisection against the corners that are known so far. The step is repeated if a search then finds a
 * new corner that breaks a limit.
 */
public final class EnvelopeSearch {
    private static final int HALVINGS = 12;

    private static final int MOST_ATTEMPTS = 5;

    /** In one step, growth may stop at a binding limit this many times. After that, all sharing groups stop growing. */
    private static final int MOST_STOPS = 60;

    /**
     * A sharing group stops growing at a binding limit if its effect on that limit is at least this share of the
     * largest effect of any group.
     */
    private static final double MATERIAL = 0.2;

    private record Checked(Reading reading, double excess) {}

    private final Case input;
    private final Register register;
    private final Scenario scenario;
    private final FairnessRule rule;
    private final EnvelopeRanges ranges;

    /**
     * Searches the corners in which each inverter may give or withhold its reactive power, independently of the others.
     */
    private final CornerSearch independent;

    /**
     * Two narrower searches. In one, every inverter gives the least reactive power that it can. In the other, every
     * inverter gives its full reactive power.
     */
    private final List<CornerSearch> inStep;

    private final int[] nearestFirst;

    /** Plans in which each flexible load runs evenly through its window. That power counts as a need. */
    private final List<HomePlan> evenPlans;

    /** Whether a time limit left some envelopes narrower than they could be. */
    public boolean timedOut;

    private BooleanSupplier late = () -> false;

    // The guarantees that the latest envelopes give. EnvelopeCheck explains both.
    private boolean anyDemand;
    private boolean anyInverters;

    public EnvelopeSearch(Case input, Register register, Scenario scenario) {
        this.input = input;
        this.register = register;
        this.scenario = scenario;
        rule = scenario.rule()
                .map(FairnessRule::of)
                .orElseThrow(
                        () -> new IllegalArgumentException("envelopes need a rule. Choose a scenario from C to G."));
        ranges = new EnvelopeRanges(register, input);
        if (input.homes().stream().noneMatch(Home::controlled)) {
            throw new IllegalArgumentException(
                    "no home is controlled, so none can take an envelope. Set controlled to true for some homes.");
        }
        evenPlans =
                Premises.of(input.homes(), register).stream().map(HomePlan::new).toList();
        independent = new CornerSearch(register, ranges);
        inStep = Stream.of(false, true)
                .map(all -> new CornerSearch(register, ranges, extreme -> extreme.withAllVars(all)))
                .toList();
        double[] ones = new double[register.homes()];
        double[] voltsPerKw = new double[ones.length];
        Arrays.fill(ones, 1);
        independent.cornerFlow.flow.voltageGradient(ones, voltsPerKw);
        nearestFirst = IntStream.range(0, ones.length)
                .boxed()
                .sorted(Comparator.comparingDouble(h -> Math.abs(voltsPerKw[h])))
                .mapToInt(h -> h)
                .toArray();
    }

    /** Finds envelopes for the case's own profiles, and checks each interval with fresh power flows. */
    public Envelopes envelopes(Options options) {
        return envelopes(options, new TimeBudget(Options.defaults(), register.intervals()));
    }

    /**
     * Finds envelopes within a time budget. No widening step starts after the interval's share of the time is spent.
     */
    public Envelopes envelopes(Options options, TimeBudget budget) {
        int count = register.intervals();
        double[][] exportKw = new double[register.homes()][count];
        double[][] importKw = new double[register.homes()][count];
        List<EnvelopeCheck> checks = new ArrayList<>();
        for (int t = 0; t < count; t++) {
            late = budget.next(scenario)::stopping;
            independent.cornerFlow.moveTo(t);
            for (CornerSearch search : inStep) {
                search.cornerFlow.moveTo(t);
            }
            List<Extreme> worstCorner = find(input.homes(), t);
            for (int h = 0; h < register.homes(); h++) {
                exportKw[h][t] = ranges.exportKw[h];
                importKw[h][t] = ranges.importKw[h];
            }
            checks.add(check(t, worstCorner));
            Reading tightest = checks.get(t).worstMix();
            Log.debug(() -> "envelopes at " + tightest.time() + ": in the worst corner, " + tightest.inWords());
            options.progress().advanced(scenario, (t + 1.0) / count);
        }
        List<HomeEnvelope> homes = IntStream.range(0, register.homes())
                .filter(h -> register.controlled[h])
                .mapToObj(h -> new HomeEnvelope(input.homes().get(h), Series.of(exportKw[h]), Series.of(importKw[h])))
                .toList();
        return new Envelopes(input, scenario, options.grouping(), homes, checks);
    }

    private EnvelopeCheck check(int t, List<Extreme> worstCorner) {
        List<Checked> checked = Stream.of(allAt(Extreme.EXPORTS), allAt(Extreme.IMPORTS), Stream.of(worstCorner))
                .map(corners -> corners.map(corner -> solve(t, corner))
                        .max(Comparator.comparingDouble(Checked::excess))
                        .orElseThrow())
                .toList();
        boolean passed = checked.stream().allMatch(each -> each.excess <= 1);
        return new EnvelopeCheck(
                input.horizon().time(t),
                checked.get(0).reading,
                checked.get(1).reading,
                checked.get(2).reading,
                passed,
                anyDemand || !passed,
                anyInverters || !passed);
    }

    private Stream<List<Extreme>> allAt(List<Extreme> extremes) {
        return extremes.stream().map(independent::all).distinct();
    }

    private Checked solve(int t, List<Extreme> corner) {
        independent.load(corner);
        CornerFlow cornerFlow = independent.cornerFlow;
        try {
            cornerFlow.solveAfresh();
        } catch (CollapseException collapse) {
            throw Verification.explain(input, collapse);
        }
        int tightest = cornerFlow.tightest(limit -> true);
        return new Checked(cornerFlow.reading(tightest, input.horizon().time(t)), cornerFlow.flow.excess(tightest));
    }

    /** Sets the ranges for one interval of the homes' forecasts, and returns the worst corner within those ranges. */
    private List<Extreme> find(List<Home> forecast, int t) {
        for (int attempt = 0; attempt < MOST_ATTEMPTS && startFromZero(forecast, t, attempt > 0); attempt++) {
            if (widenInSteps(forecast, t)) {
                if (late.getAsBoolean()) {
                    timedOut = true;
                    // Time has run out. Every completed step was already checked by a search, so the last search is
                    // skipped.
                    return independent.all(Extreme.RAISING);
                }
                CornerSearch.Finding worst = search();
                if (worst.excess() <= CornerSearch.HARMLESS) {
                    return worst.corner();
                }
            }
        }
        startFromZero(forecast, t, true);
        return search().corner();
    }

    /**
     * Sets every home's export and import limits to 0, and returns whether the network's limits then hold. Reactive
     * power alone can break a network limit, and no envelope can prevent that. So this method chooses the strongest
     * guarantee that can be given, by setting {@link #anyDemand} and {@link #anyInverters}.
     *
     * @param searching whether to search for new corners, as well as checking the known corners
     */
    private boolean startFromZero(List<Home> forecast, int t, boolean searching) {
        for (boolean demand : new boolean[] {true, false}) {
            for (boolean inverters : new boolean[] {true, false}) {
                anyDemand = demand;
                anyInverters = inverters;
                ranges.reset(forecast, t, anyDemand);
                if (broken().isEmpty() && (!searching || search().excess() <= 0)) {
                    return true;
                }
            }
        }
        return false;
    }

    private Stream<CornerSearch> corners() {
        return anyInverters ? Stream.of(independent) : inStep.stream();
    }

    private Optional<CornerSearch.Finding> broken() {
        return corners().flatMap(search -> search.broken().stream()).findFirst();
    }

    private CornerSearch.Finding search() {
        return corners().map(CornerSearch::search).min(CornerSearch.WORST_FIRST).orElseThrow();
    }

    private boolean widenInSteps(List<Home> forecast, int t) {
        IntToDoubleFunction netKw = h -> forecast.get(h).netDemandAfterClippingKw(t);
        ToDoubleBiFunction<Integer, Double> neededKw = (h, moreKw) -> Math.min(
                forecast.get(h).maxImportKw(),
                Math.max(0, netKw.applyAsDouble(h) + evenPlans.get(h).flexibleKw(t)) + moreKw);
        IntToDoubleFunction mostImportKw = h -> Double.isFinite(forecast.get(h).maxImportKw())
                ? forecast.get(h).maxImportKw()
                : Envelopes.UNSTATED_IMPORT_KW;
        IntToDoubleFunction mostExportKw = h -> Math.min(
                register.maxExportKw[h],
                register.inverterKva[h]
                        + (register.hybrid[h] || !forecast.get(h).battery().exports()
                                ? 0
                                : forecast.get(h).battery().powerKw()));
        // One export limit for everyone does not depend on the forecast, so it grows in a single step.
        boolean alike = rule.levelIsExportLimit();
        IntToDoubleFunction expectedExportKw = h -> Math.min(mostExportKw.applyAsDouble(h), -netKw.applyAsDouble(h));
        IntToDoubleFunction reserveKw = h -> neededKw.applyAsDouble(h, Envelopes.IMPORT_RESERVE_KW);
        return widen(List.of(growth(false, h -> neededKw.applyAsDouble(h, 0.0))))
                && widen(List.of(growth(false, reserveKw), growth(true, alike ? mostExportKw : expectedExportKw)))
                && widen(
                        alike
                                ? List.of(growth(false, mostImportKw))
                                : List.of(growth(true, mostExportKw), growth(false, mostImportKw)));
    }

    private Growth growth(boolean export, IntToDoubleFunction goalKw) {
        FairnessRule applied = export || rule.isShared() ? rule : FairnessRule.of(Rule.UNIFORM);
        return new Growth(register, applied, nearestFirst, export ? ranges.exportKw : ranges.importKw, export, goalKw);
    }

    /**
     * Takes one widening step. The step is not taken if time runs out, or if every search finds another corner that
     * breaks a limit. Returns false if a corner breaks a limit even without this step, which means that an earlier step
     * went too far.
     */
    private boolean widen(List<Growth> growths) {
        for (int searches = 0; searches < CornerSearch.MOST_SEARCHES; searches++) {
            if (late.getAsBoolean()) {
                timedOut = true;
                return true;
            }
            double progress = 0;
            for (int stops = 0; progress < 1 && stops < MOST_STOPS; stops++) {
                progress = advance(growths, progress);
            }
            CornerSearch.Finding worst = search();
            if (worst.excess() <= CornerSearch.HARMLESS) {
                return true;
            }
            for (Growth growth : growths) {
                Arrays.fill(growth.stopped, false);
                growth.moveTo(0);
            }
            if (worst.foundBy().at(worst.corner()).excess() > CornerSearch.HARMLESS) {
                return false;
            }
        }
        return true;
    }

    /**
     * Widens the envelopes until a network limit binds, and stops the groups that affect that limit. Returns the
     * progress reached, from 0 to 1. Returns 1 if no group can grow any further.
     */
    private double advance(List<Growth> growths, double from) {
        double low = from;
        double high = 1;
        Optional<CornerSearch.Finding> binding = brokenAt(growths, high);
        if (binding.isEmpty()) {
            return 1;
        }
        for (int halving = 0; halving < HALVINGS; halving++) {
            double middle = (low + high) / 2;
            Optional<CornerSearch.Finding> broken = brokenAt(growths, middle);
            low = broken.isEmpty() ? middle : low;
            high = broken.isEmpty() ? high : middle;
            binding = broken.isEmpty() ? binding : broken;
        }
        double reached = low;
        growths.forEach(growth -> growth.moveTo(reached));
        return stop(growths, binding.orElseThrow(), low, high) ? low : 1;
    }

    private Optional<CornerSearch.Finding> brokenAt(List<Growth> growths, double progress) {
        growths.forEach(growth -> growth.moveTo(progress));
        return broken();
    }

    /**
     * Stops the groups whose growth has a material effect on the binding limit. Returns whether any group can still
     * grow.
     */
    private boolean stop(List<Growth> growths, CornerSearch.Finding binding, double low, double high) {
        if (binding.limit() < 0 || binding.foundBy().at(binding.corner()).limit() < 0) {
            return false;
        }
        Sensitivity sensitivity = new Sensitivity(binding.foundBy().cornerFlow, binding.limit());
        double[][] effect = new double[growths.size()][register.groupNames.size()];
        for (int i = 0; i < effect.length; i++) {
            Growth growth = growths.get(i);
            for (int h = 0; h < register.homes(); h++) {
                if (!growth.stopped[register.group[h]]) {
                    effect[i][register.group[h]] +=
                            ranges.effectPerKw(sensitivity, h, binding.corner().get(h), growth.export)
                                    * (growth.gainKw(h, high) - growth.gainKw(h, low));
                }
            }
        }
        double most =
                Arrays.stream(effect).flatMapToDouble(Arrays::stream).max().orElse(0);
        boolean goesOn = false;
        for (int i = 0; i < effect.length; i++) {
            for (int g = 0; g < effect[i].length; g++) {
                growths.get(i).stopped[g] |= effect[i][g] >= MATERIAL * most;
                goesOn |= !growths.get(i).stopped[g];
            }
        }
        return goesOn && most > 0;
    }

    /** Refuses a cap on loss. Envelopes leave each home to plan alone, so nothing could keep it. */
    public static void refuseCap(Scenario scenario) {
        if (scenario.maxLoss().isPresent()) {
            throw new IllegalArgumentException(
                    "operating envelopes cannot cap each home's loss, because the homes plan alone within them. Choose a scenario from C to G.");
        }
    }

    /**
     * Refuses a case with controls, for a use that must be safe whatever happens. Where a control rests depends on what the
     * homes did earlier, which such a use cannot know.
     */
    public static void refuseControls(Case input, String use) {
        if (input.network() instanceof CircuitNetwork network
                && network.circuit().hasControls()) {
            throw new IllegalArgumentException("the network has regulators or capacitor controls, such as "
                    + Text.quoted(Controller.of(network.circuit()).get(0).name()) + ", and " + use
                    + " cannot allow for their movement. To hold them still, set controls = false under [network].");
        }
    }
}
