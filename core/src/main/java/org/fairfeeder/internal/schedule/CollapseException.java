package org.fairfeeder.internal.schedule;

/** Says that a method found no power-flow solution in an interval. */
public final class CollapseException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public final int interval;

    public CollapseException(int interval) {
        super("no power flow in interval " + interval);
        this.interval = interval;
    }
}
