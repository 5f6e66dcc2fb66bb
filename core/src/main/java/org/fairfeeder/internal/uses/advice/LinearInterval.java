package org.fairfeeder.internal.uses.advice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.fairfeeder.internal.network.Grid;
import org.fairfeeder.internal.network.PowerFlow;
import org.fairfeeder.internal.util.Numbers;
import org.fairfeeder.result.HomeResult;
import org.fairfeeder.result.Result;

/**
 * One interval, which stands for some hours. It estimates the solar that is lost if some power moves between places.
 *
 * <p>The network is linearised at a verified schedule. Let e be a limit's excess, and g its gradient with respect to each home's
 * power. Let w be each home's part in one more kW of its sharing group's curtailment. That kW lowers the excess by r = −Σ g w. So 1 / r is
 * the limit's price, in kW of solar for each unit of excess. After a move changes the excess by Δ, the group's curtailment changes by
 *
 * <pre>
 * max over its limits of (e + Δ) / r
 * </pre>
 *
 * The maximum lets another limit take over, which one price alone would miss.
 */
final class LinearInterval {
    /** A kW that breaks a limit which curtailment cannot keep counts as this many kW of solar. */
    private static final double BREACH_WEIGHT = 5;
    /** Room to spare counts a little, because it frees the homes' batteries and inverters. */
    private static final double ROOM_WEIGHT = 0.05;
    /** Curtailment keeps a limit only if a kW of it does this share of what a kW at the most sensitive place does. */
    private static final double LEAST_RELIEF = 0.02;

    private static final double LEAST_KW = 1e-3;
    /** A limit binds if its excess is above this many tolerances. */
    private static final double BINDING = -5;

    /**
     * Power that moves from one probe to another.
     *
     * @param from −1 if the power is new
     * @param home the home that moves, or −1
     * @param carried buses whose limits move with it, so that they say nothing about the move
     */
    record Shift(int from, int to, double kw, double kvar, int home, Set<String> carried) {
        private double along(double[] gradient) {
            return gradient[to] - (from < 0 ? 0 : gradient[from]);
        }
    }

    /**
     * One limit in one interval, with its gradients at the probes.
     *
     * @param group the group whose curtailment moves it most
     * @param kwPerExcess the kW that removes one unit of excess at the most sensitive place
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Row(
            String bus,
            double excess,
            int group,
            double relief,
            double kwPerExcess,
            double[] perKw,
            double[] perKvar) {}

    /**
     * How the groups curtail in one interval.
     *
     * @param part each home's part in one more kW of its group's curtailment
     * @param cutKw what each group loses
     * @param exportKw what each group still exports, and so could lose too
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Sharing(int[] group, double[] part, double[] cutKw, double[] exportKw) {
        static Sharing of(List<HomeResult> homes, int t) {
            Map<String, Integer> numbers = new HashMap<>();
            int[] group = homes.stream()
                    .mapToInt(home -> numbers.computeIfAbsent(home.group(), unused -> numbers.size()))
                    .toArray();
            double[] lostKw = Numbers.array(group.length, h -> homes.get(h).lostToNetworkKw(t));
            double[] sentKw = Numbers.array(
                    group.length,
                    h -> Math.min(
                            homes.get(h).schedule().pvKw().get(t),
                            Math.max(0, -homes.get(h).schedule().gridKw().get(t))));
            double[] cutKw = new double[numbers.size()];
            double[] exportKw = new double[numbers.size()];
            for (int h = 0; h < group.length; h++) {
                cutKw[group[h]] += lostKw[h];
                exportKw[group[h]] += sentKw[h];
            }
            // A group that loses nothing yet is taken to curtail in proportion to export.
            double[] part = Numbers.array(
                    group.length,
                    h -> cutKw[group[h]] > LEAST_KW
                            ? lostKw[h] / cutKw[group[h]]
                            : sentKw[h] / Math.max(LEAST_KW, exportKw[group[h]]));
            return new Sharing(group, part, cutKw, exportKw);
        }
    }

    final Result day;
    final int interval;
    final double hours;
    private final List<Row> rows = new ArrayList<>();
    private final List<Row> priced = new ArrayList<>();
    private final Sharing sharing;

    LinearInterval(Result day, int interval, double hours) {
        this.day = day;
        this.interval = interval;
        this.hours = hours;
        sharing = Sharing.of(day.homes(), interval);
    }

    /** Whether a limit binds, or solar is lost. */
    boolean isPressed() {
        return day.intervals().get(interval).binding().isPresent()
                || Arrays.stream(sharing.cutKw).sum() > LEAST_KW;
    }

    /** The solar that is lost after a shift, with any broken limit counted as lost solar. */
    double lostKwh(Shift shift) {
        return lostKwh(shift, rows);
    }

    /**
     * The same by the prices alone, as if no other limit took over. That is nearer the truth where batteries have used up the room
     * of the other limits, because they can give it back.
     */
    double lostKwhByPrice(Shift shift) {
        return priced.isEmpty() ? 0 : lostKwh(shift, priced);
    }

    /** For each group, keeps the binding limit that its curtailment relieves most. */
    private void findPriced() {
        Map<Integer, Row> byGroup = new TreeMap<>();
        rows.stream()
                .filter(row -> row.excess > BINDING && sharing.cutKw[row.group] > LEAST_KW)
                .forEach(row -> byGroup.merge(
                        row.group,
                        row,
                        (one, other) -> other.relief * other.kwPerExcess > one.relief * one.kwPerExcess ? other : one));
        priced.addAll(byGroup.values());
    }

    private double lostKwh(Shift shift, List<Row> rows) {
        double[] excess = new double[rows.size()];
        double[] relief = new double[rows.size()];
        double[] moreKw = new double[sharing.cutKw.length];
        Arrays.fill(moreKw, Double.NEGATIVE_INFINITY);
        for (int i = 0; i < excess.length; i++) {
            Row row = rows.get(i);
            double perKw = shift.along(row.perKw);
            excess[i] = shift.carried.contains(row.bus)
                    ? Double.NEGATIVE_INFINITY
                    : row.excess + perKw * shift.kw + shift.along(row.perKvar) * shift.kvar;
            relief[i] = row.relief
                    - (shift.home >= 0 && sharing.group[shift.home] == row.group
                            ? perKw * sharing.part[shift.home]
                            : 0);
            if (relief[i] * row.kwPerExcess > LEAST_RELIEF) {
                moreKw[row.group] = Math.max(moreKw[row.group], excess[i] / relief[i]);
            }
        }
        double lostKw = 0;
        for (int group = 0; group < moreKw.length; group++) {
            double wantedKw = moreKw[group];
            moreKw[group] = Numbers.clamp(wantedKw, -sharing.cutKw[group], sharing.exportKw[group]);
            lostKw += sharing.cutKw[group] + moreKw[group];
            lostKw += isPressed()
                    ? ROOM_WEIGHT * Numbers.clamp(wantedKw - moreKw[group], -sharing.exportKw[group], 0)
                    : 0;
        }
        double breachKw = 0;
        for (int i = 0; i < excess.length; i++) {
            breachKw =
                    Math.max(breachKw, (excess[i] - relief[i] * moreKw[rows.get(i).group]) * rows.get(i).kwPerExcess);
        }
        return hours * (lostKw + BREACH_WEIGHT * breachKw);
    }

    /** Takes the gradients of some limits from a power flow of this interval. The grid has the probes after the homes. */
    void linearise(Grid grid, PowerFlow flow, int[] limits) {
        List<HomeResult> homes = day.homes();
        double[] perKw = new double[grid.homeCount()];
        double[] perKvar = new double[perKw.length];
        for (int limit : limits) {
            flow.excessGradient(limit, perKw, perKvar);
            double steepest = Arrays.stream(perKw).map(Math::abs).max().orElseThrow();
            double[] relief = new double[sharing.cutKw.length];
            double[] reach = new double[relief.length];
            for (int h = 0; h < homes.size(); h++) {
                relief[sharing.group[h]] -= perKw[h] * sharing.part[h];
                reach[sharing.group[h]] += Math.abs(perKw[h])
                        * sharing.part[h]
                        * (sharing.cutKw[sharing.group[h]] + sharing.exportKw[sharing.group[h]]);
            }
            int most = IntStream.range(0, reach.length)
                    .boxed()
                    .max(Comparator.comparingDouble(group -> reach[group]))
                    .orElseThrow();
            if (steepest > 1e-6) {
                rows.add(new Row(
                        grid.limits().get(limit).site().buses().get(0),
                        flow.excess(limit),
                        most,
                        relief[most],
                        1 / steepest,
                        Arrays.copyOfRange(perKw, homes.size(), perKw.length),
                        Arrays.copyOfRange(perKvar, homes.size(), perKw.length)));
            }
        }
        findPriced();
    }
}
