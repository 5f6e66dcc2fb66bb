package org.fairfeeder.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fairfeeder.formats.Checksums;
import org.fairfeeder.formats.results.Extra;
import org.fairfeeder.formats.results.ResultFolder;
import org.fairfeeder.report.Provenance;
import picocli.CommandLine.Option;

/** The option that turns off the HTML report. */
final class ReportOption {
    @Option(names = "--no-report", order = 35, description = "Do not write " + ResultFolder.REPORT + ".")
    boolean skipped;

    static Provenance provenance(String command, Map<String, Path> files) {
        Map<String, String> checksums = new LinkedHashMap<>();
        files.forEach((name, file) -> checksums.put(name, Checksums.sha256(file)));
        return withChecksums(command, checksums);
    }

    static Provenance withChecksums(String command, Map<String, String> checksums) {
        return new Provenance(Main.Version.number(), "fairfeeder " + command + " --out DIR", checksums);
    }

    <T> List<Extra<T>> extras(Extra.Content<T> content) {
        return skipped ? List.of() : List.of(Extra.report(content));
    }

    void announce(Path out, Terminal terminal) {
        if (!skipped) {
            terminal.out().println("Report: " + out.resolve(ResultFolder.REPORT));
        }
    }
}
