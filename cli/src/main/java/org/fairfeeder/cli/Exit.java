package org.fairfeeder.cli;

/** The exit statuses. */
final class Exit {
    static final int DONE = 0;
    static final int FAULT = 1;
    static final int BAD_INPUT = 2;
    static final int NO_SCHEDULE = 3;

    private Exit() {}
}
