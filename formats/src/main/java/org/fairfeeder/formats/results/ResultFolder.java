package org.fairfeeder.formats.results;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.internal.OutputFolder;
import org.fairfeeder.formats.internal.opendss.ReplayScripts;
import org.fairfeeder.model.Case;
import org.fairfeeder.operation.Operation;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.Comparison;
import org.fairfeeder.result.Result;
import org.fairfeeder.study.Study;

/**
 * Writes results. A folder appears whole or not at all. Files that an earlier run wrote there are replaced, unless
 * they have been edited, and no other file is touched.
 */
public final class ResultFolder {
    /** The name of a result's summary. */
    public static final String SUMMARY = "summary.json";

    /** The name of the table of scenarios in a comparison's folder. */
    public static final String COMPARISON = "comparison.csv";

    /** The name of a comparison's table of the cost of each cap on loss. */
    public static final String FRONTIER = "frontier.csv";

    /** The name of the table of a study's runs. */
    public static final String STUDY = "study.csv";

    /** The name of a study's table of scenarios on the 50-home tree. */
    public static final String STUDY_SCENARIOS = "scenarios.csv";

    /** The OpenDSS script, within a result's folder, that replays it. */
    public static final Path OPENDSS_MASTER = Path.of("opendss", ReplayScripts.MASTER);

    private static final List<Path> REPLAY = List.of(
            OPENDSS_MASTER,
            OPENDSS_MASTER.resolveSibling(ReplayScripts.NETWORK),
            OPENDSS_MASTER.resolveSibling(ReplayScripts.HOMES));

    /** The subfolder, in the results of a simulation on envelopes, that holds the same simulation run on plans. */
    public static final String ON_PLANS = "on-plans";

    /** The name of the page for people. */
    public static final String REPORT = "report.html";

    /** The network and the schedule as OpenDSS scripts. */
    public static final Extra<Result> OPENDSS = new Extra<>(REPLAY, (result, output) -> {
        ReplayScripts scripts = new ReplayScripts(result);
        output.add(REPLAY.get(0), scripts::master);
        output.add(REPLAY.get(1), scripts::network);
        output.add(REPLAY.get(2), scripts::homes);
    });

    /** The scenarios that can have a folder in a comparison's folder, in the order of its table. */
    public static final List<Scenario> COMPARED = Scenario.NAMED;

    private ResultFolder() {}

    /**
     * Checks that {@link #write(Result, Path, List)} may write to the folder. Call this first, so that no solve is
     * wasted.
     */
    public static void checkForResult(Path folder, List<Extra<Result>> extras) throws BadInputException {
        Extra.check(folder, ResultFile.in("", ResultFile.usual()), extras);
    }

    /** As {@link #checkForResult(Path, List)}, but also checks the files that only some cases have. */
    public static void checkForResult(Case input, Path folder, List<Extra<Result>> extras) throws BadInputException {
        Extra.check(folder, ResultFile.in("", ResultFile.of(input)), extras);
    }

    /**
     * Checks that {@link #write(Comparison, Path, List)} may write to the folder. Call this first, so that no solve is
     * wasted.
     */
    public static void checkForComparison(Path folder, List<Extra<Comparison>> extras) throws BadInputException {
        Extra.check(folder, comparisonPaths(ResultFile.usual()), extras);
    }

    /** As {@link #checkForComparison(Path, List)}, but also checks the files that only some cases have. */
    public static void checkForComparison(Case input, Path folder, List<Extra<Comparison>> extras)
            throws BadInputException {
        Extra.check(folder, comparisonPaths(ResultFile.of(input)), extras);
    }

    private static List<Path> comparisonPaths(List<ResultFile> files) {
        List<Path> paths = new ArrayList<>(List.of(Path.of(COMPARISON), Path.of(FRONTIER)));
        COMPARED.forEach(scenario -> paths.addAll(ResultFile.in(scenario.label(), files)));
        return paths;
    }

    /**
     * Checks that {@link #write(Study, Path, List)} may write to the folder. Call this first, so that no solve is
     * wasted.
     */
    public static void checkForStudy(Path folder, List<Extra<Study>> extras) throws BadInputException {
        Extra.check(folder, List.of(Path.of(STUDY), Path.of(STUDY_SCENARIOS)), extras);
    }

    /** Writes one result's usual files into a folder. */
    public static void write(Result result, Path folder) throws BadInputException {
        write(result, folder, List.of());
    }

    /**
     * Writes one result's usual files and the given extras. Extras from an earlier result are removed unless they are
     * asked for again.
     */
    public static void write(Result result, Path folder, List<Extra<Result>> extras) throws BadInputException {
        OutputFolder output = new OutputFolder(folder, true);
        Result kept = KeptVoltages.in(result);
        add(output, "", kept);
        Extra.commit(output, kept, extras);
    }

    /** Writes {@value #COMPARISON}, and a result folder named by its label for each scenario that has a schedule. */
    public static void write(Comparison comparison, Path folder, List<Extra<Comparison>> extras)
            throws BadInputException {
        OutputFolder output = new OutputFolder(folder, true);
        COMPARED.forEach(scenario -> ResultFile.withdraw(output, scenario.label()));
        comparison.results().forEach((scenario, result) -> add(output, scenario.label(), result));
        output.add(Path.of(COMPARISON), out -> ComparisonTable.write(comparison, out));
        output.withdraw(Path.of(FRONTIER));
        if (!comparison.frontier().isEmpty()) {
            output.add(Path.of(FRONTIER), out -> ComparisonTable.frontier(comparison, out));
        }
        Extra.commit(output, comparison, extras);
    }

    /** Writes {@value #STUDY} and {@value #STUDY_SCENARIOS}. */
    public static void write(Study study, Path folder, List<Extra<Study>> extras) throws BadInputException {
        OutputFolder output = new OutputFolder(folder, true);
        output.add(Path.of(STUDY), out -> StudyTable.write(study, study.runs(), out));
        output.add(Path.of(STUDY_SCENARIOS), out -> StudyTable.write(study, study.scenarios(), out));
        Extra.commit(output, study, extras);
    }

    /**
     * Checks that {@link #write(Operation, Path, List)} may write to the folder. Call this first, so that no simulation
     * is wasted.
     */
    public static void checkForOperation(Path folder, List<Extra<Operation>> extras) throws BadInputException {
        Extra.check(folder, ResultFile.in("", ResultFile.usual()), extras);
    }

    /** As {@link #checkForOperation(Path, List)}, but also checks the files that only some cases have. */
    public static void checkForOperation(Case input, Path folder, List<Extra<Operation>> extras)
            throws BadInputException {
        Extra.check(folder, ResultFile.in("", ResultFile.of(input)), extras);
    }

    /**
     * Writes the outcome of a simulation as a result. For a simulation on envelopes, the matching simulation on plans
     * is written to {@value #ON_PLANS}.
     */
    public static void write(Operation operation, Path folder, List<Extra<Operation>> extras) throws BadInputException {
        OutputFolder output = new OutputFolder(folder, true);
        ResultFile.withdraw(output, ON_PLANS);
        add(output, "", operation);
        operation.onPlans().ifPresent(plans -> add(output, ON_PLANS, plans));
        Extra.commit(output, operation, extras);
    }

    private static void add(OutputFolder output, String subfolder, Operation operation) {
        add(output, subfolder, operation.played());
        output.add(
                ResultFile.SUMMARY.path(subfolder),
                out -> SummaryJson.write(out, summary -> summary.operation(operation)));
    }

    private static void add(OutputFolder output, String subfolder, Result result) {
        output.withdraw(Path.of(subfolder, REPORT));
        REPLAY.forEach(script -> output.withdraw(Path.of(subfolder).resolve(script)));
        ResultFile.withdraw(output, subfolder);
        for (ResultFile file : ResultFile.of(result.input())) {
            output.add(file.path(subfolder), out -> file.write(result, out));
        }
    }
}
