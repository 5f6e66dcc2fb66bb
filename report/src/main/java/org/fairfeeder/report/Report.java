package org.fairfeeder.report;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import org.fairfeeder.model.Case;
import org.fairfeeder.result.Comparison;
import org.fairfeeder.result.Result;
import org.fairfeeder.study.Study;

/** Writes a page for people. It holds its own data, styles and chart library, and asks the network for nothing. */
public final class Report {
    private Report() {}

    /** The page of one schedule. */
    public static void write(Result result, Provenance provenance, Writer out) throws IOException {
        Page.SCHEDULES.write(SchedulesData.of(result.input(), List.of(result), Map.of()), provenance, out);
    }

    /** The page of a case's scenarios. */
    public static void write(Case input, Comparison comparison, Provenance provenance, Writer out) throws IOException {
        Page.SCHEDULES.write(
                SchedulesData.of(input, List.copyOf(comparison.results().values()), comparison.failures()),
                provenance,
                out);
    }

    /** The page of a study, with one of its cases in detail. */
    public static void write(Study study, Provenance provenance, Writer out) throws IOException {
        Page.STUDY.write(StudyData.of(study), provenance, out);
    }
}
