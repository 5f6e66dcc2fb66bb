package org.fairfeeder.internal.uses.envelopes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fairfeeder.circuit.Supply;
import org.fairfeeder.internal.coordination.fairness.FairnessRule;
import org.fairfeeder.internal.home.HomePlan;
import org.fairfeeder.internal.home.Premises;
import org.fairfeeder.internal.network.Grid;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.internal.uses.solve.NetForecasts;
import org.fairfeeder.internal.util.Numbers;
import org.fairfeeder.model.Battery;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Curves;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.LossMeasure;
import org.fairfeeder.model.LossTotals;
import org.fairfeeder.model.Series;
import org.fairfeeder.model.SourceVoltage;
import org.fairfeeder.model.VoltVarCurve;
import org.fairfeeder.model.VoltWattCurve;
import org.fairfeeder.operation.Envelopes;
import org.fairfeeder.options.Grouping;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Scenario;

/** What every interval's search for envelopes shares. Immutable. */
final class Setting {
    /** A worst share of solar lost that is below this gives only a part of the full priority. */
    private static final double FULL_PRIORITY_SHARE = 0.05;

    private static final Curves NO_CURVES = new Curves("none", VoltVarCurve.NONE, VoltWattCurve.NONE);

    /** The case. With Volt-Var off, no inverter has curves, so that the envelopes do not rely on those of homes that take no orders. */
    final Case input;

    final Register register;
    final FairnessRule rule;

    /** The forecast of each home that is not controlled, by its place in the case. */
    final Map<Integer, HomePlan> uncontrolled;

    /** How fast each home's export limit grows, from 1 to 2. It is highest for the home that the ledger shows to have lost most. */
    final double[] priority;

    /** The homes in the order in which the efficient rule serves them: by priority, and then by their effect on the voltages. */
    final int[] order;

    private final Scenario scenario;
    private final Grouping grouping;

    /** Plans in which each flexible load runs evenly through its window. */
    private final List<HomePlan> evenPlans;

    Setting(Case given, Scenario scenario, Options options) {
        this.scenario = scenario;
        grouping = options.grouping();
        input = scenario.voltVar()
                ? given
                : given.withHomes(given.homes().stream()
                        .map(home -> home.withCurves(NO_CURVES))
                        .toList());
        register = new Register(input, Grid.of(input), scenario, grouping);
        rule = FairnessRule.of(scenario.rule().orElseThrow());
        uncontrolled = NetForecasts.of(input, register);
        evenPlans =
                Premises.of(input.homes(), register).stream().map(HomePlan::new).toList();
        List<LossTotals> earlier = options.ledger().before(input);
        double[] share = Numbers.array(
                register.homes(),
                h -> register.controlled[h] ? Math.max(0, earlier.get(h).share(LossMeasure.SOLAR)) : 0);
        double worst = Math.max(FULL_PRIORITY_SHARE, Arrays.stream(share).max().orElse(0));
        priority = Numbers.array(share.length, h -> 1 + share[h] / worst);
        CornerFlow idle = new CornerFlow(register);
        double[] voltsPerKw = new double[share.length];
        if (idle.solve()) {
            idle.flow.voltageGradient(Numbers.array(share.length, h -> 1), voltsPerKw);
        }
        order = IntStream.range(0, share.length)
                .boxed()
                .sorted(Comparator.<Integer>comparingDouble(h -> -priority[h])
                        .thenComparingDouble(h -> Math.abs(voltsPerKw[h])))
                .mapToInt(h -> h)
                .toArray();
    }

    /** The register at each voltage that the source may have. */
    List<Register> registers(double marginV) {
        double share = marginV / input.network().nominalVoltageV();
        return marginV == 0 ? List.of(register) : List.of(scaled(1 + share), scaled(1 - share));
    }

    private Register scaled(double factor) {
        int count = input.horizon().count();
        List<SourceVoltage> voltages = new ArrayList<>(input.sourceVoltages());
        for (Supply supply : input.network().asCircuit().circuit().supplies()) {
            if (voltages.stream()
                    .noneMatch(given ->
                            given.supply().equals(supply.name()) && given.phase() == SourceVoltage.ALL_PHASES)) {
                voltages.add(SourceVoltage.of(supply.name(), Numbers.array(count, t -> supply.voltageV())));
            }
        }
        voltages.replaceAll(given -> new SourceVoltage(
                given.supply(),
                given.phase(),
                Series.of(Numbers.array(count, t -> factor * given.voltageV().get(t))),
                given.angleDeg()));
        return new Register(input, Grid.of(input.withSourceVoltages(voltages)), scenario, grouping);
    }

    /** A home's forecast need for import, with some more, as far as its connection allows. */
    double neededKw(int h, int t, double moreKw) {
        Home home = input.homes().get(h);
        return Math.min(
                home.maxImportKw(),
                Math.max(0, home.netDemandAfterClippingKw(t) + evenPlans.get(h).flexibleKw(t)) + moreKw);
    }

    double surplusKw(int h, int t) {
        return Math.min(mostExportKw(h), -input.homes().get(h).netDemandAfterClippingKw(t));
    }

    double mostImportKw(int h, int t) {
        double statedKw = input.homes().get(h).maxImportKw();
        return Double.isFinite(statedKw)
                ? statedKw
                : Math.max(Envelopes.UNSTATED_IMPORT_KW, neededKw(h, t, Envelopes.IMPORT_RESERVE_KW));
    }

    double mostExportKw(int h) {
        Battery battery = input.homes().get(h).battery();
        return Math.min(
                register.maxExportKw[h],
                register.inverterKva[h] + (register.hybrid[h] || !battery.exports() ? 0 : battery.powerKw()));
    }
}
