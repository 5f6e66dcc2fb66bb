package org.fairfeeder.live;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairfeeder.internal.home.HomePlan;
import org.fairfeeder.internal.home.HomeStep;
import org.fairfeeder.internal.home.LocalHomes;
import org.fairfeeder.internal.home.Premises;
import org.fairfeeder.internal.home.loads.Job;
import org.fairfeeder.internal.home.loads.Jobs;
import org.fairfeeder.internal.network.Grid;
import org.fairfeeder.internal.protocol.PaperReports;
import org.fairfeeder.internal.protocol.PaperSignals;
import org.fairfeeder.internal.protocol.Reports;
import org.fairfeeder.internal.protocol.Signals;
import org.fairfeeder.internal.protocol.Stakes;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.LossMeasure;
import org.fairfeeder.options.Grouping;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.text.Text;

/** One home's part in one round. The home uses the same forecast for the whole round. */
final class HomeRound {
    private static final double ANY = Double.NEGATIVE_INFINITY;
    private static final double LEAST_PENALTY = 1e-30;
    private static final int MOST_OFFERED = 1000;

    final long id;
    final Horizon horizon;

    /** Every job of the round, including those that need no more energy. */
    final List<Job> jobs;

    /** What the jobs had received before the round. */
    final Jobs.Delivered delivered;

    /** The plans that the coordinator may choose, which are those whose inverter it asked about. Only a home with jobs needs them. */
    private final Deque<HomePlan> offered = new ArrayDeque<>();

    private final Register register;
    private final Premises premises;
    private final LocalHomes solver;
    private final int count;
    private final boolean followsPv;

    /**
     * Throws {@link LiveException} if the forecast does not cover the round.
     *
     * @param before what the flexible loads have received. It is empty if the round stands alone, with no time before it
     */
    HomeRound(
            long id,
            Horizon horizon,
            boolean voltVar,
            Case forecasts,
            Home home,
            double startKwh,
            Optional<Jobs.Delivered> before) {
        this.id = id;
        this.horizon = horizon;

        count = horizon.count();
        Horizon own = forecasts.horizon();
        int first = own.indexOf(horizon.start()).orElse(-1);
        if (own.start().zone().isPresent() != horizon.start().zone().isPresent()) {
            throw new LiveException(
                    "only one of the home and the coordinator has a time zone. Give both the same time_zone.", null);
        } else if (first < 0 || first + count > own.count() || !own.interval().equals(horizon.interval())) {
            throw new LiveException(
                    "the forecast does not have the " + count + " intervals of "
                            + Text.minutes(horizon.interval().toSeconds()) + " minutes from " + horizon.start()
                            + ". Add them.",
                    null);
        }
        Case alone = forecasts.withoutNetwork(List.of(home)).part(first, count);
        register = new Register(alone, Grid.of(alone), Scenario.D.withVoltVar(voltVar), Grouping.NETWORK);
        followsPv = register.anyFollowsPv;
        Home charged = alone.homes().get(0).withBattery(home.battery().withInitialKwh(startKwh));
        delivered = before.orElse((name, opens) -> 0);
        jobs = before.isEmpty()
                ? Jobs.ofCase(home.flexibleLoads(), alone.horizon())
                : Jobs.ofRound(home.flexibleLoads(), alone.horizon(), delivered);
        premises = Premises.running(charged, register, 0, home.battery().initialKwh(), jobs);
        solver = new LocalHomes(List.of(premises));
    }

    /** The plan with the lowest bill within an envelope. The home does not know its voltage, and expects the nominal one. */
    HomePlan planWithin(Envelope envelope) {
        HomeStep step = new HomeStep(register.prices);
        for (int t = 0; t < count; t++) {
            step.envelopeExportKw[t] = envelope.outlookExportKw().get(t);
            step.envelopeImportKw[t] = envelope.outlookImportKw().get(t);
            step.forcedKw[t] = premises.solar.forcedKw(t, register.grid.noLoadVoltageV(t));
        }
        HomePlan plan = new HomePlan(premises);
        plan.expect(register.grid::noLoadVoltageV, t -> 1);
        step.planAlone(plan);
        return plan;
    }

    /** The plan behind a net power that the coordinator has chosen. */
    HomePlan planFor(IntToDoubleFunction netKw) {
        return Stream.concat(offered.stream(), Stream.of(solver.latest(0)))
                .min(Comparator.comparingDouble(plan -> IntStream.range(0, count)
                        .mapToDouble(t -> Math.abs(plan.netKw(t) - netKw.applyAsDouble(t)))
                        .sum()))
                .orElseThrow()
                .following(netKw);
    }

    /** Works out the answer to a question, and adds the values to the draft of the answer. */
    void answer(Message question, Draft answer) {
        switch (question.text("type")) {
            case "plan" -> {
                if (question.has("stake")) {
                    stake(question, answer);
                } else {
                    plan(question, answer);
                }
            }
            case "paper" -> planByPaper(question, answer);
            case "forced" -> {
                double[][] voltageV = new double[count][1];
                double[][] curtailedKw = new double[count][1];
                put(question, "voltage_v", 0, voltageV);
                if (question.has("curtailed_kw")) {
                    put(question, "curtailed_kw", 0, curtailedKw);
                }
                Reports reports = new Reports(count, 1);
                solver.reportInverters(voltageV, curtailedKw, reports);
                addInverter(reports, answer);
                if (reports.objects[0]) {
                    answer.flag("replan", true);
                }
                if (!jobs.isEmpty()) {
                    offered.addFirst(solver.latest(0).copy());
                }
                if (offered.size() > MOST_OFFERED) {
                    offered.removeLast();
                }
            }
            default -> throw new Dropped(Dropped.Reason.MALFORMED, "its type is unknown");
        }
    }

    private void stake(Message question, Draft answer) {
        Stakes stakes = new Stakes(1, question.text("stake").equals(LossMeasure.SOLAR.label()));
        Message.require(
                stakes.solar || question.text("stake").equals(LossMeasure.MONEY.label()), "its stake is unknown");
        solver.reportStakes(stakes);
        answer.number("stake", stakes.stake[0]).number("alone", stakes.alone[0]);
    }

    private void plan(Message question, Draft answer) {
        Signals signals = new Signals(count, 1);
        put(question, "voltage_v", 0, signals.voltageV);
        put(question, "target_kw", ANY, signals.targetKw);
        System.arraycopy(question.numbers("penalty", count, LEAST_PENALTY), 0, signals.penalty, 0, count);
        boolean[] curtailing = question.flags("curtailing", count);
        for (int t = 0; t < count; t++) {
            signals.curtailing[t][0] = curtailing[t];
        }
        Reports reports = new Reports(count, 1);
        solver.plan(signals, reports);
        add(reports, answer);
    }

    private void planByPaper(Message question, Draft answer) {
        PaperSignals signals = new PaperSignals(count, 1);
        put(question, "voltage_v", 0, signals.voltageV);
        put(question, "grid_target_kw", ANY, signals.gridTargetKw);
        put(question, "curtailed_target_kw", ANY, signals.curtailedTargetKw);
        signals.gridPenalty = question.number("grid_penalty", LEAST_PENALTY);
        signals.curtailedPenalty = question.number("curtailed_penalty", LEAST_PENALTY);
        PaperReports reports = new PaperReports(count, 1);
        solver.plan(signals, reports);
        add(reports.common, answer);
        answer.numbersIfAny("curtailed_kw", count, t -> reports.curtailedKw[t][0]);
    }

    private void put(Message question, String key, double least, double[][] table) {
        double[] values = question.numbers(key, count, least);
        for (int t = 0; t < count; t++) {
            table[t][0] = values[t];
        }
    }

    private void add(Reports reports, Draft answer) {
        answer.numbers("net_kw", count, t -> reports.netKw[t][0])
                .flags("surplus", count, t -> reports.surplus[t][0])
                .numbersIfAny("demand_kvar", count, t -> reports.demandKvar[t][0])
                .number("wear_cost", reports.wearCost[0]);
        addInverter(reports, answer);
    }

    private void addInverter(Reports reports, Draft answer) {
        answer.numbersIfAny("forced_kw", count, t -> reports.forcedKw[t][0]);
        if (followsPv) {
            answer.numbers("shortfall_kw", count, t -> reports.shortfallKw[t][0]);
        }
    }
}
