package org.fairfeeder.formats.results;

import static org.fairfeeder.formats.results.ResultTables.FIGURE;

import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.fairfeeder.circuit.Transformer;
import org.fairfeeder.formats.internal.TableWriter;
import org.fairfeeder.model.CircuitNetwork;
import org.fairfeeder.model.VoltageLevel;
import org.fairfeeder.result.BusVoltages;
import org.fairfeeder.result.HomeResult;
import org.fairfeeder.result.Result;
import org.fairfeeder.result.Site;
import org.fairfeeder.result.Violation;
import org.fairfeeder.wiring.Wiring;

/**
 * A result's figures for each transformer. A bus belongs to the transformer that feeds its own voltage level, so each
 * home and each broken limit is counted once. The buses that a source feeds directly have a row with no name.
 */
final class TransformerTable {
    /** The number of intervals whose voltages are held in memory at once. */
    private static final int BATCH = 96;

    private static final class Row {
        final List<HomeResult> homes = new ArrayList<>();
        final DoubleSummaryStatistics scaledV = new DoubleSummaryStatistics();
        double lowestBaseV = Double.POSITIVE_INFINITY;
        int violations;
    }

    private final CircuitNetwork network;
    private final Wiring wiring;
    private final Map<String, Row> rows = new LinkedHashMap<>();

    TransformerTable(Result result) {
        network = result.input().network().asCircuit();
        wiring = new Wiring(network.circuit());
        Set<String> feeding = new HashSet<>();
        network.buses().forEach(bus -> wiring.transformerOf(bus).ifPresent(feeding::add));
        network.circuit().transformers().stream()
                .map(Transformer::name)
                .filter(feeding::contains)
                .forEach(name -> rows.put(name, new Row()));
        result.homes().forEach(home -> rowOf(home.home().bus()).homes.add(home));
        for (Violation violation : result.violations()) {
            // A transformer's own rating is between two buses, and belongs with the lower voltage.
            String bus = violation.worst().site().buses().stream()
                    .reduce((one, other) -> wiring.baseV(one) < wiring.baseV(other) ? one : other)
                    .orElse("");
            rowOf(bus).violations++;
        }
        measure(result.busVoltages(), result.intervals().size());
    }

    private Row rowOf(String bus) {
        return rows.computeIfAbsent(wiring.transformerOf(bus).orElse(""), unused -> new Row());
    }

    private void measure(BusVoltages voltages, int intervals) {
        List<Row> rowOfSite = new ArrayList<>();
        for (Site site : voltages.sites()) {
            String bus = site.buses().get(0);
            Row row = rowOf(bus);
            row.lowestBaseV = Math.min(row.lowestBaseV, wiring.baseV(bus));
            rowOfSite.add(row);
        }
        for (int first = 0; first < intervals; first += BATCH) {
            int[] batch =
                    IntStream.range(first, Math.min(intervals, first + BATCH)).toArray();
            for (double[] volts : voltages.voltagesV(batch)) {
                for (int site = 0; site < volts.length; site++) {
                    rowOfSite.get(site).scaledV.accept(volts[site]);
                }
            }
        }
    }

    void write(Writer out) {
        TableWriter table = new TableWriter(
                out,
                "transformer,homes,pv_available_kwh,exported_kwh,curtailed_kwh,curtailed_share,worst_off_home,"
                        + "worst_off_share,nominal_voltage_v,min_voltage_v,max_voltage_v,violation_count");
        rows.forEach((name, row) -> {
            energies(table.name(name), row.homes);
            Optional<VoltageLevel> level = network.levelAt(row.lowestBaseV);
            if (level.isPresent()) {
                double scale = level.get().nominalVoltageV() / network.nominalVoltageV();
                table.exact(level.get().nominalVoltageV())
                        .number(scale * row.scaledV.getMin(), FIGURE)
                        .number(scale * row.scaledV.getMax(), FIGURE);
            } else {
                table.word("").word("").word("");
            }
            table.number(row.violations, 0).endRow();
        });
    }

    private static void energies(TableWriter table, List<HomeResult> homes) {
        double pvKwh = sum(homes, HomeResult::pvAvailableKwh);
        double lostKwh = sum(homes, home -> home.curtailedShare() * home.pvAvailableKwh());
        table.number(homes.size(), 0)
                .number(pvKwh, FIGURE)
                .number(sum(homes, HomeResult::exportedKwh), FIGURE)
                .number(sum(homes, home -> home.curtailed().totalKwh()), FIGURE)
                .number(pvKwh > 0 ? lostKwh / pvKwh : 0, FIGURE);
        homes.stream()
                .max(Comparator.comparingDouble(HomeResult::curtailedShare))
                .filter(worst -> worst.curtailedShare() >= 0.5e-4)
                .ifPresentOrElse(
                        worst -> table.name(worst.home().name()).number(worst.curtailedShare(), FIGURE),
                        () -> table.word("").word(""));
    }

    private static double sum(List<HomeResult> homes, ToDoubleFunction<HomeResult> figure) {
        return homes.stream().mapToDouble(figure).sum();
    }
}
