package org.fairfeeder.formats.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.fairfeeder.circuit.InvalidCircuitException;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.Notice;
import org.fairfeeder.model.Problem;
import org.fairfeeder.text.Text;

/** Gathers the problems and warnings of a read, so that they can all be shown at once. */
public final class Notices {
    /** The most problems listed for one file. A file with more is read no further. */
    public static final int MAX_PROBLEMS = 1_000;

    private record Field(Path file, long line, String name) {}

    private final Map<Path, List<Notice>> problems = new LinkedHashMap<>();
    private final List<Notice> limits = new ArrayList<>();
    private final Set<Field> reported = new HashSet<>();
    private final Set<Notice> seen = new HashSet<>();
    private final Consumer<Notice> warnings;

    /** The files are named in the order in which their problems are to be listed. */
    public Notices(List<Path> files, Consumer<Notice> warnings) {
        this.warnings = warnings;
        files.forEach(file -> problems.put(file, new ArrayList<>()));
    }

    /** Adds a problem with a whole line or file. */
    public void problem(Path file, long line, String cause, String remedy) {
        problem(new Notice(file, line, cause, remedy));
    }

    public void problem(Notice notice) {
        List<Notice> ofFile = problems.computeIfAbsent(notice.file(), unused -> new ArrayList<>());
        if (ofFile.size() < MAX_PROBLEMS && seen.add(notice)) {
            ofFile.add(notice);
        }
    }

    /**
     * Adds the problem that the input exceeds a size limit. This problem is listed first, however many others there
     * are.
     */
    public void pastLimit(Notice notice) {
        if (seen.add(notice)) {
            limits.add(notice);
        }
    }

    /**
     * Runs code that reads one statement or element, and returns whether it succeeded. A refusal is reported as a
     * problem at the given place.
     *
     * @param subject the name that starts the message, or empty text
     */
    public boolean guard(Place place, String subject, Runnable reading) {
        try {
            reading.run();
            return true;
        } catch (Refusal refusal) {
            refuse(place, subject, refusal);
        } catch (InvalidCircuitException invalid) {
            problem(place.notice(
                    about(subject.isEmpty() ? invalid.element() : subject) + invalid.problem(), invalid.remedy()));
        }
        return false;
    }

    /** Reports a refusal as a problem at a place. The subject is as for {@link #guard}. */
    public void refuse(Place place, String subject, Refusal refusal) {
        Notice notice = new Notice(
                place.file(), place.line(), about(subject) + refusal.problem, refusal.remedy, refusal.details);
        if (refusal.pastLimit) {
            pastLimit(notice);
        } else {
            problem(notice);
        }
    }

    private static String about(String subject) {
        return subject.isEmpty() ? "" : Text.quoted(subject) + ": ";
    }

    /** The number of problems so far. */
    public int count() {
        return seen.size();
    }

    /** Adds the problem that a field cannot be read, which silences any later finding about its value. */
    public void unreadable(Path file, long line, String field, String cause, String remedy) {
        reported.add(new Field(file, line, field));
        problem(file, line, cause, remedy);
    }

    /** Silences findings about a field on every line, because its absence has been reported. */
    public void silence(Path file, String field) {
        reported.add(new Field(file, -1, field));
    }

    /** Adds a finding about a field's value. */
    public void finding(Path file, long line, Problem problem) {
        if (!reported.contains(new Field(file, line, problem.field()))
                && !reported.contains(new Field(file, -1, problem.field()))) {
            problem(file, line, problem.cause(), problem.remedy());
        }
    }

    public void warning(Path file, long line, String cause, String remedy) {
        warning(new Notice(file, line, cause, remedy));
    }

    public void warning(Notice notice) {
        warnings.accept(notice);
    }

    /** Whether a file has reached {@link #MAX_PROBLEMS}. */
    public boolean full(Path file) {
        return problems.getOrDefault(file, List.of()).size() >= MAX_PROBLEMS;
    }

    /** Throws if there is any problem. */
    public void requireNone() throws BadInputException {
        List<Notice> all = new ArrayList<>(limits);
        for (Map.Entry<Path, List<Notice>> file : problems.entrySet()) {
            if (!file.getValue().isEmpty()) {
                file.getValue().stream()
                        .sorted(Comparator.comparingLong(Notice::line))
                        .forEach(all::add);
            }
            if (full(file.getKey())) {
                all.add(new Notice(
                        file.getKey(),
                        0,
                        "only the first " + MAX_PROBLEMS + " problems are listed",
                        "Correct them and try again"));
            }
        }
        if (!all.isEmpty()) {
            throw new BadInputException(all);
        }
    }
}
