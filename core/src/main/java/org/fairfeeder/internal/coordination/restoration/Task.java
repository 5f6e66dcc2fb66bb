package org.fairfeeder.internal.coordination.restoration;

import java.util.Optional;
import org.fairfeeder.internal.clock.Deadline;
import org.fairfeeder.internal.coordination.caps.Allowances;
import org.fairfeeder.internal.coordination.caps.Multipliers;
import org.fairfeeder.internal.coordination.fairness.Pools;
import org.fairfeeder.internal.protocol.Homes;
import org.fairfeeder.internal.protocol.Reports;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.internal.util.Workers;

/** What one search is given: the register, the rule's pools, the homes, the threads, the time and any cap on loss. */
public record Task(
        Register register, Pools pools, Homes homes, Workers workers, Deadline deadline, Optional<Multipliers> caps) {
    /** A task with no cap on loss. */
    public Task(Register register, Pools pools, Homes homes, Workers workers, Deadline deadline) {
        this(register, pools, homes, workers, deadline, Optional.empty());
    }

    /** The typical price, at the mean weight of the homes' bills. */
    public double typicalPrice() {
        return caps.isPresent() ? caps.get().meanWeight() * register.prices.scale : register.prices.scale;
    }

    /** The same task, with a cap on loss. */
    public Task under(Allowances allowances) {
        return new Task(register, pools, homes, workers, deadline, Optional.of(new Multipliers(allowances)));
    }

    /** The cost that is given to each home's curtailment in an interval. The answer may be the scratch array. */
    public double[] curtailmentPrice(int t, double[] scratch) {
        return caps.isPresent() ? caps.get().curtailmentPrice(t, scratch) : register.curtailmentPrice[t];
    }

    /** An empty table of reports, of this task's size. */
    public Reports newReports() {
        return new Reports(register.intervals(), register.homes());
    }
}
