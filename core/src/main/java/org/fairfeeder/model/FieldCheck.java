package org.fairfeeder.model;

import java.util.List;
import org.fairfeeder.text.Text;

/** Collects the problems of one line, home or group of settings. */
final class FieldCheck {
    private final List<Problem> problems;
    private final Problem.Part part;
    private final int index;

    FieldCheck(List<Problem> problems, Problem.Part part, int index) {
        this.problems = problems;
        this.part = part;
        this.index = index;
    }

    void fault(String field, String cause, String remedy) {
        problems.add(new Problem(part, index, field, cause, remedy));
    }

    boolean finite(String field, double value) {
        boolean holds = Math.abs(value) <= CaseCheck.MAX_MAGNITUDE;
        return require(field, value, holds, "Give a number no larger than " + Text.plain(CaseCheck.MAX_MAGNITUDE));
    }

    boolean notNegative(String field, double value) {
        return finite(field, value) && require(field, value, value >= 0, "Give 0 or more");
    }

    boolean positive(String field, double value) {
        return finite(field, value) && require(field, value, value > 0, "Give a value above 0");
    }

    void limit(String field, double value) {
        require(field, value, value >= 0, "Give 0 or more, or leave it out for no limit");
    }

    void fraction(String field, double value) {
        require(field, value, value >= 0.01 && value <= 1, "Give a fraction from 0.01 to 1, such as 0.95 for 95%");
    }

    boolean require(String field, double value, boolean holds, String remedy) {
        if (!holds) {
            fault(field, field + " is " + Text.plain(value), remedy);
        }
        return holds;
    }
}
