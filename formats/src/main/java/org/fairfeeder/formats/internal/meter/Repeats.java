package org.fairfeeder.formats.internal.meter;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairfeeder.formats.internal.Notices;
import org.fairfeeder.formats.internal.Place;
import org.fairfeeder.formats.internal.Roll;
import org.fairfeeder.formats.internal.table.Sheet;
import org.fairfeeder.model.ClockTime;
import org.fairfeeder.text.Text;

/**
 * Reports times that have two readings. If the two really belong to different homes or channels, keeping only one would
 * lose energy. So this class reads their rows again before it gives advice.
 */
final class Repeats {
    private static final int MOST = Notices.MAX_PROBLEMS;

    /**
     * One reading that repeats another.
     *
     * @param refused false if an option chose between them
     */
    record Repeat(String meter, ClockTime time, Run run, int index, Run earlierRun, int earlierIndex, boolean refused) {
        Place place() {
            return new Place(run.file, run.line[index]);
        }

        long earlierLine() {
            return earlierRun.line[earlierIndex];
        }

        /** The table that has both, if one does. */
        Optional<Columns> table() {
            return run.table.equals(earlierRun.table) ? run.table : Optional.empty();
        }

        boolean differs() {
            return Math.abs(run.value[index] - earlierRun.value[earlierIndex]) > 0;
        }
    }

    private final Request request;
    private final Store store;
    private final Map<Optional<Columns>, Map<Place, Repeat>> ofTable = new LinkedHashMap<>();

    Repeats(Request request, Store store) {
        this.request = request;
        this.store = store;
    }

    void add(Repeat repeat) {
        Map<Place, Repeat> known = ofTable.computeIfAbsent(repeat.table(), unused -> new LinkedHashMap<>());
        if (known.size() < MOST && (repeat.refused || repeat.table().isPresent())) {
            known.putIfAbsent(repeat.place(), repeat);
        }
    }

    void report() {
        ofTable.forEach((table, repeats) -> {
            List<Repeat> all = List.copyOf(repeats.values());
            if (table.isEmpty() || !explain(table.get(), all)) {
                all.stream()
                        .filter(Repeat::refused)
                        .forEach(repeat ->
                                store.notices.problem(repeat.place().notice(cause(repeat), remedy(repeat, all))));
            }
        });
    }

    /**
     * Looks for a column that distinguishes the repeated rows, and returns whether there is one. That column is then
     * reported instead of each repeat.
     */
    private boolean explain(Columns table, List<Repeat> repeats) {
        Map<Long, Sheet.Line> lines = lines(table, repeats);
        for (int column : byLikelihood(table)) {
            for (Repeat repeat : repeats) {
                Sheet.Line later = lines.get(repeat.place().line());
                Sheet.Line earlier = lines.get(repeat.earlierLine());
                if (later != null && earlier != null && !later.cell(column).equals(earlier.cell(column))) {
                    report(table, repeat, column, List.of(earlier.cell(column), later.cell(column)));
                    return true;
                }
            }
        }
        return false;
    }

    private static Map<Long, Sheet.Line> lines(Columns table, List<Repeat> repeats) {
        Set<Long> wanted = repeats.stream()
                .flatMap(repeat -> Stream.of(repeat.place().line(), repeat.earlierLine()))
                .collect(Collectors.toSet());
        Map<Long, Sheet.Line> lines = new HashMap<>();
        table.sheet.read(line -> {
            if (wanted.contains(line.number())) {
                lines.put(line.number(), line);
            }
            return lines.size() < wanted.size();
        });
        return lines;
    }

    /**
     * Returns the columns that could distinguish repeated rows, with those that mark a revision last. Columns of other
     * measurements are left out, because their values would differ in any case.
     */
    private static List<Integer> byLikelihood(Columns table) {
        Header header = table.header;
        return IntStream.range(0, header.headings.size())
                .filter(i -> !table.holdsReadings(i)
                        && i != table.time.date
                        && i != table.time.clock
                        && i != table.home.index())
                .filter(i -> header.numbers(i).allMatch(value -> value % 1 == 0)
                        && (header.headings.get(i).unit.isEmpty()
                                && header.headings.get(i).other.matches("a label|")))
                .boxed()
                .sorted(Comparator.comparing(i -> marksARevision(table, i)))
                .toList();
    }

    private static boolean marksARevision(Columns table, int column) {
        return table.time.isTime(column)
                || table.header
                        .headings
                        .get(column)
                        .words
                        .matches(".*(quality|status|flag|estimate|version|revis|update|note|comment).*");
    }

    private void report(Columns table, Repeat repeat, int column, List<String> values) {
        String label = Text.quoted(table.header.label(column));
        String apart = "column " + label + " tells them apart, as " + Roll.list(values, 2);
        if (!repeat.refused) {
            if (marksARevision(table, column)) {
                return;
            }
            store.notices.problem(repeat.place()
                    .notice(
                            cause(repeat) + ", and " + apart + ", so keeping one would lose the other's readings",
                            "Leave the choice of duplicates out, to see what to give"));
            return;
        }
        Proposal proposal = new Proposal(table);
        String remedy;
        if (marksARevision(table, column)) {
            remedy = "Remove the rows that were replaced";
        } else if (table.request.isForValues()) {
            proposal.with("region", "VALUE");
            remedy = "Choose the rows to read with " + table.request.give("region", "VALUE");
        } else if (!table.channels.contains(column)
                && values.stream().allMatch(value -> value.matches("(?=.*\\d{3}).{4,}"))) {
            proposal.without("home_column").withColumn("home_column", column);
            remedy = "If those are homes, give " + table.request.give("home_column", table.header.label(column));
        } else {
            Kinds.choosing(proposal, table.header, column);
            remedy = "If those are channels, say which are demand and PV. If they are homes, give "
                    + table.request.give("home_column", table.header.label(column));
        }
        store.row(repeat.place(), () -> {
            throw proposal.refusal(cause(repeat) + ", and " + apart, remedy);
        });
    }

    private String cause(Repeat repeat) {
        Path file = repeat.earlierRun.file;
        return "duplicate row for "
                + (request.source.isPresent()
                        ? repeat.meter
                        : repeat.meter.isEmpty() ? "the price" : "home " + Text.quoted(repeat.meter))
                + " at " + repeat.time
                + "; the first is on " + (file.equals(repeat.run.file) ? "line " : file.getFileName() + ":")
                + repeat.earlierLine()
                + (repeat.run.table.isPresent() ? "" : ", with other readings");
    }

    private static boolean isMostly(Repeat repeat, List<Repeat> all) {
        return all.size() > 5 && all.size() >= Math.min(MOST, repeat.run.size / 3);
    }

    private String remedy(Repeat repeat, List<Repeat> all) {
        boolean table = repeat.run.table.isPresent();
        Optional<String> clocks =
                repeat.time.zone().isEmpty() && table ? Zones.changingAt(repeat.time.local(), false) : Optional.empty();
        if (clocks.isPresent() && !isMostly(repeat, all)) {
            return "If the clocks went back, give " + request.give("time_zone", "ZONE") + clocks.get()
                    + ". Otherwise remove one";
        } else if (table && repeat.table().isEmpty()) {
            return "If they are different homes or channels, name them apart. If one file corrects the other, give "
                    + request.give("duplicates", "last");
        } else if (table && isMostly(repeat, all) && all.stream().anyMatch(Repeat::differs)) {
            return "Nearly every time is there twice, as if the table held two "
                    + (request.source.isPresent() ? "supplies or phases" : "homes or channels")
                    + ". Add a column that names them";
        }
        return "Remove one, or give " + request.give("duplicates", "last");
    }
}
