package org.fairfeeder.formats.profiles;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fairfeeder.formats.internal.meter.Dialect;

/** Options as the command {@code profiles} takes them. */
final class CommandLineDialect implements Dialect {
    @Override
    public String give(String option, String value) {
        if (option.equals("cumulative")) {
            return value.equals("true") ? "--cumulative" : "--no-cumulative";
        }
        return "--"
                + option.replace("_minutes", "").replace("_columns", "_column").replace('_', '-')
                + (value.startsWith("-") ? "=" : " ") + quoted(value);
    }

    @Override
    public List<String> rerun(Path file, List<Dialect.Option> given, List<Dialect.Option> more) {
        String name = file.toString();
        return List.of(
                more.stream().anyMatch(Dialect.Option::isOpen)
                        ? "Fill in the words in capitals, "
                                + (more.stream()
                                                .anyMatch(
                                                        option -> option.name().equals("pv_columns"))
                                        ? "leave out demand or PV if the file has none, "
                                        : "")
                                + "and run:"
                        : "If that is right, run:",
                "  fairfeeder profiles " + quoted(name.startsWith("-") ? "./" + name : name) + " "
                        + Stream.concat(given.stream(), more.stream())
                                .map(option -> give(option.name(), option.value()))
                                .collect(Collectors.joining(" ")));
    }

    /** Quotes text, if necessary, so that a POSIX shell reads it as one word. */
    private static String quoted(String word) {
        return word.matches("[\\w./:+=-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
