package org.fairfeeder.internal.uses.envelopes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.fairfeeder.internal.coordination.fairness.FairnessRule;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.internal.schedule.CollapseException;
import org.fairfeeder.internal.util.Numbers;
import org.fairfeeder.internal.verification.Verification;
import org.fairfeeder.model.ClockTime;
import org.fairfeeder.operation.EnvelopeCheck;
import org.fairfeeder.operation.EnvelopeTerms;
import org.fairfeeder.operation.Envelopes;
import org.fairfeeder.operation.Guarantee;
import org.fairfeeder.options.Rule;
import org.fairfeeder.result.Reading;

/**
 * Finds the envelopes of one interval after another. Scratch space for one thread.
 *
 * <p>Each home's limits start at 0, and widen in steps. They first grow to any floors. Then import grows to the home's expected need,
 * because demand cannot be shed. Then export grows to the home's expected surplus, and import gains a reserve. Last, both grow to what the
 * connection allows, in case the forecast is wrong.
 *
 * <p>The steps are taken against the corners that have lately broken a limit. One search of all the corners follows. If it finds another
 * that breaks a limit, the steps are taken again.
 */
final class IntervalSearch {
    /** One interval's envelopes, with their check by fresh power flows. */
    record Found(Side export, Side imports, EnvelopeCheck check) {}

    private record Checked(Reading reading, double excess) {}

    private static final double NEARLY = 0.9;

    /** Whether a time limit left some envelopes narrower than they could be. */
    boolean timedOut;

    private final Setting setting;
    private final EnvelopeTerms terms;
    private final Register register;
    private final EnvelopeRanges ranges;
    private final Side export;
    private final Side imports;

    /** All homes exporting, and all homes importing. */
    private final Corners exporting;

    private final Corners importing;

    /** Any mix, in which each inverter may give or withhold its reactive power, independently of the others. */
    private final Supplier<Corners> independent;

    /** Any mix, in which either every inverter gives the least reactive power that it can, or every inverter gives all of it. */
    private final Supplier<Corners> inStep;

    private int t;

    // The guarantees that the latest envelopes give. EnvelopeCheck explains both.
    private boolean anyDemand;
    private boolean anyInverters;

    /** There is a register for each voltage that the source may have. Each has its candidates, unless only homes that act together are checked. */
    IntervalSearch(Setting setting, EnvelopeTerms terms, List<Register> registers, List<CandidateLimits> candidates) {
        this.setting = setting;
        this.terms = terms;
        register = setting.register;
        export = new Side(register, true);
        imports = new Side(register, false);
        ranges = new EnvelopeRanges(setting, export.limitKw, imports.limitKw, terms.forecastMarginKw());
        exporting = new Corners(registers.stream()
                .map(each -> CornerSearch.ofOnly(each, ranges, Extreme.EXPORTS))
                .toList());
        importing = new Corners(registers.stream()
                .map(each -> CornerSearch.ofOnly(each, ranges, Extreme.IMPORTS))
                .toList());
        independent = mixes(registers, candidates, List.of(extreme -> extreme));
        inStep = mixes(
                registers,
                candidates,
                List.of(extreme -> extreme.withAllVars(false), extreme -> extreme.withAllVars(true)));
    }

    /** The searches are made when they are first needed, and are moved to the present interval. */
    private Supplier<Corners> mixes(
            List<Register> registers, List<CandidateLimits> candidates, List<UnaryOperator<Extreme>> allowed) {
        List<Corners> made = new ArrayList<>();
        return () -> {
            if (made.isEmpty()) {
                made.add(new Corners(IntStream.range(0, registers.size())
                        .boxed()
                        .flatMap(i -> allowed.stream()
                                .map(map -> CornerSearch.ofRun(registers.get(i), ranges, candidates.get(i), map)))
                        .toList()));
            }
            return made.get(0).at(t);
        };
    }

    Found find(int interval, BooleanSupplier late) {
        t = interval;
        exporting.at(t);
        importing.at(t);
        Arrays.setAll(
                export.mostKw, h -> register.controlled[h] ? Math.max(floorKw(export, h), setting.mostExportKw(h)) : 0);
        Arrays.setAll(
                imports.mostKw,
                h -> register.controlled[h] ? Math.max(floorKw(imports, h), setting.mostImportKw(h, t)) : 0);
        Optional<CornerSearch.Finding> worstMix = Optional.empty();
        if (terms.guarantee() == Guarantee.TOGETHER) {
            findTogether();
        } else {
            worstMix = findForAnyMix(late);
        }
        return new Found(export.copy(), imports.copy(), check(worstMix));
    }

    private double floorKw(Side side, int h) {
        return terms.floorKw(setting.input.homes().get(h), side.export);
    }

    private void reset(boolean demand, boolean inverters) {
        anyDemand = demand;
        anyInverters = inverters;
        export.clear();
        imports.clear();
        ranges.reset(t, demand);
    }

    /** The two sides have no corner in common, so each is widened alone. */
    private void findTogether() {
        for (boolean demand : new boolean[] {true, false}) {
            reset(demand, true);
            boolean exports = widenAlone(export, exporting);
            if (widenAlone(imports, importing) && exports) {
                return;
            }
        }
    }

    private boolean widenAlone(Side side, Corners corners) {
        // Limits that are far too wide collapse the power flow, which is dear. So they are tried only if they nearly
        // held last time.
        if (side.nearlyOpen && opens(side, corners)) {
            return true;
        }
        Optional<CornerSearch.Finding> broken = corners.broken();
        if (broken.isEmpty()) {
            widen(corners, List.of(side));
        } else if (!opens(side, corners)) {
            Collections.fill(side.bounds, reading(broken.get()));
            return false;
        }
        side.nearlyOpen = Arrays.stream(side.limitKw).sum()
                > NEARLY * Arrays.stream(side.mostKw).sum();
        return true;
    }

    /** Gives every home the most that it could be given, if that is safe. Otherwise the limits are 0. */
    private static boolean opens(Side side, Corners corners) {
        side.open();
        boolean holds = corners.broken().isEmpty();
        if (!holds) {
            side.clear();
        }
        return holds;
    }

    private Optional<Reading> reading(CornerSearch.Finding finding) {
        return finding.foundBy().reading(finding, setting.input.horizon().time(t));
    }

    /** Sets the limits, and returns the worst corner within them. */
    private Optional<CornerSearch.Finding> findForAnyMix(BooleanSupplier late) {
        for (int searches = 0;
                searches < CornerSearch.MOST_SEARCHES && !late.getAsBoolean() && startFromZero(false);
                searches++) {
            widen(mixes(), List.of(imports, export));
            CornerSearch.Finding worst = mixes().search();
            if (worst.excess() <= CornerSearch.HARMLESS) {
                return Optional.of(worst);
            }
        }
        if (late.getAsBoolean()) {
            timedOut = true;
            startFromZero(false);
            return Optional.empty();
        }
        double[] exportKw = export.limitKw.clone();
        double[] importKw = imports.limitKw.clone();
        CornerSearch.Finding worst = mixes().search();
        for (double share = 0.9; share > 0.1 && worst.excess() > CornerSearch.HARMLESS; share *= share) {
            double kept = share;
            Arrays.setAll(export.limitKw, h -> Numbers.wholeWatts(kept * exportKw[h]));
            Arrays.setAll(imports.limitKw, h -> Numbers.wholeWatts(kept * importKw[h]));
            worst = mixes().search();
        }
        if (worst.excess() > CornerSearch.HARMLESS) {
            startFromZero(true);
            worst = mixes().search();
            Optional<Reading> bound = reading(worst);
            Collections.fill(export.bounds, bound);
            Collections.fill(imports.bounds, bound);
        }
        return Optional.of(worst);
    }

    private Corners mixes() {
        return (anyInverters ? independent : inStep).get();
    }

    /**
     * Sets every limit to 0, and returns whether the network's limits then hold. Reactive power alone can break a network limit, and no
     * envelope can prevent that. So this method chooses the strongest guarantee that can be given.
     *
     * @param searching whether to search for new corners, as well as checking the known corners
     */
    private boolean startFromZero(boolean searching) {
        for (boolean demand : new boolean[] {true, false}) {
            for (boolean inverters : new boolean[] {true, false}) {
                reset(demand, inverters);
                if (mixes().broken().isEmpty()
                        && (!searching || mixes().search().excess() <= 0)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Takes every step, for one side or for both. */
    private void widen(Corners corners, List<Side> sides) {
        // One limit for everyone does not depend on the forecast.
        boolean alike = setting.rule.levelIsExportLimit();
        boolean importsAlike = alike && terms.guarantee() == Guarantee.TOGETHER;
        ClockTime time = setting.input.horizon().time(t);
        Optional<TownWidening> town = register.grid.isTown() && register.groupNames.size() > 1
                ? Optional.of(new TownWidening(corners, register, time))
                : Optional.empty();
        Consumer<List<Growth>> take =
                town.isPresent() ? town.get()::add : new Widening(corners, ranges, register, time)::widen;
        Consumer<Function<Side, Growth>> step =
                growth -> take.accept(sides.stream().map(growth).toList());
        step.accept(side -> Growth.toLevel(setting, side, false, h -> floorKw(side, h)));
        step.accept(side -> growth(side, h -> side.export ? 0 : setting.neededKw(h, t, 0)));
        step.accept(side -> side.export
                ? alike
                        ? Growth.toLevel(setting, side, true, h -> side.mostKw[h])
                        : growth(side, h -> setting.surplusKw(h, t))
                : growth(side, h -> importsAlike ? 0 : setting.neededKw(h, t, Envelopes.IMPORT_RESERVE_KW)));
        step.accept(side -> !side.export && importsAlike
                ? Growth.toLevel(setting, side, false, h -> side.mostKw[h])
                : growth(side, h -> side.export && alike ? 0 : side.mostKw[h]));
        town.ifPresent(whole -> whole.widen(sides));
    }

    private Growth growth(Side side, IntToDoubleFunction goalKw) {
        return Growth.byRule(
                setting,
                side,
                side.export || setting.rule.isShared() ? setting.rule : FairnessRule.of(Rule.UNIFORM),
                goalKw);
    }

    private EnvelopeCheck check(Optional<CornerSearch.Finding> worstMix) {
        Checked exported = worstAfresh(exporting.known());
        Checked imported = worstAfresh(importing.known());
        Checked worst = worstMix.map(finding -> worstAfresh(List.of(finding)))
                .orElse(exported.excess >= imported.excess ? exported : imported);
        boolean passed = Math.max(worst.excess, Math.max(exported.excess, imported.excess)) <= 1;
        return new EnvelopeCheck(
                setting.input.horizon().time(t),
                exported.reading,
                imported.reading,
                worst.reading,
                passed,
                anyDemand || !passed,
                anyInverters || !passed);
    }

    private Checked worstAfresh(List<CornerSearch.Finding> corners) {
        return corners.stream()
                .map(this::afresh)
                .max(Comparator.comparingDouble(Checked::excess))
                .orElseThrow();
    }

    private Checked afresh(CornerSearch.Finding finding) {
        finding.foundBy().load(finding.corner());
        CornerFlow cornerFlow = finding.foundBy().cornerFlow;
        try {
            cornerFlow.solveAfresh();
        } catch (CollapseException collapse) {
            throw Verification.explain(setting.input, collapse);
        }
        int tightest = cornerFlow.tightest(limit -> true);
        return new Checked(
                cornerFlow.reading(tightest, setting.input.horizon().time(t)), cornerFlow.flow.excess(tightest));
    }
}
