package org.fairfeeder.formats.results;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.fairfeeder.formats.internal.OutputFolder;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.CircuitNetwork;
import org.fairfeeder.result.Result;

/** The files of one result. */
enum ResultFile {
    SCHEDULE("schedule.csv"),
    FEEDER("feeder.csv"),
    HOMES("homes.csv"),
    ITERATIONS("iterations.csv"),
    LEDGER(LedgerFile.NAME),
    LOADS("loads.csv"),
    CONTROLS("controls.csv"),
    TRANSFORMERS("transformers.csv"),
    SUMMARY(ResultFolder.SUMMARY);

    private final String name;

    ResultFile(String name) {
        this.name = name;
    }

    /** The files that every result has. */
    static List<ResultFile> usual() {
        return List.of(SCHEDULE, FEEDER, HOMES, ITERATIONS, LEDGER, SUMMARY);
    }

    /** The files that a result of this case has. */
    static List<ResultFile> of(Case input) {
        List<ResultFile> files = new ArrayList<>(usual());
        if (input.homes().stream().anyMatch(home -> !home.flexibleLoads().isEmpty())) {
            files.add(LOADS);
        }
        if (input.network() instanceof CircuitNetwork network) {
            if (network.circuit().hasControls()) {
                files.add(CONTROLS);
            }
            if (network.circuit().transformers().size() > 1) {
                files.add(TRANSFORMERS);
            }
        }
        return files;
    }

    static List<Path> in(String subfolder, List<ResultFile> files) {
        return files.stream().map(file -> file.path(subfolder)).toList();
    }

    /** Removes every file of an earlier result that is not written again. */
    static void withdraw(OutputFolder output, String subfolder) {
        in(subfolder, List.of(values())).forEach(output::withdraw);
    }

    Path path(String subfolder) {
        return Path.of(subfolder, name);
    }

    void write(Result result, Writer out) throws IOException {
        switch (this) {
            case SCHEDULE -> ScheduleTable.write(result, out);
            case FEEDER -> ResultTables.feeder(result, out);
            case HOMES -> ResultTables.homes(result, out);
            case ITERATIONS -> ResultTables.iterations(result, out);
            case LEDGER -> LedgerFile.write(result.ledger(), out);
            case LOADS -> ResultTables.loads(result, out);
            case CONTROLS -> ResultTables.controls(result, out);
            case TRANSFORMERS -> new TransformerTable(result).write(out);
            case SUMMARY -> SummaryJson.write(out, summary -> summary.result(result));
        }
    }
}
