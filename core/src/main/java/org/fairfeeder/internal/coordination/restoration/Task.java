package org.fairfeeder.internal.coordination.restoration;

import org.fairfeeder.internal.clock.Deadline;
import org.fairfeeder.internal.coordination.fairness.Pools;
import org.fairfeeder.internal.protocol.Homes;
import org.fairfeeder.internal.protocol.Reports;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.internal.util.Workers;

/** What one search is given: the register, the rule's pools, the homes, the threads and the time. */
public record Task(Register register, Pools pools, Homes homes, Workers workers, Deadline deadline) {
    /** An empty table of reports, of this task's size. */
    public Reports newReports() {
        return new Reports(register.intervals(), register.homes());
    }
}
