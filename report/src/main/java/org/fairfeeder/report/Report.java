package org.fairfeeder.report;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fairfeeder.model.Case;
import org.fairfeeder.operation.Envelopes;
import org.fairfeeder.operation.Operation;
import org.fairfeeder.planning.Advice;
import org.fairfeeder.planning.Capacity;
import org.fairfeeder.result.Comparison;
import org.fairfeeder.result.FleetSummary;
import org.fairfeeder.result.Result;
import org.fairfeeder.study.Study;

/** Writes an HTML report. The page contains its own data, styles and chart library, so it needs no network access. */
public final class Report {
    private Report() {}

    /** The page of one schedule. */
    public static void write(Result result, Provenance provenance, Writer out) throws IOException {
        Page.SCHEDULES.write(SchedulesData.of(result.input(), List.of(result), Map.of()), provenance, out);
    }

    /** The page of a case's scenarios. */
    public static void write(Case input, Comparison comparison, Provenance provenance, Writer out) throws IOException {
        Page.SCHEDULES.write(
                SchedulesData.of(input, List.copyOf(comparison.results().values()), comparison.failures())
                        .put(
                                "frontier",
                                comparison.frontier().stream()
                                        .map(point -> new Data()
                                                .put("benefitShare", point.worstBenefitLostShare())
                                                .put("cost", point.cost())
                                                .put("curtailedKwh", point.curtailedKwh()))
                                        .toList()),
                provenance,
                out);
    }

    /**
     * Writes the page of a simulation, which shows its outcome. For a simulation on envelopes, the page also shows the
     * matching simulation on plans.
     */
    public static void write(Operation operation, Provenance provenance, Writer out) throws IOException {
        List<Operation> runs = Stream.concat(Stream.of(operation), operation.onPlans().stream())
                .toList();
        Data data = SchedulesData.of(
                operation.played().input(), runs.stream().map(Operation::played).toList(), Map.of());
        Page.OPERATION.write(
                data.put("first", 0)
                        .put("operations", runs.stream().map(Report::figures).toList()),
                provenance,
                out);
    }

    private static Data figures(Operation run) {
        return new Data()
                .put("on", run.simulation().onEnvelopes() ? "envelopes" : "plans")
                .put("forecast", run.simulation().forecast().label())
                .put("lookAheadHours", run.simulation().lookAhead().toSeconds() / 3600.0)
                .put("errorKw", run.forecastErrorKw())
                .put("overVoltage", run.overVoltageIntervals())
                .put("underVoltage", run.underVoltageIntervals())
                .put("unverified", run.unverifiedPlans())
                .put("overImportKwh", run.overImportLimitKwh())
                .put("costOfSafety", run.costOfSafety())
                .put("warm", run.warmIterations())
                .put("cold", run.coldIterations());
    }

    /** The page of operating envelopes, with each home's limits and what binds them. */
    public static void write(Envelopes envelopes, Provenance provenance, Writer out) throws IOException {
        Page.ENVELOPES.write(EnvelopeData.of(envelopes), provenance, out);
    }

    /** The page of advice, with the best remedy first and a map of the feeder before and after it. */
    public static void write(Advice advice, Provenance provenance, Writer out) throws IOException {
        Page.ADVICE.write(AdviceData.of(advice), provenance, out);
    }

    /** The page of a study of hosting capacity, with its curves. */
    public static void write(Capacity capacity, Provenance provenance, Writer out) throws IOException {
        Page.CAPACITY.write(CapacityData.of(capacity), provenance, out);
    }

    /** The page of a fleet, which ranks its feeders. */
    public static void write(FleetSummary fleet, Provenance provenance, Writer out) throws IOException {
        Page.FLEET.write(FleetData.of(fleet), provenance, out);
    }

    /** The page of a study, with one of its cases in detail. */
    public static void write(Study study, Provenance provenance, Writer out) throws IOException {
        Page.STUDY.write(StudyData.of(study), provenance, out);
    }
}
