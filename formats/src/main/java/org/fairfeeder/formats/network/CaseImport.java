package org.fairfeeder.formats.network;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairfeeder.circuit.Bus;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.examples.Examples;
import org.fairfeeder.examples.Street;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.Notice;
import org.fairfeeder.formats.internal.Notices;
import org.fairfeeder.formats.internal.Place;
import org.fairfeeder.formats.internal.Roll;
import org.fairfeeder.formats.internal.feeder.Equipment;
import org.fairfeeder.formats.internal.feeder.Feeder;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.CaseCheck;
import org.fairfeeder.model.CircuitNetwork;
import org.fairfeeder.model.Curves;
import org.fairfeeder.model.GridCost;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.InvalidCaseException;
import org.fairfeeder.model.Network;
import org.fairfeeder.model.Problem;
import org.fairfeeder.model.VoltVarCurve;
import org.fairfeeder.model.VoltWattCurve;
import org.fairfeeder.text.Text;

/** Turns a feeder into a case. */
final class CaseImport {

    private final Feeder feeder;
    private final VoltageLevels levels;
    private final Circuit circuit;
    private final ImportOptions options;
    private final Notices notices;
    private final Roll warnings = new Roll();
    private final List<String> notes = new ArrayList<>();
    private final List<Home> homes = new ArrayList<>();
    private final List<Street.Roof> roofs = new ArrayList<>();

    CaseImport(Feeder feeder, Circuit written, ImportOptions options, Consumer<Notice> listener) {
        this.feeder = feeder;
        this.options = options;
        notices = new Notices(List.of(feeder.file), listener);
        levels = new VoltageLevels(
                feeder, options.controls.orElse(true) ? written : written.withoutControls(), notices, warnings);
        circuit = levels.circuit;
    }

    Imported run() throws BadInputException {
        notices.requireNone();
        Street street = new Street(
                options.seed, Examples.FIRST_DAY.plusDays(options.firstDay - 1L), options.interval, options.days);
        List<Premises> premises = Premises.of(feeder, Network.of(circuit), warnings);
        check(premises, street.horizon());
        CircuitNetwork network = withLimits(premises);
        levels.checkLimits(premises, network, notices);
        HomeProfiles profiles = new HomeProfiles(street.horizon(), options.firstDay, warnings);
        Map<String, Integer> uses = new HashMap<>();
        Map<Curves, Curves> curves = new HashMap<>();
        for (Premises each : premises) {
            roofs.add(street.next());
            Home home = profiles.home(unique(each.first.name.strip(), " ", uses), each, roofs.get(homes.size()));
            Optional<Curves> own =
                    each.generation == null || options.curve.isPresent() ? Optional.empty() : each.generation.curves;
            homes.add(own.map(given -> home.withCurves(named(sensed(given, home, network), curves)))
                    .orElse(home));
        }
        notes.addAll(0, profiles.notes());
        addWhatIfs();
        Curves common = Curves.preset(options.curve.orElse("paper"), network.nominalVoltageV())
                .orElseThrow();
        long keeping = homes.stream().filter(home -> home.curves().isPresent()).count();
        notes.add((keeping > 0
                        ? Text.count(keeping, "inverter keeps", "inverters keep") + " the file's curves. Any others"
                        : "Inverters")
                + " have the curves '" + common.name() + "'.");
        notes.add(
                "The tariff is the paper's, in dollars, and the date is a placeholder. Generated profiles have Sydney's sun and seed "
                        + options.seed + "; none is measured data.");
        feeder.importWarnings.call(notices::warning);
        warnings.call(notices::warning);
        try {
            String name = feeder.name.isBlank()
                    ? String.valueOf(feeder.file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "")
                    : feeder.name;
            return new Imported(
                    new Case(
                            name,
                            network,
                            street.horizon(),
                            homes,
                            Examples.tariff(),
                            GridCost.NONE,
                            common.voltVar(),
                            common.voltWatt()),
                    notes);
        } catch (InvalidCaseException invalid) {
            for (Problem problem : invalid.problems()) {
                Equipment at = problem.index() < 0 ? null : premises.get(problem.index()).first;
                notices.problem(
                        at == null
                                ? new Place(feeder.file, 1).notice(problem.cause(), problem.remedy())
                                : at.place.notice(Text.quoted(at.name) + ": " + problem.cause(), problem.remedy()));
            }
            notices.requireNone();
            throw invalid;
        }
    }

    private void check(List<Premises> premises, Horizon horizon) throws BadInputException {
        feeder.unimportable.forEach(notices::problem);
        feeder.equipment.stream()
                .filter(each -> each.heldV.isPresent())
                .forEach(each -> notices.problem(each.place.notice(
                        Text.quoted(each.name) + ": a generator that holds its voltage is not supported in a case",
                        "Give it a fixed reactive power")));
        if (premises.isEmpty()) {
            warnings.call(notices::warning);
            notices.problem(
                    feeder.file,
                    1,
                    "no load is connected to a source, so there is no home to schedule",
                    "Add loads, or connect them");
        } else if ((long) Math.max(premises.size(), circuit.buses().size()) * horizon.count() > CaseCheck.MAX_CELLS) {
            notices.problem(
                    feeder.file,
                    1,
                    "the case would have more than " + CaseCheck.MAX_CELLS + " homes or buses times intervals",
                    "Choose fewer days, or a longer interval");
        }
        notices.requireNone();
    }

    private static String unique(String wanted, String separator, Map<String, Integer> uses) {
        String name = wanted;
        while (uses.putIfAbsent(name, 1) != null) {
            name = wanted + separator + uses.merge(wanted, 1, Integer::sum);
        }
        return name;
    }

    /**
     * Returns the network with its nominal voltage and voltage limits. The nominal voltage is based on the most common
     * base voltage among the homes. If any homes are at low voltage, only those homes count.
     */
    private CircuitNetwork withLimits(List<Premises> premises) {
        NavigableMap<Double, Integer> homesAt = new TreeMap<>();
        premises.forEach(each -> homesAt.merge(levels.baseV(each.first.ports.bus()), 1, Integer::sum));
        double baseV = Collections.max(
                        (homesAt.firstKey() < VoltageLevels.LOW_VOLTAGE_V
                                        ? homesAt.headMap(VoltageLevels.LOW_VOLTAGE_V)
                                        : homesAt)
                                .entrySet(),
                        Map.Entry.comparingByValue())
                .getKey();
        boolean usual = baseV >= 215 && baseV <= 255;
        CircuitNetwork network = usual
                ? Network.of(circuit)
                : Network.of(circuit).withVoltagesV(tenths(baseV), tenths(0.94 * baseV), tenths(1.1 * baseV));
        double leastV = 0;
        double mostV = Double.POSITIVE_INFINITY;
        Set<String> held =
                circuit.supplies().stream().map(supply -> supply.ports().bus()).collect(Collectors.toSet());
        for (Bus bus : circuit.buses()) {
            Complex allowed = feeder.allowedPu.get(bus.name());
            if (allowed != null
                    && !held.contains(bus.name())
                    && network.limitsVoltageAt(bus.baseV())
                    && allowed.re() < allowed.im()) {
                leastV = Math.max(leastV, allowed.re() * bus.baseV());
                mostV = Math.min(mostV, allowed.im() * bus.baseV());
            }
        }
        boolean stated = leastV > 0.5 * baseV && mostV < 1.4 * baseV && leastV < mostV;
        network = stated ? network.withVoltagesV(network.nominalVoltageV(), tenths(leastV), tenths(mostV)) : network;
        notes.add("The voltage limits are " + Text.plain(network.minVoltageV()) + " to "
                + Text.plain(network.maxVoltageV()) + " V, "
                + (stated ? "the tightest in the file." : "which is an assumption."));
        return network;
    }

    private static double tenths(double volts) {
        return Math.round(10 * volts) / 10.0;
    }

    /**
     * Returns a home's curves, referred to the nominal voltage. This is needed for a home at another voltage level,
     * because the voltage that it senses is referred in the same way.
     */
    private Curves sensed(Curves given, Home home, CircuitNetwork network) {
        double scale = network.limitsVoltageAt(levels.baseV(home.bus()))
                ? 1
                : network.nominalVoltageV() / levels.baseV(home.bus());
        UnaryOperator<List<Double>> referred =
                volts -> volts.stream().map(corner -> corner * scale).toList();
        return new Curves(
                given.name(),
                new VoltVarCurve(
                        referred.apply(given.voltVar().voltageV()),
                        given.voltVar().reactiveFraction(),
                        given.voltVar().followsPv()),
                new VoltWattCurve(
                        referred.apply(given.voltWatt().voltageV()),
                        given.voltWatt().activeFraction()));
    }

    private static Curves named(Curves given, Map<Curves, Curves> known) {
        String name = given.name().replaceAll("[^A-Za-z0-9_-]", "_") + "-" + (known.size() + 1);
        return known.computeIfAbsent(given, unused -> new Curves(name, given.voltVar(), given.voltWatt()));
    }

    /**
     * Adds the PV and batteries that the options ask for. The homes are shuffled once, so a larger share with the same
     * seed includes the homes of a smaller share.
     */
    private void addWhatIfs() {
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, homes.size()).boxed().toList());
        Collections.shuffle(order, new Random(options.seed));
        List<Integer> newPv = lacking(order, options.pvShare, home -> home.inverterKva() > 0);
        newPv.forEach(h ->
                homes.set(h, homes.get(h).withPv(options.pvKw, roofs.get(h).pvKw(options.pvKw))));
        order.sort(Comparator.comparing(h -> homes.get(h).inverterKva() == 0));
        List<Integer> newBatteries =
                lacking(order, options.batteryShare, home -> home.battery().usable());
        newBatteries.forEach(h -> homes.set(h, homes.get(h).withBattery(options.battery)));
        if (options.pvShare > 0) {
            notes.add(Text.count(newPv.size(), "home gets ", "homes get ") + Text.plain(options.pvKw)
                    + " kW of generated PV.");
        }
        if (options.batteryShare > 0) {
            notes.add(Text.count(newBatteries.size(), "home gets", "homes get") + " a battery of "
                    + Text.plain(options.battery.capacityKwh()) + " kWh and " + Text.plain(options.battery.powerKw())
                    + " kW.");
        }
    }

    /**
     * Returns the homes that must get some equipment for the given share of all homes to have it. They are the first
     * homes in {@code order} that lack it.
     */
    private List<Integer> lacking(List<Integer> order, double share, Predicate<Home> has) {
        long wanted =
                Math.round(share * homes.size()) - homes.stream().filter(has).count();
        return order.stream()
                .filter(h -> !has.test(homes.get(h)))
                .limit(Math.max(0, wanted))
                .toList();
    }
}
