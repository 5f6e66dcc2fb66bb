package org.fairfeeder.cli;

import org.fairfeeder.result.Result;
import org.fairfeeder.result.Status;

/** The exit statuses. */
final class Exit {
    static final int DONE = 0;
    static final int FAULT = 1;
    static final int BAD_INPUT = 2;
    static final int NO_SCHEDULE = 3;

    private Exit() {}

    /** The status of a command that has written one result. */
    static int of(Result result) {
        return result.status() == Status.INFEASIBLE || result.missesCap() ? NO_SCHEDULE : DONE;
    }
}
