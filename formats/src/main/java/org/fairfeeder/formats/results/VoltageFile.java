package org.fairfeeder.formats.results;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.fairfeeder.circuit.Snapshot;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.internal.OutputFolder;
import org.fairfeeder.formats.internal.TableWriter;

/** Writes the voltages of one power flow as CSV. */
public final class VoltageFile {
    private static final String HEADER = "bus,node,voltage_v,angle_deg,voltage_pu";
    private static final Pattern ROW = Pattern.compile(".+,\\d+,\\d+\\.\\d{6},-?\\d+\\.\\d{6},\\d+\\.\\d{9}");

    private VoltageFile() {}

    /** Writes the table to a stream. */
    public static void write(Snapshot snapshot, Writer out) {
        TableWriter table = new TableWriter(out, HEADER);
        for (Snapshot.NodeVoltage node : snapshot.voltages()) {
            double volts = node.volts().abs();
            table.name(node.bus().name())
                    .number(node.node(), 0)
                    .number(volts, 6)
                    .number(volts < 5e-7 ? 0 : node.volts().degrees(), 6)
                    .number(node.bus().baseV() > 0 ? volts / node.bus().baseV() : 0, 9)
                    .endRow();
        }
    }

    /**
     * Writes the table to a file, whole or not at all. An existing file is replaced only if it is empty, or if every
     * line has the format that this class writes.
     */
    public static void write(Snapshot snapshot, Path file) throws BadInputException {
        OutputFolder.writeFile(file, existing -> hasOnly(existing, HEADER, ROW), out -> write(snapshot, out));
    }

    /** Whether a file is empty, or has only this header and rows of this form. */
    static boolean hasOnly(Path file, String header, Pattern row) {
        try (BufferedReader reader = Files.newBufferedReader(file, StandardCharsets.ISO_8859_1)) {
            String first = reader.readLine();
            return first == null || (first.equals(header) && reader.lines().allMatch(row.asMatchPredicate()));
        } catch (IOException | UncheckedIOException unreadable) {
            return false;
        }
    }
}
