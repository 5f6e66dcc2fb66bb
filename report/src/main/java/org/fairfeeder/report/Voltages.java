package org.fairfeeder.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.fairfeeder.model.Series;
import org.fairfeeder.model.VoltageLevel;
import org.fairfeeder.result.Result;

/** What a page shows of one schedule's bus voltages. Each interval's power flow is solved at most once. */
final class Voltages {
    /** The number of intervals whose voltages are held in memory at once. */
    private static final int BATCH = 96;

    /** For each step and cell, the voltage that is nearest to a limit or furthest past one, on the nominal base. */
    final float[] cells;

    /** Each area's voltages over the horizon, on the nominal base. */
    final List<DoubleSummaryStatistics> ofArea = new ArrayList<>();

    /** By level and interval, the lowest and the highest voltage on the nominal base. */
    private final double[][] lowestV;

    private final double[][] highestV;
    private final Result result;
    private final Areas areas;
    private final Zones zones;

    Voltages(Result result, Areas areas, Zones zones, int[] steps) {
        this.result = result;
        this.areas = areas;
        this.zones = zones;
        int count = result.intervals().size();
        cells = new float[steps.length * zones.cells()];
        Arrays.fill(cells, Float.NaN);
        areas.names.forEach(name -> ofArea.add(new DoubleSummaryStatistics()));
        lowestV = new double[areas.levels.size()][count];
        highestV = new double[areas.levels.size()][count];
        for (int level = 0; level < lowestV.length; level++) {
            Arrays.fill(lowestV[level], Double.POSITIVE_INFINITY);
            Arrays.fill(highestV[level], Double.NEGATIVE_INFINITY);
        }
        if (areas.levels.size() == 1) {
            Arrays.setAll(lowestV[0], t -> result.intervals().get(t).minVoltageV());
            Arrays.setAll(highestV[0], t -> result.intervals().get(t).maxVoltageV());
        }
        int[] wanted = areas.areSeveral() || areas.levels.size() > 1
                ? IntStream.range(0, count).toArray()
                : steps;
        for (int first = 0; first < wanted.length; first += BATCH) {
            int[] batch = Arrays.copyOfRange(wanted, first, Math.min(wanted.length, first + BATCH));
            double[][] volts = result.busVoltages().voltagesV(batch);
            for (int i = 0; i < batch.length; i++) {
                add(batch[i], Arrays.binarySearch(steps, batch[i]), volts[i]);
            }
        }
    }

    /** Adds one interval. Its step is negative if the map does not show it. */
    private void add(int t, int step, double[] volts) {
        double[] middleV = areas.levels.stream()
                .mapToDouble(level -> (level.minVoltageV() + level.maxVoltageV()) / 2 / toOwnBase(level))
                .toArray();
        for (int site = 0; site < volts.length; site++) {
            int bus = zones.busOfSite[site];
            int level = Math.max(0, areas.levelOfBus[bus]);
            ofArea.get(areas.ofBus[bus]).accept(volts[site]);
            lowestV[level][t] = Math.min(lowestV[level][t], volts[site]);
            highestV[level][t] = Math.max(highestV[level][t], volts[site]);
            int cell = step * zones.cells() + zones.cellOfSite[site];
            if (step >= 0 && !(Math.abs(cells[cell] - middleV[level]) >= Math.abs(volts[site] - middleV[level]))) {
                cells[cell] = (float) volts[site];
            }
        }
    }

    private double toOwnBase(VoltageLevel level) {
        return level.nominalVoltageV() / result.input().network().nominalVoltageV();
    }

    /** For each level, the range of its buses and the quartiles of its homes through time, in the level's own volts. */
    List<Data> timelines(Timeline timeline) {
        return IntStream.range(0, lowestV.length)
                .mapToObj(level -> {
                    double scale = toOwnBase(areas.levels.get(level));
                    return new Data()
                            .put("minV", timeline.least(t -> scale * lowestV[level][t]))
                            .put("maxV", timeline.most(t -> scale * highestV[level][t]))
                            .put(
                                    "quartilesV",
                                    Arrays.stream(quartiles(level))
                                            .map(quartile -> timeline.mean(t -> scale * quartile[t]))
                                            .toList());
                })
                .toList();
    }

    private double[][] quartiles(int level) {
        List<Series> homes = IntStream.range(0, areas.levelOfHome.length)
                .filter(home -> areas.levelOfHome[home] == level)
                .mapToObj(home -> result.homes().get(home).schedule().voltageV())
                .toList();
        double[][] quartiles = new double[3][result.intervals().size()];
        double[] volts = new double[homes.size()];
        for (int t = 0; t < quartiles[0].length; t++) {
            for (int h = 0; h < volts.length; h++) {
                volts[h] = homes.get(h).get(t);
            }
            Arrays.sort(volts);
            for (int q = 0; q < quartiles.length; q++) {
                quartiles[q][t] = volts.length == 0 ? Double.NaN : volts[Math.round((q + 1) * (volts.length - 1) / 4f)];
            }
        }
        return quartiles;
    }
}
