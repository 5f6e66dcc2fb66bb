package org.fairfeeder.internal.coordination.exact;

import java.util.Arrays;
import java.util.Optional;
import org.fairfeeder.internal.coordination.restoration.Task;
import org.fairfeeder.internal.coordination.tuning.Tuning;
import org.fairfeeder.internal.protocol.Reports;
import org.fairfeeder.internal.protocol.Signals;
import org.fairfeeder.internal.register.Register;

/** Asks the homes for their most extreme plans, to learn how far their net power can move. */
public final class Probe {
    private Probe() {}

    /**
     * Pulls every home towards a large power in the first interval, towards its opposite in the second, and so on.
     *
     * @param unitKw the scale of the pull. Its sign says in which direction the first interval is pulled
     */
    public static Reports pull(Task task, double unitKw) {
        Register register = task.register();
        Signals pull = new Signals(register.intervals(), register.homes());
        Arrays.fill(pull.penalty, Tuning.PROBE_PENALTY * register.prices.scale / Math.abs(unitKw));
        for (int t = 0; t < register.intervals(); t++) {
            Arrays.fill(pull.targetKw[t], Tuning.PROBE_PULL * (t % 2 == 0 ? unitKw : -unitKw));
        }
        register.fillNoLoadVoltages(pull.voltageV);
        Reports reports = task.newReports();
        task.homes().plan(pull, reports);
        return reports;
    }

    /** Plans that differ from the given ones. It is empty if no home responds to a pull in either direction. */
    static Optional<Reports> anotherPlan(Task task, Reports given, double typicalKw) {
        for (double unitKw : new double[] {typicalKw, -typicalKw}) {
            Reports pulled = pull(task, unitKw);
            if (!Arrays.deepEquals(pulled.netKw, given.netKw)) {
                return Optional.of(pulled);
            }
        }
        return Optional.empty();
    }

    /** The root mean square of the homes' net powers, but at least 10 W. */
    static double typicalKw(Reports reports) {
        double squares = 0;
        for (double[] interval : reports.netKw) {
            for (double kw : interval) {
                squares += kw * kw;
            }
        }
        return Math.max(0.01, Math.sqrt(squares / reports.netKw.length / reports.netKw[0].length));
    }
}
