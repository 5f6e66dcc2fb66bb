package org.fairfeeder.formats.internal;

import java.util.List;

/**
 * Stops the reading of one statement or element. The code that catches this exception knows the file and line, and
 * continues with the next statement or element.
 */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public final String problem;
    public final String remedy;

    /** Lines to show beneath it. */
    final transient List<String> details;

    /** Whether the input exceeds a size limit. If it does, its other problems matter little. */
    final boolean pastLimit;

    public Refusal(String problem, String remedy) {
        this(problem, remedy, List.of(), false);
    }

    public Refusal(String problem, String remedy, List<String> details) {
        this(problem, remedy, details, false);
    }

    public static Refusal ofLimit(String problem, String remedy) {
        return new Refusal(problem, remedy, List.of(), true);
    }

    private Refusal(String problem, String remedy, List<String> details, boolean pastLimit) {
        super(problem, null, false, false);
        this.details = details;
        this.pastLimit = pastLimit;
        this.problem = problem;
        this.remedy = remedy;
    }
}
