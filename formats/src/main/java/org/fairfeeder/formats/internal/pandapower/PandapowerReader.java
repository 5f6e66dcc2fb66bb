package org.fairfeeder.formats.internal.pandapower;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fairfeeder.formats.internal.Json;
import org.fairfeeder.formats.internal.Notices;
import org.fairfeeder.formats.internal.Place;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.formats.internal.feeder.Feeder;
import org.fairfeeder.text.Text;

/** Reads a pandapower network. */
public final class PandapowerReader {
    private static final List<String> READ = List.of(
            "bus",
            "ext_grid",
            "line",
            "switch",
            "impedance",
            "shunt",
            "ward",
            "trafo",
            "trafo3w",
            "controller",
            "load",
            "asymmetric_load",
            "motor",
            "sgen",
            "asymmetric_sgen",
            "storage",
            "gen");

    /** The options of a power flow that a file can store, and that would change its answer, with their usual values. */
    private static final Map<String, String> USUAL_OPTIONS = Map.of(
            "trafo_model",
            "t",
            "enforce_q_lims",
            "false",
            "voltage_depend_loads",
            "true",
            "consider_line_temperature",
            "false",
            "distributed_slack",
            "false",
            "switch_rx_ratio",
            "2",
            "tdpf",
            "false");

    private PandapowerReader() {}

    /**
     * Reads the file. The returned feeder is complete only if no problem was reported.
     *
     * @param balanced whether to build the balanced model. If empty, the three-phase model is built when any asymmetric
     *     load or generator is in service
     * @param controls whether tap controllers act. If empty, they act in a case, but not in a power flow
     */
    public static Feeder read(
            Path file, String text, Optional<Boolean> balanced, Optional<Boolean> controls, Notices notices) {
        Feeder feeder = new Feeder(file);
        Json root = Json.parse(file, text, notices);
        if (root != null) {
            notices.guard(
                    new Place(file, root.line),
                    "",
                    () -> read(feeder, new Tables(file, root, notices), balanced, controls, notices));
        }
        return feeder;
    }

    private static void read(
            Feeder feeder, Tables tables, Optional<Boolean> balanced, Optional<Boolean> controls, Notices notices) {
        List<Row> asymmetric = new ArrayList<>();
        tables.forEach("asymmetric_load", asymmetric::add);
        tables.forEach("asymmetric_sgen", asymmetric::add);
        feeder.balanced = balanced.orElse(asymmetric.isEmpty());
        feeder.name = tables.parameters().text("name");
        feeder.frequencyHz = tables.parameters().number("f_hz", 50);
        Net net = new Net(feeder, tables, notices);
        new Wires(net).addAll();
        tables.forEach("trafo", row -> new Trafo(net, row).add());
        tables.forEach("trafo3w", row -> new Trafo3w(net, row).add());
        new Injections(net).addAll();
        new Controllers(net, controls).addAll();
        for (String name : tables.names()) {
            if (!READ.contains(name) && !name.endsWith("_table") && !name.equals("dtypes")) {
                tables.forEach(name, PandapowerReader::checkUnread);
            }
        }
        tables.net
                .find("user_pf_options")
                .filter(Json::isObject)
                .ifPresent(options -> options.members().forEach((option, value) -> {
                    if (!USUAL_OPTIONS
                            .getOrDefault(option, Row.label(Row.scalar(value)))
                            .equals(Row.label(Row.scalar(value)))) {
                        notices.problem(
                                tables.file,
                                value.line,
                                "the stored power-flow option " + option + " is not supported",
                                "Remove it from user_pf_options");
                    }
                }));
        net.warnings.call(notices::warning);
    }

    /**
     * Checks a row of a table that is not read. A row with a bus column and an in_service column is an electrical
     * element, so it is refused.
     */
    private static void checkUnread(Row row) {
        if (row.columns().contains("in_service") && row.columns().stream().anyMatch(column -> column.contains("bus"))) {
            throw new Refusal(
                    "the element " + Text.printable(row.table) + " is not supported",
                    "Model it with supported elements, or take it out of service");
        }
    }
}
