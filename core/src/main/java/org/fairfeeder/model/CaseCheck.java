package org.fairfeeder.model;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.fairfeeder.text.Text;

/**
 * The rules that a {@link Case} enforces. Each part of a case can be checked separately. So a file reader can report
 * the problems in the parts that it has read, even when other parts are unreadable.
 */
public final class CaseCheck {
    /** The most homes in a case. */
    public static final int MAX_HOMES = 100_000;

    /** The most flexible loads of one home. */
    public static final int MAX_FLEXIBLE_LOADS = 5_000;

    /** The most lines in a case. */
    public static final int MAX_LINES = 200_000;

    /** The most loops in a network. */
    public static final int MAX_LOOPS = 1_000;

    /** The most intervals in a case. */
    public static final int MAX_INTERVALS = 600_000;

    /** The largest allowed product of the number of intervals and the number of homes or lines. */
    public static final long MAX_CELLS = 20_000_000;

    /** The largest allowed magnitude of any number in a case. */
    public static final double MAX_MAGNITUDE = 1e9;

    private CaseCheck() {}

    /** Problems in the source, the voltage limits and each line. */
    public static List<Problem> network(Network network) {
        List<Problem> problems = new ArrayList<>();
        FieldCheck settings = new FieldCheck(problems, Problem.Part.SETTINGS, -1);
        if (settings.positive("network.nominal_voltage_v", network.nominalVoltageV())) {
            if (network instanceof BalancedNetwork balanced) {
                voltage(settings, "network.source_voltage_v", balanced.source().voltageV(), network, 0.5);
            }
            boolean low = voltage(settings, "network.min_voltage_v", network.minVoltageV(), network, 0.1);
            boolean high = voltage(settings, "network.max_voltage_v", network.maxVoltageV(), network, 0.5);
            if (low && high) {
                settings.require(
                        "network.max_voltage_v",
                        network.maxVoltageV(),
                        network.maxVoltageV() > network.minVoltageV(),
                        "Give a value above min_voltage_v, which is " + Text.plain(network.minVoltageV()));
            }
        }
        settings.limit("network.max_import_kw", network.maxImportKw());
        settings.limit("network.max_export_kw", network.maxExportKw());
        settings.limit("network.max_reactive_kvar", network.maxReactiveKvar());
        if (network instanceof BalancedNetwork balanced) {
            LinesCheck.values(balanced.lines(), problems);
        } else {
            levels(network.asCircuit(), problems);
        }
        return problems;
    }

    /** Each problem's index is the position of the level in the network's list. */
    private static void levels(CircuitNetwork network, List<Problem> problems) {
        Set<Double> seen = new HashSet<>(Set.of(network.nominalVoltageV()));
        for (int i = 0; i < network.levels().size(); i++) {
            VoltageLevel level = network.levels().get(i);
            double nominal = level.nominalVoltageV();
            FieldCheck check = new FieldCheck(problems, Problem.Part.SETTINGS, i);
            String near = "Give volts near this level's nominal_voltage_v, which is " + Text.plain(nominal);
            if (check.positive("network.levels.nominal_voltage_v", nominal)) {
                check.require(
                        "network.levels.nominal_voltage_v",
                        nominal,
                        seen.add(nominal),
                        "Another level has that voltage; keep one of them");
                double least = level.minVoltageV();
                double most = level.maxVoltageV();
                check.require(
                        "network.levels.min_voltage_v", least, least >= 0.1 * nominal && least <= 1.5 * nominal, near);
                check.require(
                        "network.levels.max_voltage_v",
                        most,
                        most >= 0.5 * nominal && most <= 1.5 * nominal && most > least,
                        near + ", and above its min_voltage_v");
            }
        }
    }

    private static boolean voltage(FieldCheck check, String field, double volts, Network network, double leastShare) {
        double nominal = network.nominalVoltageV();
        return check.require(
                field,
                volts,
                volts >= leastShare * nominal && volts <= 1.5 * nominal,
                "Give volts from phase to neutral, near nominal_voltage_v, which is " + Text.plain(nominal));
    }

    /** Islands, homes on unknown buses or phases, and a source that no line touches. */
    public static List<Problem> connectivity(Network network, List<Home> homes) {
        return network instanceof BalancedNetwork balanced
                ? LinesCheck.connectivity(balanced, homes)
                : HomeConnections.problems(network.asCircuit(), homes);
    }

    /** Problems in the homes' names and equipment. */
    public static List<Problem> homes(List<Home> homes) {
        List<Problem> problems = new ArrayList<>();
        if (homes.isEmpty() || homes.size() > MAX_HOMES) {
            new FieldCheck(problems, Problem.Part.HOME, -1)
                    .fault("home", "there are " + homes.size() + " homes", "Give from 1 to " + MAX_HOMES);
        }
        Set<String> names = new HashSet<>();
        for (int i = 0; i < homes.size(); i++) {
            Home home = homes.get(i);
            FieldCheck check = new FieldCheck(problems, Problem.Part.HOME, i);
            if (home.name().isBlank()) {
                check.fault("home", "the home has no name", "Give it one");
            } else if (!names.add(home.name())) {
                check.fault("home", "home " + Text.quoted(home.name()) + " is listed twice", "Give each its own name");
            }
            check.notNegative("inverter_kva", home.inverterKva());
            check.fraction("power_factor", home.powerFactor());
            if (home.reactiveKvar().isPresent() && home.powerFactor() < 1) {
                check.fault(
                        "power_factor",
                        "home " + Text.quoted(home.name()) + " has both a power factor and demand_kvar",
                        "Keep one or the other");
            }
            check.limit("max_import_kw", home.maxImportKw());
            check.limit("max_export_kw", home.maxExportKw());
            DeviceCheck.battery(check, home);
            DeviceCheck.flexibleLoads(check, home.flexibleLoads());
        }
        return problems;
    }

    /** Problems in one flexible load. */
    public static List<Problem> flexibleLoad(FlexibleLoad load) {
        List<Problem> problems = new ArrayList<>();
        DeviceCheck.flexibleLoad(new FieldCheck(problems, Problem.Part.HOME, -1), load);
        return problems;
    }

    /** Problems in the voltage at which inverters disconnect. */
    public static List<Problem> disconnectV(double volts, double nominalVoltageV) {
        List<Problem> problems = new ArrayList<>();
        new FieldCheck(problems, Problem.Part.SETTINGS, -1)
                .require(
                        "inverters.disconnect_v",
                        volts,
                        volts > nominalVoltageV && volts <= 10 * nominalVoltageV,
                        "Give volts above nominal_voltage_v, which is " + Text.plain(nominalVoltageV)
                                + ", and at most ten times that");
        return problems;
    }

    static List<Problem> profiles(Horizon horizon, Network network, List<Home> homes) {
        List<Problem> problems = new ArrayList<>();
        FieldCheck whole = new FieldCheck(problems, Problem.Part.PROFILE, -1);
        if (horizon.interval().compareTo(Duration.ofSeconds(1)) < 0) {
            whole.fault("time", "the interval is " + horizon.interval(), "Give a second or more");
        }
        // A radial network has one line fewer than it has buses.
        int lines = network.buses().size() - 1;
        long most = Math.min(MAX_INTERVALS, MAX_CELLS / Math.max(1, Math.max(homes.size(), lines)));
        if (horizon.count() < 1 || horizon.count() > most) {
            whole.fault(
                    "time", "there are " + horizon.count() + " intervals", "A case this size takes from 1 to " + most);
            return problems;
        }
        for (int i = 0; i < homes.size(); i++) {
            FieldCheck check = new FieldCheck(problems, Problem.Part.PROFILE, i);
            series(check, "demand_kw", homes.get(i).demandKw(), horizon, 0);
            series(check, "pv_kw", homes.get(i).pvKw(), horizon, 0);
            DeviceCheck.clocks(check, homes.get(i).flexibleLoads(), horizon);
            homes.get(i).reactiveKvar().ifPresent(kvar -> series(check, "demand_kvar", kvar, horizon, -MAX_MAGNITUDE));
        }
        return problems;
    }

    private static void series(FieldCheck check, String field, Series values, Horizon horizon, double least) {
        if (values.size() != horizon.count()) {
            String cause = field + " has " + values.size() + " values for " + horizon.count() + " intervals";
            check.fault(field, cause, "Give one value for each interval");
            return;
        }
        for (int t = 0; t < values.size(); t++) {
            if (!(values.get(t) >= least && values.get(t) <= MAX_MAGNITUDE)) {
                check.notNegative(field + " at " + horizon.time(t), values.get(t));
                return;
            }
        }
    }

    /**
     * Problems in a tariff.
     *
     * @param table what stands before {@code .import} and {@code .feed_in} in its keys
     * @param horizon the case's intervals. If it is empty, prices that are given by interval are not checked
     */
    public static List<Problem> tariff(String table, Tariff tariff, Optional<Horizon> horizon) {
        return TariffCheck.problems(table, tariff, horizon);
    }

    /** Problems in the grid cost. */
    public static List<Problem> gridCost(GridCost gridCost) {
        List<Problem> problems = new ArrayList<>();
        FieldCheck check = new FieldCheck(problems, Problem.Part.SETTINGS, -1);
        check.notNegative("grid_cost.quadratic", gridCost.quadratic());
        check.notNegative("grid_cost.linear", gridCost.linear());
        check.finite("grid_cost.constant", gridCost.constant());
        return problems;
    }

    /**
     * Problems in a pair of inverter curves.
     *
     * @param prefix what stands before {@code volt_var} and {@code volt_watt} in their keys
     */
    public static List<Problem> curves(String prefix, VoltVarCurve voltVar, VoltWattCurve voltWatt) {
        return CurveCheck.problems(prefix, voltVar, voltWatt);
    }

    static List<Problem> ownCurves(List<Home> homes) {
        List<Problem> problems = new ArrayList<>();
        Map<String, Curves> named = new HashMap<>();
        for (int i = 0; i < homes.size(); i++) {
            Curves own = homes.get(i).curves().orElse(null);
            Curves known = own == null ? null : named.putIfAbsent(own.name(), own);
            if (own != null && known == null) {
                problems.addAll(curves("curves." + own.name() + ".", own.voltVar(), own.voltWatt()));
            }
            if (own != null && (!Curves.isName(own.name()) || (known != null && !known.equals(own)))) {
                new FieldCheck(problems, Problem.Part.HOME, i)
                        .fault(
                                "curve",
                                "the curves named " + Text.quoted(own.name()) + " have no name of their own",
                                "Give different curves different names, of letters, digits, - and _");
            }
        }
        return problems;
    }
}
