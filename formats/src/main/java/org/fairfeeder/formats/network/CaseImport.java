package org.fairfeeder.formats.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairfeeder.circuit.Circuit;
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
import org.fairfeeder.model.SourceVoltage;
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
        levels = new VoltageLevels(feeder, written, notices, warnings);
        circuit = levels.circuit;
    }

    Imported run() throws BadInputException {
        notices.requireNone();
        Street street = new Street(
                options.seed, Examples.FIRST_DAY.plusDays(options.firstDay - 1L), options.interval, options.days);
        List<Premises> premises = Premises.of(feeder, Network.of(circuit), levels.noLoad, warnings);
        check(premises, street.horizon());
        ImportLimits limits = new ImportLimits(feeder, levels, premises, options.mediumVoltageLimits);
        CircuitNetwork network = limits.network;
        List<SourceVoltage> sources = sourceVoltages(street.horizon());
        limits.check(
                premises,
                sources.isEmpty()
                        ? List.of(levels.noLoad)
                        : List.of(noLoad(sources, Math::min), noLoad(sources, Math::max)),
                notices);
        HomeProfiles profiles = new HomeProfiles(street.horizon(), options.firstDay, limits.american, warnings);
        Map<String, Integer> uses = new HashMap<>();
        FileCurves curves = new FileCurves(network, levels);
        for (Premises each : premises) {
            roofs.add(street.next());
            Home home = profiles.home(unique(each.name, " ", uses), each, roofs.get(homes.size()));
            homes.add(
                    options.curve.isPresent()
                            ? home
                            : curves.of(each).map(home::withCurves).orElse(home));
        }
        noteServices(premises);
        notes.addAll(profiles.notes());
        if (!sources.isEmpty()) {
            notes.add("The source's voltage follows its shape in the file, and is in source.csv.");
        }
        if (circuit.hasControls()) {
            notes.add(
                    "The controls act in every scenario. To hold them still, write controls = false under [network] in case.toml.");
        }
        notes.addAll(limits.notes);
        addWhatIfs();
        if (profiles.lumped > 0 && (options.pvShare > 0 || options.batteryShare > 0)) {
            notes.add(
                    "A large load gets no more PV or battery than a house. To give more, use --pv-kw and --battery-kwh.");
        }
        List<Home> equipped = options.uptake.applyTo(homes, options.seed, notes::add);
        if (profiles.lumped > 0
                && equipped.stream().anyMatch(home -> !home.flexibleLoads().isEmpty())) {
            notes.add("A large load gets at most one car, as a house does. To give more, edit flexible.csv.");
        }
        Curves common = Curves.preset(
                        options.curve.orElse(limits.american ? "ieee1547-b" : "paper"), network.nominalVoltageV())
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
                                    equipped,
                                    Examples.tariff(),
                                    GridCost.NONE,
                                    common.voltVar(),
                                    common.voltWatt())
                            .withSourceVoltages(sources),
                    notes);
        } catch (InvalidCaseException invalid) {
            for (Problem problem : invalid.problems()) {
                Equipment at = problem.index() < 0 || problem.part() == Problem.Part.SETTINGS
                        ? null
                        : premises.get(problem.index()).first;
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

    /** The voltages of the supplies that have a shape, to the millivolt. */
    private List<SourceVoltage> sourceVoltages(Horizon horizon) {
        return feeder.sourceVoltages(24 * (options.firstDay - 1.0), horizon.intervalHours(), horizon.count()).stream()
                .map(each -> SourceVoltage.of(
                        each.supply(),
                        Arrays.stream(each.voltageV().toArray())
                                .map(volts -> Math.rint(1000 * volts) / 1000)
                                .toArray()))
                .toList();
    }

    /** The no-load voltages while each supply that has a shape is at its lowest or its highest. */
    private NoLoadVoltages noLoad(List<SourceVoltage> sources, DoubleBinaryOperator extreme) {
        Map<String, Double> volts = new HashMap<>();
        sources.forEach(each -> volts.put(
                each.supply(),
                Arrays.stream(each.voltageV().toArray()).reduce(extreme).orElseThrow()));
        return new NoLoadVoltages(circuit.withSupplies(circuit.supplies().stream()
                .map(supply -> supply.withVoltageV(volts.getOrDefault(supply.name(), supply.voltageV())))
                .toList()));
    }

    /** Says how the loads of split-phase services were put together. */
    private void noteServices(List<Premises> premises) {
        List<Premises> split = premises.stream().filter(each -> each.split).toList();
        if (!split.isEmpty()) {
            notes.add(Text.count(split.size(), "home is a split-phase service", "homes are split-phase services")
                    + ", from "
                    + Text.count(
                            split.stream().mapToInt(each -> each.demand.size()).sum(), "load", "loads")
                    + ". Demand, PV and batteries are connected across both legs.");
        }
        List<Premises> uneven =
                split.stream().filter(each -> each.legsDifferKw >= 0.005).toList();
        uneven.stream()
                .max(Comparator.comparingDouble(each -> each.legsDifferKw))
                .ifPresent(
                        most -> notes.add(
                                "The legs' loads are unequal at " + Text.count(uneven.size(), "home", "homes")
                                        + ", by up to " + Text.fixed(most.legsDifferKw, 2) + " kW at "
                                        + Text.quoted(most.name)
                                        + ". The case shares them evenly, so it leaves out the voltage difference between the legs."));
        long shared = split.stream()
                .collect(Collectors.groupingBy(each -> each.first.ports.bus(), Collectors.counting()))
                .values()
                .stream()
                .filter(count -> count > 1)
                .count();
        if (shared > 0) {
            notes.add(Text.count(shared, "bus has", "buses have")
                    + " several services. Their loads were paired by name, or else in the file's order.");
        }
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
