package org.fairfeeder.formats.casefolder;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.fairfeeder.formats.internal.Notices;
import org.fairfeeder.formats.internal.TableWriter;
import org.fairfeeder.formats.internal.meter.MeterReader;
import org.fairfeeder.formats.internal.meter.Request;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.Network;
import org.fairfeeder.model.SourceVoltage;
import org.fairfeeder.text.Text;
import org.tomlj.TomlTable;

/** Reads and writes a case's source voltages: {@code source.csv}, or the file that {@code [source]} names. */
final class SourceFile {
    static final String NAME = "source.csv";

    private static final String FILE = "source.file";
    private static final String SCALE = "source.scale";

    private static final List<String> OPTIONS =
            List.of("column", "time_column", "header_row", "region", "dates", "stamps", "fill", "duplicates");

    static final List<String> KEYS = Stream.concat(
                    Stream.of(FILE, SCALE), OPTIONS.stream().map(option -> "source." + option))
            .toList();

    private SourceFile() {}

    /**
     * The file of source voltages, if the case has one. A {@code source.csv} that the settings name as a meter file or a
     * price file is not one.
     */
    static Optional<Path> of(Path folder, TomlKeys keys) {
        Set<Path> named = new HashSet<>();
        Path usual = folder.resolve(NAME);
        if (keys.get(FILE) != null) {
            keys.guard(FILE, () -> named.add(FileKey.read(folder, keys.get(FILE), List.of(), (option, value) -> {})));
            return named.stream().findFirst();
        }
        return CaseFolder.isUnclaimed(folder, NAME, keys) || keys.get("source") instanceof TomlTable
                ? Optional.of(usual)
                : Optional.empty();
    }

    /** The voltages in each interval. The list is empty if a problem was reported. */
    static List<SourceVoltage> read(
            Path file, TomlKeys keys, Network network, Horizon horizon, Notices notices, Consumer<String> notes) {
        return read(file, keys, OPTIONS, network, horizon, notices, notes);
    }

    /** Whether the file's own rows cover a horizon, with nothing filled in. */
    static boolean has(Path file, TomlKeys keys, Network network, Horizon horizon) {
        List<String> unfilled =
                OPTIONS.stream().filter(option -> !option.equals("fill")).toList();
        return !read(file, keys, unfilled, network, horizon, new Notices(List.of(file), warning -> {}), note -> {})
                .isEmpty();
    }

    private static List<SourceVoltage> read(
            Path file,
            TomlKeys keys,
            List<String> options,
            Network network,
            Horizon horizon,
            Notices notices,
            Consumer<String> notes) {
        int before = notices.count();
        Request request = new Request(new CaseDialect("under [source]"));
        for (String option : options) {
            String key = "source." + option;
            if (keys.get(key) != null) {
                keys.guard(key, () -> request.set(option, FileKey.texts(keys.get(key))));
            }
        }
        if (request.columns("fill").contains("zero")) {
            keys.problem(
                    "source.fill",
                    "source.fill is zero, which would switch the source off",
                    "Give linear or nearest-day");
        }
        double scale = keys.number(SCALE, 1);
        if (scale <= 0 || (!Double.isFinite(scale) && notices.count() == before)) {
            keys.problem(SCALE, SCALE + " is " + Text.plain(scale), "Give a factor above 0, such as 1000 for kV");
        }
        if (notices.count() > before) {
            return List.of();
        }
        List<String> said = new ArrayList<>();
        List<SourceVoltage> voltages = MeterReader.sourceVoltages(
                file, network.asCircuit().circuit().supplies(), scale, horizon, request, notices, said::add);
        // As with profiles.csv, a table that is laid out as the manual says needs no note.
        if (said.size() != 1 || !said.get(0).endsWith("interval's start.")) {
            said.forEach(notes);
        }
        return voltages;
    }

    /** Names the file in the settings. A release that cannot read the file then refuses the case. A coordinator
     * looks ahead past the end of the case, so its settings ask for the last voltage to be held there. */
    static void settings(Writer out, boolean isRegister) throws IOException {
        out.write("\n[source]\nfile = \"" + NAME + "\"\n" + (isRegister ? "fill = \"linear\"\n" : ""));
    }

    /** Writes the table, with only the optional columns that it needs. */
    static void write(Case written, Writer out) {
        List<SourceVoltage> all = written.sourceVoltages();
        boolean supplies = written.network().asCircuit().circuit().supplies().size() > 1;
        boolean phases = all.stream().anyMatch(each -> each.phase() != SourceVoltage.ALL_PHASES);
        boolean angles = all.stream().anyMatch(each -> each.angleDeg().isPresent());
        TableWriter table = new TableWriter(
                out,
                "time" + (supplies ? ",supply" : "") + (phases ? ",phase" : "") + ",voltage_v"
                        + (angles ? ",angle_deg" : ""));
        for (int t = 0; t < written.horizon().count(); t++) {
            for (SourceVoltage each : all) {
                table.word(written.horizon().time(t).toString());
                if (supplies) {
                    table.name(each.supply());
                }
                if (phases) {
                    table.word(each.phase() == SourceVoltage.ALL_PHASES ? "" : String.valueOf(each.phase()));
                }
                table.exact(each.voltageV().get(t));
                if (angles) {
                    table.word(
                            each.angleDeg().isEmpty()
                                    ? ""
                                    : Text.plain(each.angleDeg().get().get(t)));
                }
                table.endRow();
            }
        }
    }
}
