package org.fairfeeder.formats.results;

import java.nio.file.Path;
import java.util.regex.Pattern;
import org.fairfeeder.circuit.ControlPosition;
import org.fairfeeder.circuit.Snapshot;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.internal.OutputFolder;
import org.fairfeeder.formats.internal.TableWriter;

/** Writes where the controls of one power flow came to rest, as CSV. */
public final class PositionFile {
    private static final String HEADER = "control,kind,start,position,rest";
    private static final Pattern ROW = Pattern.compile(".+,(regulator|capacitor),-?\\d+,-?\\d+,[a-z_]+");

    private PositionFile() {}

    /**
     * Writes the table to a file, whole or not at all. An existing file is replaced only if it is empty, or if every
     * line has the format that this class writes.
     */
    public static void write(Snapshot snapshot, Path file) throws BadInputException {
        OutputFolder.writeFile(file, existing -> VoltageFile.hasOnly(existing, HEADER, ROW), out -> {
            TableWriter table = new TableWriter(out, HEADER);
            for (ControlPosition control : snapshot.controls()) {
                table.name(control.name())
                        .word(control.kind().label())
                        .number(control.start(), 0)
                        .number(control.position(), 0)
                        .word(control.rest().label())
                        .endRow();
            }
        });
    }
}
