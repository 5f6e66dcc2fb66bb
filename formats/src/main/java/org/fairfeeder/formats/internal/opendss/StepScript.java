package org.fairfeeder.formats.internal.opendss;

import java.io.IOException;
import java.io.Writer;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.fairfeeder.circuit.CapacitorControl;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.circuit.Regulator;
import org.fairfeeder.circuit.Shunt;
import org.fairfeeder.circuit.Supply;
import org.fairfeeder.circuit.Transformer;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.SourceVoltage;
import org.fairfeeder.result.ControlResult;
import org.fairfeeder.result.Result;
import org.fairfeeder.text.Text;

/**
 * Writes the commands that change the network before each step of a replay: the source voltages, the taps and the
 * capacitors. OpenDSS has no shapes for most of these, so the replay solves one step at a time.
 */
final class StepScript {
    private final Result result;
    private final Circuit circuit;
    private final CircuitScript script;
    private final Map<String, ControlResult> controls = new HashMap<>();

    /** The circuit's script must have been written, because that names its elements. */
    StepScript(Result result, Circuit circuit, CircuitScript script) {
        this.result = result;
        this.circuit = circuit;
        this.script = script;
        result.controls().forEach(control -> controls.put(control.name(), control));
    }

    /** Whether the network changes from one interval to the next. */
    static boolean isNeeded(Result result) {
        return !result.controls().isEmpty() || !result.input().sourceVoltages().isEmpty();
    }

    /** Returns the supplies of several phases that have a voltage for one phase alone. */
    static Set<String> byPhase(Result result, Circuit circuit) {
        return circuit.supplies().stream()
                .filter(supply -> supply.ports().size() > 1)
                .map(Supply::name)
                .filter(name -> result.input().sourceVoltages().stream()
                        .anyMatch(given -> given.supply().equals(name) && given.phase() != SourceVoltage.ALL_PHASES))
                .collect(Collectors.toSet());
    }

    /** Writes a Solve for each interval, after the commands that differ from those of the interval before. */
    void write(Writer out) throws IOException {
        Horizon horizon = result.input().horizon();
        Set<String> before = Set.of();
        for (int t = 0; t < horizon.count(); t++) {
            Set<String> now = new LinkedHashSet<>();
            addSources(t, now);
            addTaps(t, now);
            addCapacitors(t, now);
            out.write("\n! Step " + (t + 1) + ", from " + horizon.time(t) + "\n");
            for (String command : now) {
                out.write(before.contains(command) ? "" : command + "\n");
            }
            out.write("Solve\n");
            before = now;
        }
    }

    private void addSources(int t, Set<String> commands) {
        for (Supply supply : circuit.supplies()) {
            List<SourceVoltage> given = result.input().sourceVoltages().stream()
                    .filter(each -> each.supply().equals(supply.name()))
                    .sorted(Comparator.comparingInt(SourceVoltage::phase))
                    .toList();
            List<String> elements = script.elements(supply);
            List<String> sources = elements.size() == 1 ? elements : elements.subList(1, elements.size());
            for (int port = 0; port < sources.size() && !given.isEmpty(); port++) {
                commands.add("Edit " + sources.get(port) + voltage(supply, port, given, t));
            }
        }
    }

    /** The voltages for all phases come first in the list, so that one for this phase overrides them. */
    private static String voltage(Supply supply, int port, List<SourceVoltage> given, int t) {
        double volts = supply.voltageV();
        double degrees = supply.behindV(port).degrees();
        for (SourceVoltage each : given) {
            boolean all = each.phase() == SourceVoltage.ALL_PHASES;
            if (all || each.phase() == port + 1) {
                volts = each.voltageV().get(t);
                double afterFirstDeg = all ? degrees - supply.angleDeg() : 0;
                degrees = each.angleDeg()
                        .map(angles -> angles.get(t) + afterFirstDeg)
                        .orElse(degrees);
            }
        }
        return " pu=" + Text.fixed(volts / supply.voltageV(), 9) + " angle=" + Text.fixed(degrees, 8);
    }

    private void addTaps(int t, Set<String> commands) {
        Map<String, List<Regulator>> byTransformer =
                circuit.regulators().stream().collect(Collectors.groupingBy(Regulator::transformer));
        for (Transformer transformer : circuit.transformers()) {
            Transformer moved = transformer;
            for (Regulator regulator : byTransformer.getOrDefault(transformer.name(), List.of())) {
                int position = position(regulator.name(), t);
                // The tap as written may lie between two positions. It stands for the nearest.
                if (position
                        != regulator
                                .taps()
                                .position(transformer
                                        .windings()
                                        .get(regulator.tappedWinding())
                                        .tap())) {
                    moved = moved.withTap(
                            regulator.tappedWinding(), regulator.taps().tap(position));
                }
            }
            if (byTransformer.containsKey(transformer.name())) {
                commands.addAll(script.edits(transformer, moved));
            }
        }
    }

    private void addCapacitors(int t, Set<String> commands) {
        Map<String, Boolean> closed = new HashMap<>();
        for (CapacitorControl control : circuit.capacitorControls()) {
            for (int step = 0; step < control.steps().size(); step++) {
                closed.put(control.steps().get(step), step < position(control.name(), t));
            }
        }
        for (Shunt shunt : circuit.shunts()) {
            Boolean isClosed = closed.get(shunt.name());
            if (isClosed != null) {
                script.elements(shunt)
                        .forEach(element -> commands.add((isClosed ? "Close " : "Open ") + element + " 1"));
            }
        }
    }

    private int position(String control, int t) {
        return Objects.requireNonNull(controls.get(control)).positions().get(t);
    }
}
