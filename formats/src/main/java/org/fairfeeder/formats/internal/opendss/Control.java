package org.fairfeeder.formats.internal.opendss;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.fairfeeder.circuit.Pick;
import org.fairfeeder.circuit.Ports;
import org.fairfeeder.circuit.VoltageSensor;
import org.fairfeeder.formats.internal.Place;
import org.fairfeeder.formats.internal.Refusal;
import org.jspecify.annotations.Nullable;

/** An object that moves a tap or a switch. Its faults are reported only if controls act, because otherwise it has no effect. */
abstract class Control extends DssObject {
    /** The phase numbers that stand for a figure over all phases. */
    static final Map<String, Pick> PICKS = Map.of("avg", Pick.MEAN, "max", Pick.HIGHEST, "min", Pick.LOWEST);

    /**
     * The phases that a control measures.
     *
     * @param number the phase, counted from 1, or 0 for all of them
     */
    record Phases(int number, Pick pick) {
        static final Phases FIRST = new Phases(1, Pick.MEAN);

        /** Reads a phase number, or one of the given words. */
        static Phases of(Value value, String words) {
            return Double.isNaN(Arithmetic.decimal(value.text))
                    ? new Phases(0, Objects.requireNonNull(PICKS.get(value.choice(words))))
                    : new Phases(value.phases(), Pick.MEAN);
        }

        /** The phases among so many, counted from 0. As in OpenDSS, a phase that does not exist means the first. */
        List<Integer> among(int count) {
            return number == 0 ? IntStream.range(0, count).boxed().toList() : List.of(number > count ? 0 : number - 1);
        }

        VoltageSensor sensor(Ports all) {
            List<Integer> chosen = among(all.size());
            return new VoltageSensor(
                    new Ports(
                            all.bus(),
                            chosen.stream().map(all.from()::get).toList(),
                            chosen.stream().map(all.to()::get).toList()),
                    pick);
        }
    }

    private record Fault(
            Place place, Refusal refusal, @Nullable Fault earlier) {}

    /** The element that it moves. */
    @Nullable
    Definition target;

    private @Nullable Fault lastFault;

    /** How many edits the target had when this control last acted in a Solve, or −1 if it never did. */
    private int editsAtSolve = -1;

    /** Adds the control to a circuit that already has all its elements. */
    abstract void addActing(Assembly assembly, Definition definition, Definition moved);

    /** The property that names the element that it moves. */
    abstract String targetProperty();

    /** Keeps a refused property until it is known whether controls act. */
    void defer(Place place, Refusal refusal) {
        lastFault = new Fault(place, refusal, lastFault);
    }

    /** Notes a Solve in which controls act. */
    void actInSolve() {
        editsAtSolve = target == null ? -1 : target.edits;
    }

    /** Whether its own settings stop it from ever moving. */
    boolean isFrozen() {
        return false;
    }

    @Override
    void copied() {
        lastFault = null;
        editsAtSolve = -1;
    }

    @Override
    void addTo(Assembly assembly, Definition definition) {
        Workspace workspace = assembly.workspace;
        if (isFrozen()) {
            return;
        } else if (!workspace.controlsAct()) {
            if (workspace.scriptStopsControls() && target != null && target.edits == editsAtSolve) {
                workspace.warnings.add(
                        definition.place,
                        definition.fullName(),
                        "the script turns controls off after a Solve, so they stay as written, and not where that Solve leaves them in OpenDSS",
                        "Remove ControlMode=Off to let them act, or write their taps and states");
            }
        } else if (lastFault != null) {
            for (Fault fault = lastFault; fault != null; fault = fault.earlier) {
                workspace.notices.refuse(fault.place, definition.fullName(), fault.refusal);
            }
        } else if (target == null) {
            throw new Refusal("it has no " + targetProperty(), "Name the one that it controls");
        } else if (target.enabled && !target.faulty) {
            addActing(assembly, definition, target);
        }
    }
}
