package org.fairfeeder.formats.casefolder;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.fairfeeder.formats.internal.meter.Dialect;
import org.tomlj.Toml;

/**
 * Options as {@code case.toml} takes them: the time zone and the interval at the top, and the others in a table.
 *
 * @param where such as "under [profiles]"
 */
record CaseDialect(String where) implements Dialect {
    private static final Set<String> AT_TOP = Set.of("interval_minutes", "time_zone");
    private static final Set<String> NOT_TEXT = Set.of("interval_minutes", "cumulative", "header_row", "scale");

    @Override
    public String give(String option, String value) {
        return line(option, List.of(value))
                + (AT_TOP.contains(option) ? " at the top of " + CaseFolder.SETTINGS : " " + where);
    }

    @Override
    public List<String> rerun(Path file, List<Dialect.Option> given, List<Dialect.Option> more) {
        List<String> lines = new ArrayList<>(List.of((more.stream().anyMatch(Dialect.Option::isOpen)
                        ? "Fill in the words in capitals, and give "
                        : "If that is right, give ")
                + "this " + where + " in " + CaseFolder.SETTINGS + ":"));
        more.stream()
                .collect(Collectors.groupingBy(
                        Dialect.Option::name,
                        LinkedHashMap::new,
                        Collectors.mapping(Dialect.Option::value, Collectors.toList())))
                .forEach((option, values) -> lines.add("  " + line(option, values)));
        return lines;
    }

    private static String line(String option, List<String> values) {
        String list = values.stream()
                .map(value -> NOT_TEXT.contains(option) ? value : "\"" + Toml.tomlEscape(value) + "\"")
                .collect(Collectors.joining(", "));
        return option + " = " + (option.endsWith("_columns") ? "[" + list + "]" : list);
    }
}
