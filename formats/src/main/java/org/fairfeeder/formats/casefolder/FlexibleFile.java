package org.fairfeeder.formats.casefolder;

import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fairfeeder.formats.internal.Notices;
import org.fairfeeder.formats.internal.Place;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.formats.internal.TableWriter;
import org.fairfeeder.formats.internal.table.Table;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.CaseCheck;
import org.fairfeeder.model.ClockTime;
import org.fairfeeder.model.FlexibleLoad;
import org.fairfeeder.model.Home;
import org.fairfeeder.text.Text;

/** Reads and writes {@code flexible.csv}: the loads that need some energy within a window of time. */
final class FlexibleFile {
    static final String NAME = "flexible.csv";

    private static final List<String> COLUMNS = List.of("home", "name", "from", "to", "energy_kwh", "max_kw");
    private static final int MAX_ROWS = 2_000_000;

    /** A load, and the line that gave it. */
    record Entry(Place place, String home, FlexibleLoad load) {}

    private record Row(long line, String home, String name, String from, String to, double energyKwh, double maxKw) {}

    /** The loads, in the order of the file. */
    final List<Entry> entries = new ArrayList<>();

    private final Path file;
    private final Notices notices;
    private final Map<String, List<FlexibleLoad>> byHome = new HashMap<>();
    private final Map<List<Object>, Long> firstLines = new HashMap<>();

    FlexibleFile(Path folder, Notices notices) {
        file = folder.resolve(NAME);
        this.notices = notices;
    }

    /** Whether the case has the table. A {@code flexible.csv} that the settings name for another purpose is not it. */
    static boolean isIn(Path folder, TomlKeys keys) {
        return CaseFolder.isUnclaimed(folder, NAME, keys);
    }

    /** Warns of a table that is not read only because of its name, such as {@code flexible_loads.csv}. */
    static void warnOfOtherNames(Path folder, TomlKeys keys, Notices notices) {
        if (Files.exists(folder.resolve(NAME))) {
            return;
        }
        Arrays.stream(Objects.requireNonNullElse(
                        folder.toAbsolutePath().toFile().list(), new String[0]))
                .filter(name -> name.toLowerCase(Locale.ROOT).matches("flex[a-z_ .-]*\\.(csv|xlsx|txt)"))
                .filter(name -> CaseFolder.isUnclaimed(folder, name, keys))
                .sorted()
                .forEach(name -> notices.warning(
                        folder.resolve(name),
                        0,
                        "this file is not read",
                        "If it holds flexible loads, save it as " + NAME));
    }

    /** Reads the table, and reports every problem in it. */
    void read(HomesFile homes, Optional<ZoneId> zone) {
        List<Row> rows = new ArrayList<>();
        boolean[] timed = {false};
        new Table(file, COLUMNS, List.of(), notices).read(MAX_ROWS, row -> {
            timed[0] = row.has("from") && row.has("to");
            rows.add(new Row(
                    row.line(),
                    row.name("home"),
                    row.name("name"),
                    row.cell("from"),
                    row.cell("to"),
                    row.number("energy_kwh"),
                    row.number("max_kw")));
        });
        WindowTimes times = new WindowTimes(
                rows.stream().flatMap(row -> Stream.of(row.from, row.to)).toList(), zone);
        Set<String> names = homes.homes.stream().map(Home::name).collect(Collectors.toSet());
        for (Row row : rows) {
            if (homes.complete && !row.home.isEmpty() && !names.contains(row.home)) {
                notices.problem(
                        file,
                        row.line,
                        "home " + Text.quoted(row.home) + " is not in " + CaseFolder.HOMES,
                        "Add it there, or correct or remove the row");
            }
            Optional<FlexibleLoad.Window> window = timed[0] ? window(row, times) : Optional.empty();
            // The numbers of a row whose window cannot be read are still checked, against a whole day.
            FlexibleLoad load = new FlexibleLoad(
                    row.name,
                    window.orElse(new FlexibleLoad.Daily(LocalTime.MIDNIGHT, LocalTime.MIDNIGHT)),
                    window.isPresent() ? row.energyKwh : Math.min(0, row.energyKwh),
                    row.maxKw);
            CaseCheck.flexibleLoad(load).forEach(problem -> notices.finding(file, row.line, problem));
            if (window.isPresent() && !row.home.isEmpty() && !row.name.isEmpty()) {
                add(row, load);
            }
        }
    }

    private Optional<FlexibleLoad.Window> window(Row row, WindowTimes times) {
        Optional<LocalTime> from = WindowTimes.clock(row.from);
        Optional<LocalTime> to = WindowTimes.clock(row.to);
        if (from.isPresent() && to.isPresent()) {
            return Optional.of(new FlexibleLoad.Daily(from.get(), to.get()));
        }
        Optional<ClockTime> opens = from.isPresent() ? Optional.empty() : dated(row, "from", row.from, times);
        Optional<ClockTime> closes = to.isPresent() ? Optional.empty() : dated(row, "to", row.to, times);
        if (opens.isPresent() && closes.isPresent()) {
            return Optional.of(new FlexibleLoad.Once(opens.get(), closes.get()));
        } else if ((opens.isPresent() && to.isPresent()) || (from.isPresent() && closes.isPresent())) {
            notices.problem(
                    file,
                    row.line,
                    opens.isPresent() ? "from has a date, and to has none" : "to has a date, and from has none",
                    "Give both a date for a window that opens once, or neither for one that opens every day");
        }
        return Optional.empty();
    }

    private Optional<ClockTime> dated(Row row, String column, String cell, WindowTimes times) {
        try {
            return Optional.of(times.dated(column, cell));
        } catch (Refusal refusal) {
            notices.refuse(new Place(file, row.line), "", refusal);
            return Optional.empty();
        }
    }

    private void add(Row row, FlexibleLoad load) {
        Object opens = ends(load).get(0);
        Long first = firstLines.putIfAbsent(List.of(row.home, row.name, opens), row.line);
        List<FlexibleLoad> own = byHome.computeIfAbsent(row.home, unused -> new ArrayList<>());
        if (first != null) {
            notices.problem(
                    file,
                    row.line,
                    "home " + Text.quoted(row.home) + " already has a load " + Text.quoted(row.name) + " from " + opens
                            + ", on line " + first,
                    "Remove one, or give each its own name");
            return;
        } else if (own.size() == CaseCheck.MAX_FLEXIBLE_LOADS) {
            notices.problem(
                    file,
                    row.line,
                    "home " + Text.quoted(row.home) + " has more than " + own.size() + " flexible loads",
                    "Give fewer. A window with no date stands for every day");
        }
        own.add(load);
        entries.add(new Entry(new Place(file, row.line), row.home, load));
    }

    /** The times at which a load's window opens and closes. */
    private static List<Object> ends(FlexibleLoad load) {
        if (load.window() instanceof FlexibleLoad.Once once) {
            return List.of(once.from(), once.to());
        }
        FlexibleLoad.Daily daily = (FlexibleLoad.Daily) load.window();
        return List.of(daily.from(), daily.to());
    }

    /** The home with its loads. */
    Home filled(Home home) {
        return byHome.isEmpty() ? home : home.withFlexibleLoads(byHome.getOrDefault(home.name(), List.of()));
    }

    static boolean isNeededBy(Case written) {
        return written.homes().stream().anyMatch(home -> !home.flexibleLoads().isEmpty());
    }

    static void write(Case written, Writer out) {
        TableWriter table = new TableWriter(out, String.join(",", COLUMNS));
        for (Home home : written.homes()) {
            for (FlexibleLoad load : home.flexibleLoads()) {
                table.name(home.name()).name(load.name());
                ends(load).forEach(time -> table.word(time.toString()));
                table.exact(load.energyKwh()).exact(load.maxKw()).endRow();
            }
        }
    }
}
