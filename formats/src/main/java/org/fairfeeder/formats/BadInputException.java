package org.fairfeeder.formats;

import java.util.List;
import java.util.stream.Collectors;

/** Says that files cannot be read or written as asked, and lists every problem found. */
public final class BadInputException extends Exception {
    private static final long serialVersionUID = 1L;

    private final transient List<Notice> problems;

    /** For one or more problems. */
    public BadInputException(List<Notice> problems) {
        super(problems.stream().map(Notice::toString).collect(Collectors.joining("\n")));
        this.problems = List.copyOf(problems);
    }

    /** The problems, by file and then by line. */
    public List<Notice> problems() {
        return problems;
    }
}
