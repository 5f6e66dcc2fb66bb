package org.fairfeeder.study;

import org.fairfeeder.options.Method;
import org.fairfeeder.result.Result;

/**
 * One case and scenario, by both methods.
 *
 * @param exact by {@link Method#EXACT}
 * @param paper by {@link Method#PAPER}
 * @param published what the paper reports for its own version of the case
 */
public record StudyRun(Result exact, Result paper, Published published) {
    /** The result by one method. */
    public Result by(Method method) {
        return method == Method.PAPER ? paper : exact;
    }
}
