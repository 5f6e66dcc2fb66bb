package org.fairfeeder.formats.results;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.Notice;
import org.fairfeeder.formats.internal.Notices;
import org.fairfeeder.formats.internal.table.Table;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.CaseCheck;
import org.fairfeeder.operation.Envelopes;
import org.fairfeeder.operation.HomeEnvelope;
import org.fairfeeder.text.Text;

/**
 * Envelopes as the JSON that the admin API of the utility server envoy takes. The file is a list of site controls, to be
 * posted to {@code /site_control_group/{group_id}/controls}. Nothing is sent from here.
 */
public final class EnvoyControls {
    /** The file's name in a folder of envelopes. */
    public static final String NAME = "envoy-controls.json";

    private EnvoyControls() {}

    /**
     * Reads a table with the header {@code home,site_id}. It must have each controlled home of the case, and may have others.
     *
     * @return each controlled home's site number, by its name
     */
    public static Map<String, Long> readSites(Path file, Case input, Consumer<Notice> warnings)
            throws BadInputException {
        Notices notices = new Notices(List.of(file), warnings);
        Map<String, Long> sites = new HashMap<>();
        Map<Long, Long> lines = new HashMap<>();
        boolean whole = new Table(file, List.of("home", "site_id"), List.of(), notices)
                .read(CaseCheck.MAX_HOMES, row -> {
                    String home = row.name("home");
                    String cell = row.cell("site_id");
                    long site = cell.matches("\\d{1,10}(\\.0*)?") ? (long) Double.parseDouble(cell) : 0;
                    Long first = site > 0 ? lines.putIfAbsent(site, row.line()) : null;
                    if (row.has("site_id") && (site < 1 || site > Integer.MAX_VALUE)) {
                        row.unreadable(
                                "site_id",
                                "site_id is " + (cell.isEmpty() ? "blank" : Text.quoted(cell)),
                                "Give the site's number in envoy, which is a whole number from 1");
                    } else if (first != null) {
                        row.unreadable(
                                "site_id", "site " + site + " is also on line " + first, "Give each home its own site");
                    }
                    if (!home.isEmpty() && sites.put(home, site) != null) {
                        row.unreadable("home", "home " + Text.quoted(home) + " is listed twice", "Keep one row for it");
                    }
                });
        input.homes().stream()
                .filter(home -> whole && !sites.isEmpty() && home.controlled() && !sites.containsKey(home.name()))
                .forEach(home -> notices.problem(
                        file,
                        0,
                        "home " + Text.quoted(home.name()) + " is controlled, and has no site",
                        "Add a row for it, or set controlled to false"));
        if (sites.isEmpty() && notices.count() == 0) {
            notices.problem(file, 0, "the table has no rows", "Add a row for each controlled home");
        }
        notices.requireNone();
        return sites;
    }

    /**
     * The file, which is written only if the envelopes are verified.
     *
     * @param start the real moment at which the first interval starts
     */
    public static Extra<Envelopes> of(Map<String, Long> sites, Instant start) {
        return new Extra<>(List.of(Path.of(NAME)), (envelopes, output) -> {
            if (envelopes.verified()) {
                output.add(Path.of(NAME), out -> write(envelopes, sites, start, out));
            }
        });
    }

    private static void write(Envelopes envelopes, Map<String, Long> sites, Instant start, Writer out)
            throws IOException {
        Duration interval = envelopes.input().horizon().interval();
        try (JsonGenerator json = new JsonFactory().createGenerator(out)) {
            json.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);
            json.setPrettyPrinter(new DefaultPrettyPrinter()
                    .withArrayIndenter(new DefaultIndenter("  ", "\n"))
                    .withObjectIndenter(new DefaultPrettyPrinter.NopIndenter()));
            json.writeStartArray();
            for (HomeEnvelope home : envelopes.homes()) {
                for (int t = 0; t < envelopes.checks().size(); t++) {
                    json.writeStartObject();
                    json.writeNumberField(
                            "site_id",
                            Objects.requireNonNull(
                                    sites.get(home.home().name()), home.home().name()));
                    // The server requires this key, although its value may be null.
                    json.writeNullField("calculation_log_id");
                    json.writeStringField(
                            "start_time", start.plus(interval.multipliedBy(t)).toString());
                    json.writeNumberField("duration_seconds", interval.toSeconds());
                    json.writeNumberField(
                            "import_limit_watts",
                            Math.round(1000 * home.importLimitKw().get(t)));
                    json.writeNumberField(
                            "export_limit_watts",
                            Math.round(1000 * home.exportLimitKw().get(t)));
                    json.writeEndObject();
                }
            }
            json.writeEndArray();
        }
        out.write('\n');
    }
}
