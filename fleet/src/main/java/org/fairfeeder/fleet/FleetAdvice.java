package org.fairfeeder.fleet;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.fairfeeder.FairFeeder;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.internal.TableWriter;
import org.fairfeeder.model.Case;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.planning.Advice;
import org.fairfeeder.planning.AdviceTerms;
import org.fairfeeder.planning.Remedy;
import org.fairfeeder.result.AdvisedFeeder;
import org.fairfeeder.result.FeederTotals;
import org.fairfeeder.result.FleetSummary;
import org.fairfeeder.result.NoPowerFlowException;
import org.fairfeeder.text.Text;

/** Finds the best remedy for each of a fleet's worst feeders. The work is done on this machine, even if a cluster solved the fleet. */
final class FleetAdvice {
    /** A feeder that keeps its limits and loses less than this gets no advice. */
    private static final double LEAST_KWH = 0.05;

    private FleetAdvice() {}

    /** The worst feeders are those with the most broken days, and then those that lose the most solar. */
    static List<AdvisedFeeder> of(Job job, FleetSummary summary, Store cases, int threads, DoubleConsumer progress)
            throws IOException {
        Scenario scenario = job.chosen().stream()
                .max(Comparator.comparing(Scenario::isCoordinated).thenComparing(job.chosen()::indexOf))
                .orElseThrow();
        List<FeederTotals> worst = summary.ranked().stream()
                .filter(each ->
                        each.scenario().equals(scenario) && (each.daysBroken() > 0 || each.curtailedKwh() >= LEAST_KWH))
                .sorted(Comparator.comparingLong(FeederTotals::daysBroken)
                        .thenComparingDouble(FeederTotals::curtailedKwh)
                        .reversed())
                .limit(job.advised())
                .toList();
        List<AdvisedFeeder> advised = new ArrayList<>();
        Options options = Options.defaults()
                .withMethod(job.method())
                .withGrouping(job.grouping())
                .withThreads(threads)
                .withProgress((solved, done) -> progress.accept((advised.size() + done) / worst.size()));
        for (FeederTotals each : worst) {
            try (Scratch scratch = new Scratch()) {
                Case input = Feeder.read(job, cases.localCase(each.feeder(), scratch), warning -> {});
                Advice advice = FairFeeder.advise(input, scenario, AdviceTerms.USUAL.withOnlyBest(true), options);
                Remedy best = advice.best();
                advised.add(new AdvisedFeeder(
                        each.feeder(),
                        scenario,
                        best.label(),
                        best.setting(),
                        best.figures().keepsLimits(),
                        best.needsCoordinator(),
                        advice.none().figures().totals().curtailedKwh(),
                        advice.savedKwh(best),
                        advice.billsSaved(best),
                        best.highDemandVerdict()));
            } catch (BadInputException
                    | NoPowerFlowException
                    | IllegalStateException
                    | IllegalArgumentException
                    | OutOfMemoryError failure) {
                // As in the run itself, one feeder must not cost the results of all the others.
                String reason = failure instanceof OutOfMemoryError
                        ? "out of memory. Allow more, or use fewer days."
                        : String.valueOf(failure.getMessage());
                advised.add(new AdvisedFeeder(
                        each.feeder(),
                        scenario,
                        "",
                        Text.printable(reason),
                        false,
                        false,
                        each.curtailedKwh(),
                        0,
                        0,
                        ""));
            }
        }
        return advised;
    }

    static void write(List<AdvisedFeeder> advised, Writer out) {
        TableWriter table = new TableWriter(
                out,
                "feeder,scenario,remedy,setting,keeps_limits,needs_coordinator,lost_kwh,saved_kwh,bills_saved,high_demand_test");
        for (AdvisedFeeder each : advised) {
            table.name(each.feeder())
                    .word(each.scenario().label())
                    .word(each.remedy())
                    .name(each.setting())
                    .word(String.valueOf(each.keepsLimits()))
                    .word(String.valueOf(each.needsCoordinator()))
                    .number(each.lostKwh(), 4)
                    .number(each.savedKwh(), 4)
                    .number(each.billsSaved(), 4)
                    .word(each.highDemandTest())
                    .endRow();
        }
    }
}
