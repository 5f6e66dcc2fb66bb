package org.fairfeeder.internal.link;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fairfeeder.internal.grid.Grid;
import org.fairfeeder.internal.grid.InverterCurve;
import org.fairfeeder.internal.grid.Limit;
import org.fairfeeder.internal.grid.Loads;
import org.fairfeeder.internal.util.Numbers;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Home;
import org.fairfeeder.options.Grouping;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.LimitKind;

/** What a network operator has on file: the network, and each connection's inverter and limits. */
public final class Register {
    public final Grid grid;
    public final Prices prices;
    public final InverterCurve[] curves;

    /** The voltage that homes expect until they are told another. */
    public final double restingVoltageV;

    public final double[] inverterKva;
    public final double[] maxExportKw;
    public final List<Limit> importLimits;

    /** Each home's sharing group, counted from 0. */
    public final int[] group;

    public final List<String> groupNames;

    public Register(Case input, Grid grid, Scenario scenario, Grouping grouping) {
        List<Home> homes = input.homes();
        this.grid = grid;
        prices = new Prices(input.tariff(), input.gridCost(), input.horizon());
        InverterCurve common = new InverterCurve(input.voltVar(), input.voltWatt());
        curves = new InverterCurve[homes.size()];
        restingVoltageV = grid.restingVoltageV();
        inverterKva = new double[homes.size()];
        maxExportKw = new double[homes.size()];
        group = new int[homes.size()];
        List<Limit> limits = new ArrayList<>();
        Map<String, Integer> groups = new LinkedHashMap<>();
        for (int h = 0; h < homes.size(); h++) {
            Home home = homes.get(h);
            curves[h] = scenario.voltVar()
                    ? home.curves()
                            .map(own -> new InverterCurve(own.voltVar(), own.voltWatt()))
                            .orElse(common)
                    : InverterCurve.NONE;
            inverterKva[h] = home.inverterKva();
            maxExportKw[h] = Math.min(home.maxExportKw(), scenario.exportLimitKw());
            limits.add(Limit.power(LimitKind.HOME_IMPORT, "home " + home.name(), home.maxImportKw()));
            String name = grouping == Grouping.NETWORK ? "network" : grid.feederOf(h);
            if (grouping == Grouping.PHASE && !grid.phasesOf(h).isEmpty()) {
                name += " phase " + grid.phasesOf(h);
            }
            groups.putIfAbsent(name, groups.size());
            group[h] = groups.getOrDefault(name, 0);
        }
        importLimits = List.copyOf(limits);
        groupNames = List.copyOf(groups.keySet());
    }

    public int homes() {
        return group.length;
    }

    public int intervals() {
        return prices.intervals();
    }

    /** Empty loads for this register's inverters. */
    public Loads newLoads() {
        return new Loads(curves, inverterKva);
    }

    /** What a home's export limit curtails at a net power before curtailment. */
    public double overLimitKw(int home, double netKw) {
        return Numbers.max(0, -netKw - maxExportKw[home]);
    }
}
