package org.fairfeeder.formats.results;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.fairfeeder.result.Result;

/** The files of one result. */
enum ResultFile {
    SCHEDULE("schedule.csv"),
    FEEDER("feeder.csv"),
    HOMES("homes.csv"),
    ITERATIONS("iterations.csv"),
    SUMMARY(ResultFolder.SUMMARY);

    private final String name;

    ResultFile(String name) {
        this.name = name;
    }

    static List<Path> in(String subfolder) {
        List<Path> paths = new ArrayList<>();
        for (ResultFile file : values()) {
            paths.add(file.path(subfolder));
        }
        return paths;
    }

    Path path(String subfolder) {
        return Path.of(subfolder, name);
    }

    void write(Result result, Writer out) throws IOException {
        switch (this) {
            case SCHEDULE -> ResultTables.schedule(result, out);
            case FEEDER -> ResultTables.feeder(result, out);
            case HOMES -> ResultTables.homes(result, out);
            case ITERATIONS -> ResultTables.iterations(result, out);
            case SUMMARY -> SummaryJson.write(out, summary -> summary.result(result));
        }
    }
}
