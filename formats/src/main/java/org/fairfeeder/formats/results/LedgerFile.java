package org.fairfeeder.formats.results;

import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.Notice;
import org.fairfeeder.formats.internal.Notices;
import org.fairfeeder.formats.internal.OutputFolder;
import org.fairfeeder.formats.internal.TableWriter;
import org.fairfeeder.formats.internal.table.Table;
import org.fairfeeder.formats.internal.table.TableRow;
import org.fairfeeder.formats.internal.table.TimeText;
import org.fairfeeder.model.ClockTime;
import org.fairfeeder.model.Ledger;
import org.fairfeeder.model.LossMeasure;
import org.fairfeeder.model.LossTotals;
import org.fairfeeder.text.Text;

/** Reads and writes a {@link Ledger} as a table, with a row for each home. A fleet's table has a row for each feeder, scenario and home. */
public final class LedgerFile {
    /** The file's name in a folder of results. */
    public static final String NAME = "ledger.csv";

    private static final String TOTALS = "benefit,loss,pv_available_kwh,curtailed_kwh";
    private static final String REQUIRED = "home,until," + TOTALS;
    private static final String COLUMNS = "home,from,until," + TOTALS
            + ",benefit_lost_share,curtailed_share,latest_from,latest_" + TOTALS.replace(",", ",latest_");

    /** The header of a fleet's table. */
    public static final String FLEET_HEADER = "feeder,scenario," + COLUMNS;

    private static final int DECIMALS = 6;
    private static final int MAX_ROWS = 20_000_000;

    private LedgerFile() {}

    /** Reads the ledger of one feeder. */
    public static Ledger read(Path file, Consumer<Notice> warnings) throws BadInputException {
        return read(file, false, warnings).getOrDefault("", Map.of()).getOrDefault("", Ledger.EMPTY);
    }

    /** Reads the ledgers of a fleet, by feeder and then by the scenario's label. */
    public static Map<String, Map<String, Ledger>> readFleet(Path file, Consumer<Notice> warnings)
            throws BadInputException {
        return read(file, true, warnings);
    }

    private static Map<String, Map<String, Ledger>> read(Path file, boolean fleet, Consumer<Notice> warnings)
            throws BadInputException {
        // Another table has many unknown columns, and their warnings would hide that it is not a ledger.
        List<Notice> held = new ArrayList<>();
        Notices notices = new Notices(List.of(file), held::add);
        List<String> required = List.of(((fleet ? "feeder,scenario," : "") + REQUIRED).split(",", -1));
        List<String> optional = Arrays.stream(FLEET_HEADER.split(",", -1))
                .filter(column -> !required.contains(column))
                .toList();
        Map<List<String>, Map<String, Ledger.Entry>> entries = new LinkedHashMap<>();
        new Table(file, required, optional, notices).read(MAX_ROWS, row -> {
            if (!fleet && row.has("feeder")) {
                notices.problem(
                        file,
                        1,
                        "this is the ledger of a fleet",
                        "Give it to 'fleet', or keep the rows of one feeder and scenario, and remove the first two columns");
                return;
            }
            List<String> key = fleet ? List.of(row.name("feeder"), row.name("scenario")) : List.of("", "");
            String home = row.name("home");
            entry(row).ifPresent(entry -> {
                if (!home.isEmpty()
                        && entries.computeIfAbsent(key, unused -> new LinkedHashMap<>())
                                        .putIfAbsent(home, entry)
                                != null) {
                    row.unreadable("home", "home " + Text.quoted(home) + " is listed twice", "Keep one row for it");
                }
            });
        });
        notices.requireNone();
        held.forEach(warnings);
        Map<String, Map<String, Ledger>> ledgers = new LinkedHashMap<>();
        entries.forEach((key, homes) ->
                ledgers.computeIfAbsent(key.get(0), unused -> new TreeMap<>()).put(key.get(1), new Ledger(homes)));
        return ledgers;
    }

    /** A row that has no latest period, as when a user has written it, gets an empty one at its end. */
    private static Optional<Ledger.Entry> entry(TableRow row) {
        Optional<ClockTime> until = time(row, "until");
        Optional<LossTotals> totals = totals(row, "");
        boolean hasLatest = !row.cell("latest_from").isEmpty();
        Optional<ClockTime> latestFrom = hasLatest && until.isPresent() ? time(row, "latest_from") : until;
        Optional<LossTotals> latest = hasLatest ? totals(row, "latest_") : Optional.of(LossTotals.NONE);
        Optional<ClockTime> from = row.cell("from").isEmpty() || until.isEmpty() ? latestFrom : time(row, "from");
        if (until.isEmpty() || totals.isEmpty() || latestFrom.isEmpty() || latest.isEmpty() || from.isEmpty()) {
            return Optional.empty();
        }
        try {
            return Optional.of(new Ledger.Entry(from.get(), until.get(), totals.get(), latestFrom.get(), latest.get()));
        } catch (IllegalArgumentException disordered) {
            row.unreadable(
                    "until", "the times are out of order", "Give from, latest_from and until in that order of time");
            return Optional.empty();
        }
    }

    private static Optional<LossTotals> totals(TableRow row, String prefix) {
        double[] values = Arrays.stream(TOTALS.split(",", -1))
                .mapToDouble(column -> {
                    String name = prefix + column;
                    double value = row.has(name) ? row.number(name) : prefix.isEmpty() ? Double.NaN : 0;
                    if (value < 0 && column.endsWith("_kwh")) {
                        row.unreadable(name, name + " is " + Text.plain(value), "Give 0 or more");
                    }
                    return value;
                })
                .toArray();
        if (values[3] > values[2] + 0.001 && values[2] >= 0) {
            row.unreadable(
                    prefix + "curtailed_kwh",
                    prefix + "curtailed_kwh is above the PV that was available",
                    "Correct one of the two");
        }
        return Arrays.stream(values).allMatch(Double::isFinite)
                ? Optional.of(new LossTotals(values[0], values[1], values[2], values[3]))
                : Optional.empty();
    }

    private static Optional<ClockTime> time(TableRow row, String column) {
        String cell = row.cell(column);
        boolean[] ambiguous = {false};
        Optional<ClockTime> time = TimeText.parse(cell, (first, second, text) -> {
                    ambiguous[0] = first != second && first <= 12 && second <= 12;
                    return second <= 12;
                })
                .filter(unused -> !ambiguous[0])
                .map(stamp -> stamp.offset()
                        .map(offset -> ClockTime.of(stamp.local().atZone(offset)))
                        .orElseGet(() -> ClockTime.of(stamp.local())));
        if (time.isEmpty() && row.has(column)) {
            row.unreadable(
                    column,
                    column + " is " + (cell.isEmpty() ? "blank" : Text.quoted(cell)),
                    "Give a time with the year first, such as 2024-11-30T00:00");
        }
        return time;
    }

    /** Replaces a file with a ledger, whole or not at all. The data is on the disk when it returns. */
    public static void save(Ledger ledger, Path file) throws BadInputException {
        OutputFolder.replaceDurably(file, out -> write(ledger, out));
    }

    static void write(Ledger ledger, Writer out) {
        TableWriter table = new TableWriter(out, COLUMNS);
        ledger.entries().forEach((home, entry) -> row(table, home, entry));
    }

    /** One feeder's rows of a fleet's table, with no header. The ledgers are by the scenario's label. */
    public static String fleetRows(String feeder, Map<String, Ledger> ledgers) {
        StringWriter text = new StringWriter();
        TableWriter table = new TableWriter(text, FLEET_HEADER);
        text.getBuffer().setLength(0);
        ledgers.forEach((label, ledger) ->
                ledger.entries().forEach((home, entry) -> row(table.name(feeder).name(label), home, entry)));
        return text.toString();
    }

    private static void row(TableWriter table, String home, Ledger.Entry entry) {
        table.name(home).word(entry.from().toString()).word(entry.until().toString());
        totals(table, entry.totals())
                .number(entry.totals().share(LossMeasure.MONEY), ResultTables.FIGURE)
                .number(entry.totals().share(LossMeasure.SOLAR), ResultTables.FIGURE)
                .word(entry.latestFrom().toString());
        totals(table, entry.latest()).endRow();
    }

    private static TableWriter totals(TableWriter table, LossTotals totals) {
        return table.number(totals.benefit(), DECIMALS)
                .number(totals.loss(), DECIMALS)
                .number(Math.max(0, totals.pvKwh()), DECIMALS)
                .number(Math.max(0, totals.curtailedKwh()), DECIMALS);
    }
}
