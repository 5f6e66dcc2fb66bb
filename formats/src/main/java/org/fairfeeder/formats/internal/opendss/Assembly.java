package org.fairfeeder.formats.internal.opendss;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairfeeder.FairFeeder;
import org.fairfeeder.circuit.Branch;
import org.fairfeeder.circuit.Bus;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.Matrix;
import org.fairfeeder.circuit.Ports;
import org.fairfeeder.circuit.Shunt;
import org.fairfeeder.circuit.Terminal;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.formats.internal.feeder.Equipment;
import org.fairfeeder.formats.internal.feeder.Feeder;
import org.fairfeeder.text.Text;
import org.jspecify.annotations.Nullable;

/** Turns a finished workspace into a feeder. */
final class Assembly {
    final Feeder feeder;
    final Workspace workspace;
    final Settings settings;

    /** The voltages from phase to neutral that sources and windings are rated at. */
    final Set<Double> ratedV = new TreeSet<>();

    /** The equipment of each PV system, for inverter controls to act on. */
    final Map<Definition, Equipment> inverters = new LinkedHashMap<>();

    /** The constants of each layout of wires, which many lines share. */
    final Map<List<Object>, LineConstants> constants = new HashMap<>();

    /** The control that moves each tap and each capacitor. */
    private final Map<String, Definition> movers = new HashMap<>();

    /** The steps of each capacitor that a control switches. */
    private final Map<String, List<Shunt>> switched = new LinkedHashMap<>();

    private @Nullable Elements elements;

    Assembly(Feeder feeder, Workspace workspace) {
        this.feeder = feeder;
        this.workspace = workspace;
        settings = workspace.settings;
    }

    void addAll() {
        Definition source = workspace.require(Kind.VSOURCE, "source");
        double sourceHz = source.as(VoltageSource.class).frequencyHz;
        if (Double.isNaN(settings.baseHz)
                && Double.isNaN(settings.solutionHz)
                && !Double.isNaN(sourceHz)
                && sourceHz != 60) {
            settings.baseHz = sourceHz;
            workspace.notices.warning(source.place.notice(
                    "only the source gives a frequency, so " + Text.plain(sourceHz)
                            + " Hz is taken throughout, where a fresh OpenDSS gives 0 V",
                    "Put Set DefaultBaseFrequency above New Circuit"));
        }
        feeder.name = workspace.circuitName;
        feeder.frequencyHz = !Double.isNaN(settings.solutionHz)
                ? settings.solutionHz
                : Double.isNaN(settings.baseHz) ? 60 : settings.baseHz;
        List<Definition> ordered = new ArrayList<>(workspace.definitions.values());
        ordered.sort(Comparator.comparingInt(Assembly::turn));
        for (Definition each : ordered) {
            boolean opened = !each.object.staysWhenOpen() && each.isOpen();
            if (each.enabled && !each.faulty && !opened && !workspace.exhausted()) {
                each.faulty =
                        !workspace.notices.guard(each.place, each.fullName(), () -> each.object.addTo(this, each));
            }
        }
        feeder.branches.removeIf(branch -> switched.containsKey(branch.name()));
        switched.values().forEach(feeder.shunts::addAll);
    }

    /** Switches move before the lines are added. Other controls come after the elements that they act on. */
    private static int turn(Definition definition) {
        return switch (definition.kind) {
            case SWTCONTROL -> -1;
            case INVCONTROL, REGCONTROL, CAPCONTROL -> 1;
            default -> 0;
        };
    }

    /** Returns the elements by name. Only controls call this, once every element has been added. */
    Elements elements() {
        if (elements == null) {
            elements = new Elements(feeder);
        }
        return elements;
    }

    /** Notes that a control moves something, and refuses a second control of the same thing. */
    void claim(String moved, Definition control) {
        Definition other = movers.putIfAbsent(moved, control);
        if (other != null) {
            throw new Refusal(
                    Text.quoted(other.fullName()) + " already controls " + Text.quoted(moved),
                    "Add enabled=no to one of the two controls");
        }
    }

    /** Replaces a fixed capacitor by the steps that a control switches. */
    void switchBank(String capacitor, List<Shunt> steps) {
        switched.put(capacitor, steps);
    }

    /** Returns nodes of a bus that some element is connected to. */
    Terminal existingTerminal(String written, int phases, int conductors) {
        if (!feeder.buses.containsKey(written.split("\\.", 2)[0])) {
            throw new Refusal("no element is connected to its bus " + Text.quoted(written), "Correct the name");
        }
        return terminal(written, phases, conductors);
    }

    /** Returns the factor that converts an object's reactances from its own frequency to the circuit's frequency. */
    double frequencyRatio(DssObject object) {
        return feeder.frequencyHz / settings.hertzOf(object);
    }

    /**
     * Returns one of an object's terminals. By default, the phase conductors connect to nodes 1, 2 and so on, and the
     * other conductors connect to earth. Node numbers after the bus name override this.
     */
    Terminal terminal(DssObject object, int index, int phases, int conductors) {
        String written = object.buses.get(index);
        if (written == null) {
            throw new Refusal("terminal " + (index + 1) + " has no bus", "Give it one");
        }
        return terminal(written, phases, conductors);
    }

    Terminal terminal(String written, int phases, int conductors) {
        String[] parts = written.split("\\.", conductors + 2);
        List<Integer> nodes = new ArrayList<>();
        for (int k = 1; k <= conductors; k++) {
            double node = k < parts.length && !parts[k].isEmpty() ? Arithmetic.decimal(parts[k]) : k <= phases ? k : 0;
            if (node != (int) node || parts[0].isBlank()) {
                throw new Refusal(
                        "the bus " + Text.quoted(written) + " is not a name and node numbers",
                        "Write it as name.1.2.3, with no other point in the name");
            }
            nodes.add((int) node);
        }
        feeder.buses.computeIfAbsent(
                parts[0], name -> new Bus(name, 0, Optional.ofNullable(workspace.positions.get(name))));
        return new Terminal(parts[0], nodes);
    }

    /**
     * Returns the branches of a wye or delta connection at an object's first terminal. A delta of one or two phases has
     * one more conductor than it has phases.
     */
    Ports ports(DssObject object, int phases, boolean delta) {
        Terminal terminal = terminal(object, 0, phases, delta && phases > 2 ? phases : phases + 1);
        List<Integer> nodes = terminal.nodes();
        List<Integer> to = IntStream.range(0, phases)
                .mapToObj(k -> nodes.get(delta ? (k + 1) % nodes.size() : phases))
                .toList();
        return new Ports(terminal.bus(), nodes.subList(0, phases), to);
    }

    void addEarthing(String name, String bus, int node, Complex ohm, DssObject owner) {
        feeder.branches.add(Branch.of(
                name,
                Terminal.of(bus, node),
                Terminal.of(bus, 0),
                Matrix.diagonal(1, new Complex(ohm.re(), ohm.im() * frequencyRatio(owner)))));
    }

    /**
     * Returns the second terminal of a wye-connected element. By default, this is earth at the bus of the first
     * terminal.
     */
    Terminal secondTerminal(DssObject object, Terminal first) {
        int phases = first.nodes().size();
        return object.buses.containsKey(1)
                ? terminal(object, 1, phases, phases)
                : new Terminal(first.bus(), Collections.nCopies(phases, 0));
    }

    /**
     * Gives each bus the listed base voltage that is nearest to its no-load voltage, with shunt capacitors left out. If
     * no listed base is near, or the script lists none, the nearest rated voltage of a source or winding is used.
     */
    void findBaseVoltages() {
        Map<String, Double> highestV = new HashMap<>();
        Circuit circuit = feeder.circuit(OptionalDouble.empty());
        Set<Shunt> steps = switched.values().stream().flatMap(List::stream).collect(Collectors.toSet());
        List<Branch> notBanks = circuit.branches().stream()
                .filter(branch -> !branch.from().bus().equals(branch.to().bus())
                        || branch.seriesOhm().get(0, 0).im() >= 0)
                .toList();
        FairFeeder.powerFlow(
                        new Circuit(
                                circuit.balanced(),
                                circuit.frequencyHz(),
                                circuit.buses(),
                                circuit.supplies(),
                                circuit.transformers(),
                                notBanks,
                                circuit.shunts().stream()
                                        .filter(shunt -> !steps.contains(shunt))
                                        .toList()),
                        List.of())
                .ifPresent(resting -> resting.voltages()
                        .forEach(node ->
                                highestV.merge(node.bus().name(), node.volts().abs(), Math::max)));
        NavigableSet<Double> listedV = new TreeSet<>();
        Arrays.stream(settings.baseKv).forEach(kv -> listedV.add(1000 * kv / Math.sqrt(3)));
        NavigableSet<Double> ratingsV = new TreeSet<>(ratedV);
        feeder.buses.replaceAll((name, bus) -> {
            double volts = highestV.getOrDefault(name, 0.0);
            return new Bus(
                    name,
                    Optional.ofNullable(settings.busBaseV.get(name))
                            .or(() -> nearest(listedV, volts))
                            .or(() -> nearest(ratingsV, volts))
                            .orElse(volts > 50 ? volts : 0),
                    bus.position());
        });
    }

    private static Optional<Double> nearest(NavigableSet<Double> bases, double volts) {
        return Stream.concat(Stream.ofNullable(bases.floor(volts)), Stream.ofNullable(bases.ceiling(volts)))
                .filter(base -> Math.abs(1 - volts / base) < 0.25)
                .min(Comparator.comparingDouble(base -> Math.abs(1 - volts / base)));
    }
}
