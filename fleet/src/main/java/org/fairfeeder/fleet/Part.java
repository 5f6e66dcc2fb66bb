package org.fairfeeder.fleet;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.fairfeeder.formats.Checksums;

/**
 * One feeder's finished work: its rows of each table, and a checksum of its inputs. A part is saved as a zip file, so
 * damage is detected and the part is made again. Each choice of settings has its own part, so a run with the wrong
 * settings loses no earlier work.
 *
 * @param solved false if the feeder failed, so that it is tried again
 * @param inputs a checksum of the feeder's files
 * @param ledgerRows its rows of the fleet's ledger, if one is kept
 * @param model what the release that made the part knew of
 */
record Part(boolean solved, String inputs, Map<FleetTable, String> rows, String ledgerRows, Model model) {
    /** The models of the releases, from the oldest. */
    enum Model {
        /** Every Volt-Var curve acted day and night. */
        FIRST,
        /** A curve could follow the PV. The columns for hybrids, battery rules and uncontrolled homes were ignored. */
        FADING_VARS,
        DEVICES
    }

    /** The hidden folder of the results that holds the parts. */
    static final String FOLDER = ".fairfeeder-parts";

    /**
     * The release that defined the format of the parts. It is hashed into their file names, so it must stay unchanged
     * while later releases can still read the parts.
     */
    private static final String FORMAT = "0.1.0";

    Part(boolean solved, String inputs, Map<FleetTable, String> rows, String ledgerRows) {
        this(solved, inputs, rows, ledgerRows, Model.DEVICES);
    }

    private static String file(Job job, String feeder) {
        String name = Checksums.sha256(
                Stream.of(FORMAT, job.scenarios(), job.first(), job.last(), job.method(), job.grouping(), feeder)
                                .map(String::valueOf)
                                .collect(Collectors.joining(" "))
                        + job.maxLoss().map(cap -> " " + cap).orElse("")
                        + (job.keepsLedger() ? " ledger" : ""));
        return FOLDER + "/" + name.substring(0, 2) + "/" + name + ".zip";
    }

    static Optional<Part> read(Store out, Job job, String feeder) throws IOException {
        Optional<InputStream> saved = out.open(file(job, feeder));
        if (saved.isEmpty()) {
            return Optional.empty();
        }
        List<String> texts = new ArrayList<>();
        try (ZipInputStream zip = new ZipInputStream(saved.get())) {
            while (zip.getNextEntry() != null) {
                texts.add(new String(zip.readAllBytes(), StandardCharsets.UTF_8));
            }
        } catch (ZipException | EOFException damaged) {
            return Optional.empty();
        }
        if (texts.size() < 5) {
            return Optional.empty();
        }
        Model model = texts.size() > 6 ? Model.DEVICES : texts.size() > 5 ? Model.FADING_VARS : Model.FIRST;
        Map<FleetTable, String> rows = new EnumMap<>(FleetTable.class);
        for (FleetTable table : FleetTable.values()) {
            String text = texts.get(2 + rows.size());
            rows.put(table, model == Model.DEVICES ? text : table.widened(text));
        }
        return Optional.of(new Part(
                Boolean.parseBoolean(texts.get(0)),
                texts.get(1),
                rows,
                model == Model.DEVICES ? texts.get(6) : "",
                model));
    }

    String rowsOf(FleetTable table) {
        return rows.getOrDefault(table, "");
    }

    void write(Store out, Job job, String feeder) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            int number = 0;
            for (String text : List.of(
                    String.valueOf(solved),
                    inputs,
                    rowsOf(FleetTable.DAYS),
                    rowsOf(FleetTable.HOMES),
                    rowsOf(FleetTable.FEEDERS),
                    String.valueOf(model != Model.FIRST),
                    ledgerRows)) {
                ZipEntry entry = new ZipEntry(String.valueOf(++number));
                entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
                zip.putNextEntry(entry);
                zip.write(text.getBytes(StandardCharsets.UTF_8));
            }
        }
        out.replace(file(job, feeder), bytes.toByteArray());
    }
}
