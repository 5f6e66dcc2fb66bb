package org.fairfeeder.formats.casefolder;

import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.fairfeeder.formats.internal.Notices;
import org.fairfeeder.formats.internal.Table;
import org.fairfeeder.formats.internal.TableRow;
import org.fairfeeder.formats.internal.Timestamps;
import org.fairfeeder.internal.util.Text;
import org.fairfeeder.model.CaseCheck;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Horizon;
import org.jspecify.annotations.Nullable;

/** The rows of {@code profiles.csv}, in any order. Every home must have exactly one for each interval. */
final class ProfilesFile {
    static final List<String> REQUIRED = List.of("time", "home", "demand_kw", "pv_kw");
    static final String REACTIVE = "demand_kvar";

    /** The rows that share a time. A line of 0 means that the home has none. */
    private static final class Slot {
        final long firstLine;
        final int[] line;
        final double[] demandKw;
        final double[] pvKw;

        /** NaN where it is blank; empty if the table has no such column. */
        final double[] demandKvar;

        Slot(long firstLine, int homes, boolean reactive) {
            demandKvar = new double[reactive ? homes : 0];
            this.firstLine = firstLine;
            line = new int[homes];
            demandKw = new double[homes];
            pvKw = new double[homes];
        }
    }

    private final Path file;
    private final HomesFile homes;
    private final Notices notices;
    private final Map<String, Integer> homeIndex = new HashMap<>();
    private final Map<Integer, Boolean> givesKvar = new HashMap<>();
    private final Set<String> unknownHomes = new HashSet<>();
    private final Set<String> badTimePatterns = new HashSet<>();
    private final NavigableMap<LocalDateTime, Slot> slots = new TreeMap<>();
    private final Map<String, Slot> slotOfText = new HashMap<>();
    private final long maxSlots;
    private Duration interval = Duration.ZERO;

    /** Whether every row found its time and home. If not, a missing row may only be one of those. */
    private boolean placed = true;

    ProfilesFile(Path file, HomesFile homes, Optional<Duration> statedInterval, Notices notices) {
        this.file = file;
        this.homes = homes;
        this.notices = notices;
        for (int h = 0; h < homes.homes.size(); h++) {
            homeIndex.putIfAbsent(homes.homes.get(h).name(), h);
        }
        maxSlots = Math.min(CaseCheck.MAX_INTERVALS, CaseCheck.MAX_CELLS / Math.max(1, homes.homes.size()));
        if (new Table(file, REQUIRED, List.of(REACTIVE), notices).read(CaseCheck.MAX_CELLS, this::add) && placed) {
            checkTimes(statedInterval);
        }
    }

    private void add(TableRow row) {
        Slot slot = slot(row);
        String name = row.name("home");
        Integer h = homeIndex.get(name);
        double demandKw = power(row, "demand_kw");
        boolean withoutPv = h != null && homes.homes.get(h).inverterKva() == 0;
        double pvKw = withoutPv && row.cell("pv_kw").isEmpty() ? 0 : power(row, "pv_kw");
        placed &= slot != null && !name.isEmpty();
        if (h == null && homes.complete && !name.isEmpty() && unknownHomes.add(name)) {
            row.unreadable(
                    "home",
                    "home " + Text.quoted(name) + " is not in " + CaseFolder.HOMES,
                    "Add it there, or correct or remove its rows");
        }
        if (slot == null || h == null || name.isEmpty()) {
            return;
        }
        if (slot.line[h] != 0) {
            row.unreadable(
                    "time",
                    "duplicate row for home " + Text.quoted(name) + " at " + row.cell("time")
                            + "; the first is on line " + slot.line[h],
                    "Remove one; if the clocks went back, use standard time throughout");
            return;
        }
        slot.line[h] = (int) row.line();
        slot.demandKw[h] = demandKw;
        slot.pvKw[h] = pvKw;
        if (row.has(REACTIVE)) {
            slot.demandKvar[h] = row.number(REACTIVE, Double.NaN);
            boolean given = !row.cell(REACTIVE).isEmpty();
            if (givesKvar.computeIfAbsent(h, unused -> given) != given) {
                row.unreadable(
                        REACTIVE,
                        "home " + Text.quoted(name) + " has " + REACTIVE + " in some rows and not in others",
                        "Fill all its rows, or none");
            }
        }
    }

    private static double power(TableRow row, String column) {
        double kw = row.number(column);
        if (kw < 0 || kw > CaseCheck.MAX_MAGNITUDE) {
            row.unreadable(column, column + " is " + Text.plain(kw), "Give the mean power in kW, 0 or more");
        }
        return kw;
    }

    private @Nullable Slot slot(TableRow row) {
        String text = row.cell("time");
        Slot slot = slotOfText.get(text);
        if (slot != null || !row.has("time")) {
            return slot;
        }
        Optional<LocalDateTime> time = Timestamps.parse(text);
        if (time.isEmpty()) {
            // A whole column in another spelling is one mistake, so each pattern of digits is reported once.
            if (badTimePatterns.add(text.replaceAll("[0-9]+", "0"))) {
                row.unreadable(
                        "time",
                        "time is " + (text.isEmpty() ? "blank" : Text.quoted(text)),
                        "Here and in any row like it, write local time with the year first and no zone, such as 2024-11-30T13:30");
            }
            return null;
        }
        slot = slots.get(time.get());
        if (slot == null && slots.size() >= maxSlots) {
            row.unreadable(
                    "time",
                    "there are more than " + maxSlots + " intervals, the most for this many homes",
                    "Split the case by days");
            return null;
        } else if (slot == null) {
            slot = new Slot(row.line(), homes.homes.size(), row.has(REACTIVE));
            slots.put(time.get(), slot);
        }
        slotOfText.put(text, slot);
        return slot;
    }

    private void checkTimes(Optional<Duration> statedInterval) {
        if (slots.isEmpty() || (slots.size() == 1 && statedInterval.isEmpty())) {
            notices.problem(
                    file,
                    1,
                    slots.isEmpty()
                            ? "there are no rows"
                            : "there is only one time, so the interval's length is unknown",
                    slots.isEmpty()
                            ? "Give a row for each home and interval"
                            : "Add more times, or interval_minutes at the top of " + CaseFolder.SETTINGS);
            return;
        }
        Timeline timeline = new Timeline(List.copyOf(slots.keySet()), statedInterval);
        interval = timeline.interval;
        if (!interval.equals(statedInterval.orElse(interval))) {
            notices.problem(
                    file,
                    1,
                    "the times are " + Text.plain(interval.toSeconds() / 60.0)
                            + " minutes apart, which is not the interval_minutes of " + CaseFolder.SETTINGS,
                    "Correct that key, or remove it");
        }
        List<Slot> ordered = List.copyOf(slots.values());
        timeline.check((index, cause, remedy) -> notices.problem(file, ordered.get(index).firstLine, cause, remedy));
        for (int h = 0; h < homes.homes.size() && !notices.full(file); h++) {
            String name = homes.homes.get(h).name();
            if (!name.isEmpty() && homeIndex.getOrDefault(name, -1) == h) {
                checkHome(h, timeline, ordered);
            }
        }
    }

    private void checkHome(int h, Timeline timeline, List<Slot> ordered) {
        String name = "home " + Text.quoted(homes.homes.get(h).name());
        for (int t = 0; t < ordered.size(); t++) {
            int first = t;
            while (t < ordered.size() && ordered.get(t).line[h] == 0 && timeline.regular(t)) {
                t++;
            }
            if (t - first == ordered.size()) {
                notices.problem(
                        homes.file,
                        homes.lineNumbers.get(h),
                        name + " has no rows in " + CaseFolder.PROFILES,
                        "Add its rows, or remove the home");
            } else if (t > first) {
                long line = Math.max(ordered.get(first).firstLine, first > 0 ? ordered.get(first - 1).line[h] : 0);
                String when = t - first == 1
                        ? "row at " + timeline.time(first)
                        : "rows from " + timeline.time(first) + " to " + timeline.time(t - 1);
                notices.problem(
                        file,
                        line,
                        "gap in time: " + name + " has no " + when,
                        "Give every home a row for every interval");
            }
        }
    }

    /** The intervals, if no problem was reported. */
    Horizon horizon() {
        return new Horizon(slots.firstKey(), interval, slots.size());
    }

    /** The homes with their profiles, if no problem was reported. */
    List<Home> homes() {
        List<Slot> ordered = List.copyOf(slots.values());
        List<Home> filled = new ArrayList<>();
        double[] demandKw = new double[ordered.size()];
        double[] pvKw = new double[ordered.size()];
        for (int h = 0; h < homes.homes.size(); h++) {
            for (int t = 0; t < demandKw.length; t++) {
                demandKw[t] = ordered.get(t).demandKw[h];
                pvKw[t] = ordered.get(t).pvKw[h];
            }
            int index = h;
            Home home = givesKvar.getOrDefault(h, false)
                    ? homes.homes
                            .get(h)
                            .withDemandKvar(ordered.stream()
                                    .mapToDouble(slot -> slot.demandKvar[index])
                                    .toArray())
                    : homes.homes.get(h);
            filled.add(home.withDemand(demandKw).withPv(home.inverterKva(), pvKw));
        }
        return filled;
    }
}
