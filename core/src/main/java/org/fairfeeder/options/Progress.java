package org.fairfeeder.options;

/** A listener that is told how far a solve has come. It is called on the thread that asked for the solve. */
@FunctionalInterface
public interface Progress {
    /** Ignores all progress. */
    Progress NONE = (scenario, fraction) -> {};

    /** Reports an estimate, from 0 to 1, of how much of this scenario's work is done. */
    void advanced(Scenario scenario, double fraction);
}
