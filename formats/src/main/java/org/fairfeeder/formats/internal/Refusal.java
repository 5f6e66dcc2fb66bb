package org.fairfeeder.formats.internal;

/** Ends the reading of one statement or element. Whoever catches it knows the place, and goes on with the next. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public final String problem;
    public final String remedy;

    public Refusal(String problem, String remedy) {
        super(problem, null, false, false);
        this.problem = problem;
        this.remedy = remedy;
    }
}
