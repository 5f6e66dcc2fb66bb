package org.fairfeeder.formats.results;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.internal.OutputFolder;
import org.fairfeeder.formats.internal.TableWriter;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.Series;

/** What a coordinator last issued, as a table for its operator. */
public final class IssuedFile {
    /** The file's name. */
    public static final String NAME = "issued.csv";

    /** One home's power at its connection, positive when importing, and its export limit. */
    public record Row(String home, Series gridKw, Series exportLimitKw) {}

    /** One home's envelope. A default limit has no import limit. */
    public record Limits(String home, Series exportLimitKw, Optional<Series> importLimitKw) {}

    private IssuedFile() {}

    /** Checks in advance that {@link #write} may write to the folder, and throws if it may not. */
    public static void check(Path folder) throws BadInputException {
        new OutputFolder(folder, true).check(List.of(Path.of(NAME)));
    }

    /** Replaces the file with envelopes. They order no power, so {@code grid_kw} is blank. */
    public static void writeEnvelopes(Horizon horizon, List<Limits> homes, Path folder) throws BadInputException {
        OutputFolder output = new OutputFolder(folder, true);
        output.add(Path.of(NAME), out -> {
            TableWriter table = new TableWriter(out, "time,home,grid_kw,export_limit_kw,import_limit_kw");
            for (int t = 0; t < horizon.count(); t++) {
                for (Limits row : homes) {
                    table.word(horizon.time(t).toString())
                            .name(row.home)
                            .word("")
                            .number(row.exportLimitKw.get(t), 3);
                    (row.importLimitKw.isPresent()
                                    ? table.number(row.importLimitKw.get().get(t), 3)
                                    : table.word(""))
                            .endRow();
                }
            }
        });
        output.commit();
    }

    /** Replaces the file, whole or not at all. */
    public static void write(Horizon horizon, List<Row> homes, Path folder) throws BadInputException {
        OutputFolder output = new OutputFolder(folder, true);
        output.add(Path.of(NAME), out -> {
            TableWriter table = new TableWriter(out, "time,home,grid_kw,export_limit_kw");
            for (int t = 0; t < horizon.count(); t++) {
                for (Row row : homes) {
                    table.word(horizon.time(t).toString())
                            .name(row.home)
                            .number(row.gridKw.get(t), ResultTables.POWER)
                            .number(row.exportLimitKw.get(t), 3)
                            .endRow();
                }
            }
        });
        output.commit();
    }
}
