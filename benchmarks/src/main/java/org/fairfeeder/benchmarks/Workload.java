package org.fairfeeder.benchmarks;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.fairfeeder.examples.Examples;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.casefolder.CaseFolder;
import org.fairfeeder.internal.coordination.exact.RecordedRounds;
import org.fairfeeder.internal.home.HomePlan;
import org.fairfeeder.internal.home.HomeStep;
import org.fairfeeder.internal.home.Premises;
import org.fairfeeder.internal.network.InverterCurve;
import org.fairfeeder.internal.network.Loads;
import org.fairfeeder.internal.network.PowerFlow;
import org.fairfeeder.internal.prices.Prices;
import org.fairfeeder.internal.protocol.Signals;
import org.fairfeeder.model.BalancedNetwork;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Home;
import org.fairfeeder.study.Study;
import org.fairfeeder.testing.HomeOracle;
import org.fairfeeder.testing.Powsybl;

/** The problems that are timed, drawn from one case, each with a method for FairFeeder and one for its peer. */
final class Workload {
    /** The system property that names a case folder. Without it the case is generated. */
    static final String CASE_PROPERTY = "fairfeeder.case";

    /** The homes whose steps are timed. The peer is too slow for all. */
    static final int HOMES = 5;

    final Case input;
    final RecordedRounds rounds;

    private final Prices prices;
    private final HomeStep step;
    private final List<HomePlan> plans;
    private final Loads loads;
    private final PowerFlow flow;
    private final Powsybl powsybl;
    private final int farthest;

    Workload() throws BadInputException {
        String folder = System.getProperty(CASE_PROPERTY);
        input = folder == null ? Examples.named(Study.DETAILED_CASE) : CaseFolder.read(Path.of(folder), warning -> {});
        rounds = new RecordedRounds(input);
        prices = rounds.register.prices;
        step = new HomeStep(prices);
        plans = input.homes().stream()
                .map(home -> new HomePlan(new Premises(
                        home, InverterCurve.NONE, prices, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY)))
                .toList();
        loads = Loads.constantPower(input.homes().size());
        int noon = prices.intervals() / 2;
        Arrays.setAll(loads.netKw, h -> input.homes().get(h).netDemandKw(noon) / 2);
        flow = rounds.register.grid.newPowerFlow();
        powsybl = new Powsybl((BalancedNetwork) input.network(), input.homes());
        farthest = input.homes().size() - 1;
    }

    /** Solves the homes' steps halfway through a solve, and returns their total objective. */
    double homeSteps() {
        Signals signals = rounds.signals;
        double objective = 0;
        for (int h = 0; h < HOMES; h++) {
            Home home = input.homes().get(h);
            for (int t = 0; t < prices.intervals(); t++) {
                step.targetKw[t] = signals.targetKw[t][h];
                step.penalty[t] = signals.penalty[t];
                step.curtailing[t] = signals.curtailing[t][h];
            }
            step.plan(plans.get(h));
            double[] batteryKw = plans.get(h).batteryKw();
            for (int t = 0; t < prices.intervals(); t++) {
                double kw = batteryKw[t];
                double targetKw = step.targetKw[t] - home.netDemandKw(t);
                objective += prices.bill(t, home.netDemandKw(t) + kw) / prices.hours
                        + step.penalty[t] * kw * (kw / 2 - targetKw);
            }
        }
        return objective;
    }

    /** The same in ojAlgo. Without the pull it is a linear program, which is less work than the real step. */
    double homeStepsInOjalgo(boolean pulled) {
        Signals signals = rounds.signals;
        double objective = 0;
        for (int h = 0; h < HOMES; h++) {
            Home home = input.homes().get(h);
            HomeOracle oracle = new HomeOracle(home, prices);
            for (int t = 0; t < prices.intervals(); t++) {
                oracle.addBill(t, 0, 0, Double.POSITIVE_INFINITY);
                if (pulled) {
                    oracle.addBatteryPull(t, signals.targetKw[t][h] - home.netDemandKw(t), signals.penalty[t]);
                }
                if (signals.curtailing[t][h] && home.netDemandKw(t) < 0) {
                    oracle.forbidDischarge(t);
                }
            }
            objective += oracle.minimum();
        }
        return objective;
    }

    /** Solves half of midday's net power from no load, and returns the last home's voltage. */
    double powerFlow() {
        return flow.solve(loads, rounds.register.grid.noLoadState(0)) ? flow.homeVoltageV()[farthest] : Double.NaN;
    }

    double powerFlowInPowsybl() {
        powsybl.solve(loads.netKw, loads.demandKvar);
        return powsybl.volts(input.homes().get(farthest).bus());
    }
}
