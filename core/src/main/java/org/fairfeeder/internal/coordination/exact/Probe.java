package org.fairfeeder.internal.coordination.exact;

import java.util.Arrays;
import org.fairfeeder.internal.protocol.Signals;
import org.fairfeeder.internal.register.Register;

/** Asks the homes for their most extreme plans, to learn how far their net power can move. */
public final class Probe {
    private Probe() {}

    /** Pulls every home towards a power in the first interval, towards its opposite in the second, and so on. */
    public static Signals alternating(Register register, double firstKw, double penalty) {
        Signals pull = new Signals(register.intervals(), register.homes());
        Arrays.fill(pull.penalty, penalty);
        for (int t = 0; t < register.intervals(); t++) {
            Arrays.fill(pull.targetKw[t], t % 2 == 0 ? firstKw : -firstKw);
        }
        register.fillNoLoadVoltages(pull.voltageV);
        return pull;
    }
}
