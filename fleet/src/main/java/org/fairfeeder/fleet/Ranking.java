package org.fairfeeder.fleet;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.fairfeeder.formats.Checksums;
import org.fairfeeder.formats.internal.TableWriter;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.FeederTotals;
import org.fairfeeder.result.FleetSummary;

/** Adds up the feeders' totals one feeder at a time, and keeps the details of only the worst feeders. */
final class Ranking {
    static final int MOST = 100;
    private static final List<ToDoubleFunction<FeederTotals>> MEASURES =
            List.of(FeederTotals::daysBroken, FeederTotals::curtailedKwh, FeederTotals::unfairness);

    private final Map<String, FeederTotals> totals = new TreeMap<>();
    private final Map<String, List<PriorityQueue<FeederTotals>>> worst = new TreeMap<>();
    private final Map<String, String> failures = new LinkedHashMap<>();
    private final Map<String, Scenario> scenarios = new HashMap<>();
    private int feeders;
    private int failed;
    private int warned;
    private String checksum = "";

    Ranking(List<Scenario> chosen) {
        chosen.forEach(scenario -> scenarios.put(scenario.label(), scenario));
    }

    void add(String feeder, Part part) throws IOException {
        feeders++;
        checksum = Checksums.sha256(checksum + feeder + part.inputs());
        try (CsvReader<NamedCsvRecord> rows = FleetTable.FEEDERS.reader(part.rowsOf(FleetTable.FEEDERS))) {
            boolean warns = false;
            for (NamedCsvRecord row : rows) {
                if (!row.getField("scenario").isEmpty()) {
                    add(feeder, row);
                    warns |= !row.getField("warnings").equals("0");
                } else if (++failed <= MOST) {
                    failures.put(feeder, TableWriter.unguard(row.getField("reason")));
                }
            }
            warned += warns ? 1 : 0;
        }
    }

    private void add(String feeder, NamedCsvRecord row) {
        ToDoubleFunction<String> cell = column -> !row.getField(column).isEmpty()
                ? Double.parseDouble(row.getField(column))
                : column.startsWith("min") ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
        String label = row.getField("scenario");
        FeederTotals each = new FeederTotals(
                feeder,
                Objects.requireNonNull(scenarios.get(label)),
                Long.parseLong(row.getField("homes")),
                Long.parseLong(row.getField("days")),
                Long.parseLong(row.getField("days_broken")),
                cell.applyAsDouble("min_voltage_v"),
                cell.applyAsDouble("max_voltage_v"),
                cell.applyAsDouble("pv_available_kwh"),
                cell.applyAsDouble("curtailed_kwh"),
                cell.applyAsDouble("cost"),
                cell.applyAsDouble("worst_off_share"),
                cell.applyAsDouble("disconnected_kwh"),
                DoubleStream.of(cell.applyAsDouble("worst_benefit_lost_share"))
                        .filter(Double::isFinite)
                        .findFirst(),
                (long) Math.max(0, cell.applyAsDouble("days_cap_missed")));
        totals.merge(label, each, FeederTotals::plus);
        for (PriorityQueue<FeederTotals> heap : worst.computeIfAbsent(
                label,
                unused -> MEASURES.stream()
                        .map(measure -> new PriorityQueue<>(
                                Comparator.comparingDouble(measure).thenComparing(FeederTotals::feeder)))
                        .toList())) {
            heap.add(each);
            if (heap.size() > MOST) {
                heap.remove();
            }
        }
    }

    FleetSummary summary() {
        List<FeederTotals> ranked = worst.values().stream()
                .flatMap(heaps -> heaps.stream()
                        .flatMap(Collection::stream)
                        .distinct()
                        .sorted(Comparator.comparing(FeederTotals::feeder)))
                .toList();
        return new FleetSummary(feeders, failed, warned, failures, List.copyOf(totals.values()), ranked, checksum);
    }
}
