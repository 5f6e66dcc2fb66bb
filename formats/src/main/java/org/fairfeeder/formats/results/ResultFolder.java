package org.fairfeeder.formats.results;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.internal.OutputFolder;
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

    /** The name of the table of a study's runs. */
    public static final String STUDY = "study.csv";

    /** The name of a study's table of scenarios on the 50-home tree. */
    public static final String STUDY_SCENARIOS = "scenarios.csv";

    private ResultFolder() {}

    /** Refuses at once if {@link #write(Result, Path)} would, so that no solve is wasted. */
    public static void checkForResult(Path folder) throws BadInputException {
        new OutputFolder(folder, true).check(ResultFile.in(""));
    }

    /** Refuses at once if {@link #write(Comparison, Path)} would, so that no solve is wasted. */
    public static void checkForComparison(Path folder) throws BadInputException {
        List<Path> paths = new ArrayList<>(List.of(Path.of(COMPARISON)));
        Scenario.LETTERED.forEach(scenario -> paths.addAll(ResultFile.in(scenario.label())));
        new OutputFolder(folder, true).check(paths);
    }

    /** Writes one result's files into a folder. */
    public static void write(Result result, Path folder) throws BadInputException {
        OutputFolder output = new OutputFolder(folder, true);
        add(output, "", result);
        output.commit();
    }

    /** Writes {@value #COMPARISON}, and a result folder named by its letter for each scenario that has a schedule. */
    public static void write(Comparison comparison, Path folder) throws BadInputException {
        OutputFolder output = new OutputFolder(folder, true);
        comparison.results().forEach((scenario, result) -> add(output, scenario.label(), result));
        comparison
                .failures()
                .keySet()
                .forEach(scenario -> ResultFile.in(scenario.label()).forEach(output::withdraw));
        output.add(Path.of(COMPARISON), out -> ComparisonTable.write(comparison, out));
        output.commit();
    }

    /** Refuses at once if {@link #write(Study, Path)} would, so that no solve is wasted. */
    public static void checkForStudy(Path folder) throws BadInputException {
        new OutputFolder(folder, true).check(List.of(Path.of(STUDY), Path.of(STUDY_SCENARIOS)));
    }

    /** Writes {@value #STUDY} and {@value #STUDY_SCENARIOS}. */
    public static void write(Study study, Path folder) throws BadInputException {
        OutputFolder output = new OutputFolder(folder, true);
        output.add(Path.of(STUDY), out -> StudyTable.write(study, study.runs(), out));
        output.add(Path.of(STUDY_SCENARIOS), out -> StudyTable.write(study, study.scenarios(), out));
        output.commit();
    }

    private static void add(OutputFolder output, String subfolder, Result result) {
        for (ResultFile file : ResultFile.values()) {
            output.add(file.path(subfolder), out -> file.write(result, out));
        }
    }
}
