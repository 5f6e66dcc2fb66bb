package org.fairfeeder.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** A kind of page: the parts of its body and its scripts, which are all files beside this class. */
record Page(List<String> bodies, List<String> scripts) {
    private static final List<String> COMMON = List.of("format", "dom", "table", "charts", "provenance");
    private static final List<String> OF_SCHEDULES = List.of(
            "state",
            "levels",
            "answer",
            "scenarios",
            "layout",
            "mapview",
            "mapscales",
            "mapseries",
            "map",
            "transformers",
            "controls",
            "devices",
            "home",
            "day",
            "homes",
            "fairness",
            "verification",
            "schedules");

    static final Page SCHEDULES = new Page(List.of("schedules"), OF_SCHEDULES);
    static final Page STUDY = new Page(List.of("study", "schedules"), joined(OF_SCHEDULES, List.of("study")));
    static final Page OPERATION =
            new Page(List.of("operation", "schedules"), joined(OF_SCHEDULES, List.of("operation")));

    static final Page ENVELOPES = new Page(List.of("envelopes"), List.of("envelopes"));
    static final Page ADVICE =
            new Page(List.of("advice"), List.of("layout", "mapscales", "mapseries", "advicemaps", "advice"));
    static final Page CAPACITY = new Page(List.of("capacity"), List.of("capacity"));
    static final Page FLEET = new Page(List.of("fleet"), List.of("fleet"));

    private static List<String> joined(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    /**
     * Writes the page from its template. Each placeholder in the template is a comment on its own line. Text from the
     * user enters the page only as JSON data.
     */
    void write(Data data, Provenance provenance, Writer out) throws IOException {
        data.put("version", provenance.version())
                .put("command", provenance.command())
                .put(
                        "inputs",
                        provenance.inputs().entrySet().stream()
                                .map(input -> List.of(input.getKey(), input.getValue()))
                                .toList());
        for (String line : read("page.html").lines().toList()) {
            switch (line.strip()) {
                case "/* styles */" -> out.write(read("page.css"));
                case "<!-- body -->" -> copy("", bodies, ".html", out);
                case "<!-- notices -->" ->
                    out.write((read("echarts/NOTICE") + "\n" + read("echarts/LICENSE") + "\n"
                                    + read("echarts/LICENSE-d3"))
                            .replace("&", "&amp;")
                            .replace("<", "&lt;"));
                case "/* data */" -> data.writeTo(out);
                case "/* echarts */" -> out.write(read("echarts/echarts.min.js"));
                case "/* scripts */" -> copy("js/", joined(COMMON, scripts), ".js", out);
                default -> out.write(line);
            }
            out.write('\n');
        }
    }

    private static void copy(String folder, List<String> names, String ending, Writer out) throws IOException {
        for (String name : names) {
            out.write(read(folder + name + ending));
        }
    }

    private static String read(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
