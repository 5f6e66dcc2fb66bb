package org.fairfeeder.internal.register;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fairfeeder.internal.network.Grid;
import org.fairfeeder.internal.network.InverterCurve;
import org.fairfeeder.internal.network.Limit;
import org.fairfeeder.internal.network.Loads;
import org.fairfeeder.internal.prices.Prices;
import org.fairfeeder.internal.util.Numbers;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Curves;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.VoltVarCurve;
import org.fairfeeder.options.Grouping;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.LimitKind;

/** What a network operator has on file: the network, and each connection's inverter and limits. */
public final class Register {
    public final Grid grid;

    /**
     * The first home's prices. Use them only for what all homes have in common: the grid cost, the length of an
     * interval and the scale.
     */
    public final Prices prices;

    public final Prices[] homePrices;

    /**
     * The cost that is given to a curtailed kWh, by interval and then home. {@link #exportLimitKw} has the same layout.
     * In both tables, consecutive intervals with equal values share one row.
     */
    public final double[][] curtailmentPrice;

    public final double[][] exportLimitKw;

    public final InverterCurve[] curves;

    /** Whether any inverter's reactive power needs PV output. */
    public final boolean anyFollowsPv;

    public final double[] inverterKva;
    public final double[] maxExportKw;
    public final List<Limit> importLimits;

    /** Whether each home takes orders. One that does not follows its curves in every scenario, and responds to no price. */
    public final boolean[] controlled;

    public final boolean anyUncontrolled;

    /** Whether each home's battery is behind its PV inverter. */
    public final boolean[] hybrid;

    public final boolean anyHybrid;

    /** The voltage at which each inverter disconnects. It is infinite for a controlled home. */
    public final double[] disconnectV;

    /** Each home's sharing group, counted from 0. */
    public final int[] group;

    public final List<String> groupNames;

    public Register(Case input, Grid grid, Scenario scenario, Grouping grouping) {
        List<Home> homes = input.homes();
        this.grid = grid;
        homePrices = Prices.ofHomes(input);
        prices = homePrices[0];
        InverterCurve common = new InverterCurve(input.voltVar(), input.voltWatt());
        curves = new InverterCurve[homes.size()];

        inverterKva = new double[homes.size()];
        maxExportKw = new double[homes.size()];
        group = new int[homes.size()];
        controlled = new boolean[homes.size()];
        hybrid = new boolean[homes.size()];
        disconnectV = new double[homes.size()];
        Map<VoltVarCurve, Double> usualV = new HashMap<>();
        List<Limit> limits = new ArrayList<>();
        Map<String, Integer> groups = new LinkedHashMap<>();
        for (int h = 0; h < homes.size(); h++) {
            Home home = homes.get(h);
            Optional<InverterCurve> own = home.curves().map(each -> new InverterCurve(each.voltVar(), each.voltWatt()));
            controlled[h] = home.controlled() && !scenario.equals(Scenario.TODAY);
            hybrid[h] = home.hybrid();
            disconnectV[h] = controlled[h]
                    ? Double.POSITIVE_INFINITY
                    : input.disconnectV()
                            .orElseGet(() -> usualV.computeIfAbsent(
                                    home.curves().map(Curves::voltVar).orElse(input.voltVar()),
                                    curve -> Curves.disconnectV(
                                            curve, input.network().nominalVoltageV())));
            curves[h] = scenario.voltVar() || !controlled[h] ? own.orElse(common) : InverterCurve.NONE;
            inverterKva[h] = home.inverterKva();
            maxExportKw[h] =
                    controlled[h] ? Math.min(home.maxExportKw(), scenario.exportLimitKw()) : home.maxExportKw();
            limits.add(Limit.power(LimitKind.HOME_IMPORT, "home " + home.name(), home.maxImportKw())
                    .at(0, home.bus()));
            String name = grouping == Grouping.NETWORK ? "network" : grid.feederOf(h);
            if (grouping == Grouping.PHASE && !grid.phasesOf(h).isEmpty()) {
                name += " phase " + grid.phasesOf(h);
            }
            groups.putIfAbsent(name, groups.size());
            group[h] = groups.getOrDefault(name, 0);
        }
        anyFollowsPv = Arrays.stream(curves).anyMatch(InverterCurve::followsPv);
        importLimits = List.copyOf(limits);
        anyUncontrolled = IntStream.range(0, controlled.length).anyMatch(h -> !controlled[h]);
        anyHybrid = homes.stream().anyMatch(Home::hybrid);
        groupNames = List.copyOf(groups.keySet());
        curtailmentPrice = rows(t -> h -> homePrices[h].curtailment(t));
        exportLimitKw = rows(t -> h -> controlled[h] ? homePrices[h].exportLimitKw(t, maxExportKw[h]) : maxExportKw[h]);
    }

    /** A register over some of another's intervals, with the controls starting from some positions. */
    public Register(Register whole, int first, int count, int[] positions) {
        grid = whole.grid.from(first, positions);
        homePrices = Prices.parts(whole.homePrices, first, count);
        prices = homePrices[0];
        curtailmentPrice = Arrays.copyOfRange(whole.curtailmentPrice, first, first + count);
        exportLimitKw = Arrays.copyOfRange(whole.exportLimitKw, first, first + count);
        curves = whole.curves;
        anyFollowsPv = whole.anyFollowsPv;

        inverterKva = whole.inverterKva;
        maxExportKw = whole.maxExportKw;
        importLimits = whole.importLimits;
        group = whole.group;
        controlled = whole.controlled;
        anyUncontrolled = whole.anyUncontrolled;
        hybrid = whole.hybrid;
        anyHybrid = whole.anyHybrid;
        disconnectV = whole.disconnectV;
        groupNames = whole.groupNames;
    }

    private double[][] rows(IntFunction<IntToDoubleFunction> byIntervalAndHome) {
        double[][] rows = new double[intervals()][];
        for (int t = 0; t < rows.length; t++) {
            double[] row = Numbers.array(homes(), byIntervalAndHome.apply(t));
            rows[t] = t > 0 && Arrays.equals(row, rows[t - 1]) ? rows[t - 1] : row;
        }
        return rows;
    }

    public int homes() {
        return group.length;
    }

    public int intervals() {
        return prices.intervals();
    }

    /** Whether there is any voltage at which a home's inverter gives reactive power. */
    public boolean reacts(int home) {
        return curves[home].mostReactive() > 0 && inverterKva[home] > 0;
    }

    /**
     * Fills a table, by interval and then home, with the mean no-load voltage. Homes expect this voltage until they are
     * told another.
     */
    public void fillNoLoadVoltages(double[][] voltageV) {
        for (int t = 0; t < voltageV.length; t++) {
            Arrays.fill(voltageV[t], grid.noLoadVoltageV(t));
        }
    }

    /** Empty loads for this register's inverters. */
    public Loads newLoads() {
        return new Loads(curves, inverterKva);
    }

    /**
     * The curtailment that a home's export limit, or a negative feed-in price, causes at a net power before
     * curtailment.
     */
    public double overLimitKw(int interval, int home, double netKw) {
        return Numbers.max(0, -netKw - exportLimitKw[interval][home]);
    }
}
