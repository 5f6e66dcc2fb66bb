package org.fairfeeder.live;

import java.time.Duration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.fairfeeder.internal.home.LocalHomes;
import org.fairfeeder.internal.home.Premises;
import org.fairfeeder.internal.protocol.Homes;
import org.fairfeeder.internal.protocol.PaperReports;
import org.fairfeeder.internal.protocol.PaperSignals;
import org.fairfeeder.internal.protocol.Reports;
import org.fairfeeder.internal.protocol.Signals;
import org.fairfeeder.internal.protocol.Stakes;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.internal.uses.envelopes.PlannedInterval;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Horizon;

/**
 * The homes of one round, which are reached through a broker. A home that does not answer is silent for the rest of the
 * round.
 */
final class RemoteHomes implements Homes {
    /**
     * Thrown when a home goes silent after the search has used its plans, so the search must start again. It is also
     * thrown when every home is silent.
     */
    static final class Dropout extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Dropout() {
            super(null, null, false, false);
        }
    }

    private static final double ANY = Double.NEGATIVE_INFINITY;

    final BitSet active = new BitSet();

    /** For each home, the round of the latest schedule that the home says it holds. */
    final long[] holds;

    /** The reactive power of the demand in kvar, by interval and then by home. */
    final double[][] demandKvar;

    /**
     * The intervals in which the {@link #unsure} homes are assumed to give all the reactive power of their curves. In
     * other intervals, these homes are assumed to give no reactive power.
     */
    final BitSet reacting = new BitSet();

    /**
     * The homes whose Volt-Var curve follows their PV, but whose answers leave out {@code shortfall_kw}. The
     * coordinator cannot tell how much reactive power these homes give.
     */
    private final BitSet unsure = new BitSet();

    /** Answers for the homes that are not controlled, from their forecasts. It fills every home's reports, so it must answer first. */
    private final Optional<LocalHomes> forecasts;

    private final Register register;
    private final Horizon horizon;
    private final boolean voltVar;
    private final Exchange exchange;
    private final Silence silence;
    private final Plausibility limits;
    private final Supplier<Duration> patience;
    private final int count;
    private boolean started;

    /** The last question about the stakes in this search, with its answers. */
    Optional<StakeQuestion> stakes = Optional.empty();

    RemoteHomes(
            Register register,
            Case input,
            boolean voltVar,
            Exchange exchange,
            Silence silence,
            double unstatedKw,
            Supplier<Duration> patience) {
        this.register = register;
        horizon = input.horizon();
        this.voltVar = voltVar;
        this.exchange = exchange;
        this.silence = silence;
        this.patience = patience;
        limits = new Plausibility(register, unstatedKw);
        count = register.intervals();
        IntStream.range(0, register.homes()).forEach(h -> active.set(h, register.controlled[h]));
        forecasts = Optional.of(input)
                .filter(unused -> register.anyUncontrolled)
                .map(all -> new LocalHomes(Premises.of(all.register().homes(), register)));
        holds = new long[register.homes()];
        demandKvar = new double[count][register.homes()];
    }

    /** The controlled homes that do not answer. */
    BitSet silent() {
        BitSet silent = new BitSet();
        IntStream.range(0, register.homes()).forEach(h -> silent.set(h, register.controlled[h] && !active.get(h)));
        return silent;
    }

    /** Begins another search. */
    void restart() {
        started = false;
        stakes = Optional.empty();
    }

    @Override
    public void plan(Signals signals, Reports reports) {
        forecasts.ifPresent(homes -> homes.plan(signals, reports));
        List<String> penalty =
                Arrays.stream(signals.penalty).mapToObj(Draft::penalty).toList();
        ask(
                active,
                "plan",
                signals.voltageV,
                (draft, h) -> draft.numbers("target_kw", count, t -> Math.rint(1e4 * signals.targetKw[t][h]) / 1e4)
                        .rounded(
                                "penalty",
                                count,
                                signals.billWeight[h] == 1
                                        ? penalty::get
                                        : t -> Draft.penalty(signals.penalty[t] / signals.billWeight[h]))
                        .flags("curtailing", count, t -> signals.curtailing[t][h]),
                (h, answer) -> read(h, answer, new double[count], reports));
        standIn(reports);
    }

    @Override
    public void plan(PaperSignals signals, PaperReports reports) {
        forecasts.ifPresent(homes -> homes.plan(signals, reports));
        ask(
                active,
                "paper",
                signals.voltageV,
                (draft, h) -> draft.numbers("grid_target_kw", count, t -> signals.gridTargetKw[t][h])
                        .numbers("curtailed_target_kw", count, t -> signals.curtailedTargetKw[t][h])
                        .rounded("grid_penalty", Draft.penalty(signals.gridPenalty))
                        .rounded("curtailed_penalty", Draft.penalty(signals.curtailedPenalty)),
                (h, answer) -> {
                    double[] curtailedKw = answer.numbersOrZeros("curtailed_kw", count, 0);
                    read(h, answer, curtailedKw, reports.common);
                    put(curtailedKw, reports.curtailedKw, h);
                });
        standIn(reports.common);
        for (int t = 0; t < count; t++) {
            for (int h = 0; h < register.homes(); h++) {
                reports.inverterKvar[t][h] = register.curves[h].injectedKvar(
                        register.inverterKva[h], reports.common.shortfallKw[t][h], signals.voltageV[t][h]);
            }
        }
    }

    @Override
    public void reportInverters(double[][] voltageV, double[][] curtailedKw, Reports reports) {
        Arrays.fill(reports.objects, false);
        forecasts.ifPresent(homes -> homes.reportInverters(voltageV, curtailedKw, reports));
        ask(
                active,
                "forced",
                voltageV,
                (draft, h) -> draft.numbersIfAny(
                        "curtailed_kw", count, t -> register.curves[h].followsPv() ? curtailedKw[t][h] : 0),
                (h, answer) -> {
                    double[] forcedKw = answer.numbersOrZeros("forced_kw", count, 0);
                    double[] shortfallKw = shortfallKw(h, answer);
                    boolean objects = answer.has("replan") && answer.flag("replan");
                    limits.checkForced(h, forcedKw);
                    reports.objects[h] = objects;
                    put(forcedKw, reports.forcedKw, h);
                    put(shortfallKw, reports.shortfallKw, h);
                });
    }

    @Override
    public void reportStakes(Stakes answers) {
        StakeQuestion question = new StakeQuestion(register, answers);
        double[][] voltageV = new double[count][register.homes()];
        register.fillNoLoadVoltages(voltageV);
        ask(active, "plan", voltageV, (draft, h) -> question.write(draft), question::read);
        stakes = Optional.of(question);
    }

    private double[] shortfallKw(int h, Message answer) {
        unsure.set(h, voltVar && register.curves[h].followsPv() && !answer.has("shortfall_kw"));
        return answer.has("shortfall_kw")
                ? answer.numbers("shortfall_kw", count, 0)
                : IntStream.range(0, count)
                        .mapToDouble(t -> assumedShortfallKw(h, reacting.get(t)))
                        .toArray();
    }

    private double assumedShortfallKw(int h, boolean reacts) {
        return reacts ? 0 : register.curves[h].shortfallKw(register.inverterKva[h], 0);
    }

    boolean isUnsure() {
        return unsure.intersects(active);
    }

    /**
     * Returns each home's shortfall in kW in a plan, with the assumption about the {@link #unsure} homes reversed.
     * Those homes then give all their reactive power if none was assumed, and none if all was assumed.
     */
    double[] otherShortfallKw(int t, PlannedInterval plan) {
        return IntStream.range(0, register.homes())
                .mapToDouble(h ->
                        unsure.get(h) && active.get(h) ? assumedShortfallKw(h, !reacting.get(t)) : plan.shortfallKw[h])
                .toArray();
    }

    private void ask(
            BitSet asked, String type, double[][] voltageV, ObjIntConsumer<Draft> question, Exchange.Reader reader) {
        BitSet late = exchange.ask(
                asked,
                type,
                (draft, h) -> question.accept(
                        draft.horizon(horizon)
                                .flag("volt_var", voltVar)
                                .numbers("voltage_v", count, t -> voltageV[t][h]),
                        h),
                reader,
                patience.get());
        active.andNot(late);
        if (active.isEmpty() || ((started || stakes.isPresent()) && !late.isEmpty())) {
            throw new Dropout();
        }
    }

    private void read(int h, Message answer, double[] curtailedKw, Reports reports) {
        double[] netKw = answer.numbers("net_kw", count, ANY);
        double[] forcedKw = answer.numbersOrZeros("forced_kw", count, 0);
        double[] kvar = answer.numbersOrZeros("demand_kvar", count, ANY);
        boolean[] surplus = answer.flags("surplus", count);
        double wearCost = answer.number("wear_cost", 0);
        double[] shortfallKw = shortfallKw(h, answer);
        long held = answer.whole("holds");
        limits.check(h, netKw, forcedKw, curtailedKw, kvar, surplus);
        holds[h] = held;
        reports.wearCost[h] = wearCost;
        put(netKw, reports.netKw, h);
        put(forcedKw, reports.forcedKw, h);
        put(shortfallKw, reports.shortfallKw, h);
        put(kvar, reports.demandKvar, h);
        put(kvar, demandKvar, h);
        for (int t = 0; t < count; t++) {
            reports.surplus[t][h] = surplus[t];
        }
    }

    private static void put(double[] values, double[][] table, int h) {
        for (int t = 0; t < values.length; t++) {
            table[t][h] = values[t];
        }
    }

    /**
     * Fills in the assumed reports of the silent homes. A silent home is never marked as having a surplus, so that the
     * rule cannot rely on curtailing that home.
     */
    private void standIn(Reports reports) {
        if (!started) {
            silence.assumeFrom(reports, active);
            started = true;
        }
        for (int h = active.nextClearBit(0); h < register.homes(); h = active.nextClearBit(h + 1)) {
            for (int t = 0; t < count; t++) {
                if (register.controlled[h]) {
                    reports.netKw[t][h] = silence.assumedKw(t, h);
                    reports.shortfallKw[t][h] = silence.assumedShortfallKw(t, h);
                }
                demandKvar[t][h] = register.controlled[h] ? 0 : reports.demandKvar[t][h];
            }
        }
    }
}
