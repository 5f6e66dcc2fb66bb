package org.fairfeeder.internal.exact;

import java.util.Arrays;
import java.util.List;
import org.fairfeeder.internal.link.Homes;
import org.fairfeeder.internal.link.Register;
import org.fairfeeder.internal.link.Reports;
import org.fairfeeder.internal.link.Signals;
import org.fairfeeder.internal.sharing.Pools;
import org.fairfeeder.internal.util.Workers;

/** Turns the homes' latest plans into a schedule that keeps every promise that curtailment can keep. */
final class Settling {
    private final Register register;
    private final Homes homes;
    private final Workers workers;
    private final List<IntervalSettler> settlers;
    private final double[][] forcedKw;
    private final boolean[] stale;

    Settling(Register register, Pools pools, Homes homes, Workers workers) {
        this.register = register;
        this.homes = homes;
        this.workers = workers;
        settlers = workers.each(() -> new IntervalSettler(register, pools));
        forcedKw = new double[register.intervals()][register.homes()];
        stale = new boolean[register.intervals()];
    }

    /**
     * Settles every interval into the candidate. Where a group turns out to need curtailment that its homes were not
     * told of, they are told and plan again, since one of them may be discharging. Each repeat tells of more, or
     * learns of another inverter that forces curtailment, so the loops end.
     */
    void settle(List<IntervalState> states, Signals signals, Reports reports, int untilRound, Candidate candidate) {
        Arrays.fill(stale, true);
        while (true) {
            settleStale(states, signals, reports, candidate);
            if (!announceCurtailment(states, signals, untilRound, candidate)) {
                return;
            }
            homes.plan(signals, reports);
            for (int t = 0; t < stale.length; t++) {
                stale[t] = !Arrays.equals(reports.netKw[t], candidate.dispatch.netKw[t]);
            }
        }
    }

    private void settleStale(List<IntervalState> states, Signals signals, Reports reports, Candidate candidate) {
        for (boolean again = true; again; ) {
            workers.forEach(stale.length, (t, worker) -> {
                if (stale[t]) {
                    settlers.get(worker).settle(t, states.get(t), reports, signals.voltageV[t], candidate);
                }
            });
            homes.reportForced(candidate.dispatch.voltageV, forcedKw);
            again = false;
            for (int t = 0; t < stale.length; t++) {
                stale[t] = !candidate.collapsed(t)
                        && states.get(t).learnForced(register, candidate.dispatch.voltageV[t], forcedKw[t]);
                again |= stale[t];
            }
        }
    }

    private boolean announceCurtailment(
            List<IntervalState> states, Signals signals, int untilRound, Candidate candidate) {
        boolean news = false;
        for (int t = 0; t < stale.length; t++) {
            int[] until = states.get(t).curtailingUntil;
            boolean unannounced = false;
            for (int h = 0; h < register.homes(); h++) {
                if (candidate.dispatch.shareKw[t][h] > 0 && !signals.curtailing[t][h]) {
                    until[register.group[h]] = untilRound;
                    unannounced = true;
                }
            }
            for (int h = 0; unannounced && h < register.homes(); h++) {
                signals.curtailing[t][h] |= until[register.group[h]] == untilRound;
            }
            news |= unannounced;
        }
        return news;
    }
}
