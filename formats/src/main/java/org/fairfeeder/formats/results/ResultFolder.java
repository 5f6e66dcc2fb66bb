package org.fairfeeder.formats.results;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.internal.OutputFolder;
import org.fairfeeder.formats.internal.opendss.ReplayScripts;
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

    /** The OpenDSS script, within a result's folder, that replays it. */
    public static final Path OPENDSS_MASTER = Path.of("opendss", ReplayScripts.MASTER);

    private static final List<Path> REPLAY = List.of(
            OPENDSS_MASTER,
            OPENDSS_MASTER.resolveSibling(ReplayScripts.NETWORK),
            OPENDSS_MASTER.resolveSibling(ReplayScripts.HOMES));

    /** What a result's folder can hold besides its usual files. */
    public enum Extra {
        /** The network and the schedule as OpenDSS scripts. */
        OPENDSS
    }

    private ResultFolder() {}

    /** Refuses at once if {@link #write(Result, Path, Extra...)} would, so that no solve is wasted. */
    public static void checkForResult(Path folder, Extra... extras) throws BadInputException {
        List<Path> paths = new ArrayList<>(ResultFile.in(""));
        if (List.of(extras).contains(Extra.OPENDSS)) {
            paths.addAll(REPLAY);
        }
        new OutputFolder(folder, true).check(paths);
    }

    /** Refuses at once if {@link #write(Comparison, Path)} would, so that no solve is wasted. */
    public static void checkForComparison(Path folder) throws BadInputException {
        List<Path> paths = new ArrayList<>(List.of(Path.of(COMPARISON)));
        Scenario.LETTERED.forEach(scenario -> paths.addAll(ResultFile.in(scenario.label())));
        new OutputFolder(folder, true).check(paths);
    }

    /** Writes one result's files into a folder. Extras of an earlier result that are not asked for again are removed. */
    public static void write(Result result, Path folder, Extra... extras) throws BadInputException {
        OutputFolder output = new OutputFolder(folder, true);
        add(output, "", result);
        if (List.of(extras).contains(Extra.OPENDSS)) {
            ReplayScripts scripts = new ReplayScripts(result);
            output.add(REPLAY.get(0), scripts::master);
            output.add(REPLAY.get(1), scripts::network);
            output.add(REPLAY.get(2), scripts::homes);
        } else {
            REPLAY.forEach(output::withdraw);
        }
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
