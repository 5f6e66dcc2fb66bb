package org.fairfeeder.result;

import java.time.LocalDateTime;
import org.fairfeeder.internal.util.Text;

/** Says that the network cannot carry a scenario's power at any voltage, so that there is no schedule to give. */
public final class NoPowerFlowException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final LocalDateTime time;

    /** For the first interval with no solution, and the homes' total net power in it, positive when importing. */
    public NoPowerFlowException(LocalDateTime time, double netKw) {
        super("The power flow has no solution at " + time
                + ": the voltage collapses before the lines can carry the homes' net "
                + (netKw < 0 ? "export" : "import") + " of " + Text.fixed(Math.abs(netKw), 1)
                + " kW. Check that impedances are in ohms and powers in kW.");
        this.time = time;
    }

    /** When the first interval with no solution starts. */
    public LocalDateTime time() {
        return time;
    }
}
