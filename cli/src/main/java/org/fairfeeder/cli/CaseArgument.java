package org.fairfeeder.cli;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.Notice;
import org.fairfeeder.formats.casefolder.CaseFolder;
import org.fairfeeder.model.Case;
import org.fairfeeder.report.Provenance;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The case that a command reads. */
final class CaseArgument {
    @Parameters(index = "0", paramLabel = "CASE", description = "A case folder, as 'example' and 'import' write.")
    Path folder = Path.of("");

    @Mixin
    DayOption day = new DayOption();

    /** Returns the files of a case, keyed by their paths relative to the case's folder. */
    static Map<String, Path> sources(Path folder) {
        List<Path> files = CaseFolder.sources(folder);
        Path root = files.get(0).toAbsolutePath().resolveSibling("");
        Map<String, Path> named = new LinkedHashMap<>();
        for (Path file : files) {
            Path whole = file.toAbsolutePath();
            named.put(
                    whole.startsWith(root) ? root.relativize(whole).toString() : String.valueOf(file.getFileName()),
                    file);
        }
        return named;
    }

    /**
     * Returns the provenance of a command that reads this case and some other files. Each string in {@code options}
     * must start with a space.
     */
    Provenance provenance(String command, Map<String, Path> others, String... options) {
        Map<String, Path> files = sources(folder);
        files.putAll(others);
        return ReportOption.provenance(command + " CASE" + day.words() + String.join("", options), files);
    }

    /**
     * Reads the chosen day together with the day before it. Returns empty if the two days cannot be read, for example
     * because the case lacks one of them.
     */
    Optional<Case> readWithYesterday(Terminal terminal) {
        Optional<LocalDate> chosen = day.date();
        List<Notice> warnings = new ArrayList<>();
        List<String> notes = new ArrayList<>();
        try {
            Case both =
                    CaseFolder.read(folder, chosen.map(date -> date.minusDays(1)), chosen, warnings::add, notes::add);
            warnings.forEach(terminal::warn);
            notes.forEach(terminal.err()::println);
            return Optional.of(both);
        } catch (BadInputException lacking) {
            return Optional.empty();
        }
    }

    /** Reads the case. Prints the warnings, and the notes on how the meter files were interpreted. */
    Case read(Terminal terminal) throws BadInputException {
        return terminal.read(folder, day.date(), terminal.err()::println);
    }
}
