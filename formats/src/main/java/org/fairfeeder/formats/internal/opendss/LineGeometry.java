package org.fairfeeder.formats.internal.opendss;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.text.Text;
import org.jspecify.annotations.Nullable;

/** A LineGeometry: wires or cables, and where each lies. */
final class LineGeometry extends DssObject {
    static final double METRES_IN_FOOT = 0.3048;

    /**
     * One conductor and its position. The field {@code metres} is the size of its length unit in metres, or NaN until a
     * unit is set.
     */
    private record Conductor(@Nullable Definition wire, double x, double height, double metres) {}

    int phases;

    private List<Conductor> wires = List.of();
    private int active;
    private boolean reduced;
    private @Nullable Refusal cableFault;

    /** The last length unit that was stated, in metres. A conductor that states no unit uses this one. */
    private double lastMetres = METRES_IN_FOOT;

    private double statedA = Double.NaN;

    /**
     * Builds the geometry of a line that gives a spacing and wires. Its neutrals are always eliminated by Kron
     * reduction.
     */
    static LineGeometry of(Value spacing, Value wires) {
        LineSpacing places = spacing.reference(Kind.LINESPACING).as(LineSpacing.class);
        LineGeometry geometry = new LineGeometry();
        geometry.wires = Collections.nCopies(places.conductors, new Conductor(null, 0, 0, Double.NaN));
        geometry.phases = places.phases;
        geometry.reduced = true;
        geometry.set("spacing", spacing);
        geometry.set(wires.property, wires);
        return geometry;
    }

    @Override
    void set(String property, Value value) {
        switch (property) {
            case "nconds" -> {
                wires = Collections.nCopies(
                        value.whole(1, Circuit.MAX_CONDUCTORS), new Conductor(null, 0, 0, Double.NaN));
                active = 0;
            }
            case "nphases" -> phases = value.whole(1, Circuit.MAX_CONDUCTORS);
            case "cond" -> {
                active = value.whole(1, Math.max(1, wires.size())) - 1;
                change(
                        active,
                        old -> Double.isNaN(old.metres) ? new Conductor(old.wire, old.x, old.height, lastMetres) : old);
            }
            case "wire" -> setWire(active, value);
            case "x" -> change(active, old -> new Conductor(old.wire, value.number(), old.height, old.metres));
            case "h" -> change(active, old -> new Conductor(old.wire, old.x, value.number(), old.metres));
            case "units" -> {
                lastMetres = value.metres();
                change(active, old -> new Conductor(old.wire, old.x, old.height, lastMetres));
            }
            case "wires" -> setWires(value);
            case "cncable", "tscable", "cncables", "tscables" -> setCables(value);
            case "spacing" -> {
                LineSpacing places = value.reference(Kind.LINESPACING).as(LineSpacing.class);
                requireOneEach(value, places.x.length);
                requireOneEach(value, places.height.length);
                IntStream.range(0, wires.size())
                        .forEach(k -> change(
                                k, old -> new Conductor(old.wire, places.x[k], places.height[k], places.metres)));
            }
            case "normamps" -> statedA = value.number() > 0 ? value.number() : Double.POSITIVE_INFINITY;
            case "reduce" -> reduced = value.truth();
            default -> {}
        }
    }

    private void requireOneEach(Value value, int count) {
        if (count != wires.size()) {
            throw new Refusal(
                    value.property + " has " + count + " entries for "
                            + Text.count(wires.size(), "conductor", "conductors"),
                    "Set nconds first, and give one for each");
        }
    }

    /** A library may name cables that it does not define. That is a fault only if a line uses the geometry. */
    private void setCables(Value value) {
        try {
            if (value.property.endsWith("s")) {
                setWires(value);
            } else {
                setWire(active, value);
            }
        } catch (Refusal refusal) {
            cableFault = refusal;
        }
    }

    /** Cables fill the first places. Wires that are listed after cables are the neutrals, unless there is one for every place. */
    private void setWires(Value value) {
        List<Value> names = value.items();
        boolean cables = !value.property.equals("wires");
        int first = !cables && hasCables() && names.size() == wires.size() - phases ? phases : 0;
        if (!cables || names.size() > wires.size()) {
            requireOneEach(value, first + names.size());
        }
        IntStream.range(0, names.size()).forEach(k -> setWire(first + k, names.get(k)));
    }

    boolean hasCables() {
        return cableFault != null
                || wires.stream().anyMatch(each -> each.wire != null && each.wire.object instanceof CableData);
    }

    private void setWire(int index, Value name) {
        Kind kind = name.property.startsWith("cn")
                ? Kind.CNDATA
                : name.property.startsWith("ts") ? Kind.TSDATA : Kind.WIREDATA;
        change(index, old -> new Conductor(name.reference(kind), old.x, old.height, old.metres));
    }

    private void change(int index, UnaryOperator<Conductor> edit) {
        if (wires.isEmpty()) {
            throw new Refusal("a conductor comes before nconds", "Set nconds first");
        }
        List<Conductor> changed = new ArrayList<>(wires);
        changed.set(index, edit.apply(wires.get(index)));
        wires = changed;
    }

    /** The conductors of a line that has this geometry. */
    int conductors() {
        return reduced && phases > 0 ? Math.min(phases, wires.size()) : wires.size();
    }

    /** Returns the current rating in amperes: the geometry's own rating, or else that of its first wire. */
    double maxA() {
        Definition first = wires.isEmpty() ? null : wires.get(0).wire;
        return !Double.isNaN(statedA)
                ? statedA
                : first == null ? Double.POSITIVE_INFINITY : first.as(WireData.class).maxA;
    }

    /** Computes the constants of this geometry, in ohms and nanofarads per metre. */
    LineConstants constants(double hertz, LineConstants.Earth earth, double resistivity) {
        if (cableFault != null) {
            throw cableFault;
        }
        boolean cables = hasCables();
        List<LineConstants.Wire> placed = new ArrayList<>();
        for (Conductor each : wires) {
            double metres = each.metres > 0 ? each.metres : 1;
            if (each.wire != null && (cables || each.height > 0)) {
                placed.add(each.wire.as(WireData.class).at(each.x * metres, each.height * metres));
            }
        }
        if (placed.isEmpty() || placed.size() < wires.size()) {
            throw new Refusal(
                    "a conductor of its geometry has no wire" + (cables ? " or cable" : ", or is not above the ground"),
                    cables ? "Give one for each" : "Give each a wire, and an h above 0");
        }
        LineConstants constants = cables
                ? LineConstants.ofCables(placed, screens(), hertz, earth, resistivity)
                : LineConstants.of(placed, hertz, earth, resistivity);
        for (int k = wires.size() - 1; k >= conductors(); k--) {
            constants = new LineConstants(
                    constants.ohm().earthing(k), constants.nanofarad().without(k));
        }
        return constants;
    }

    /** Only the phases have screens. As in OpenDSS, a cable that is used as a neutral counts as its bare core. */
    private List<LineConstants.Screen> screens() {
        List<LineConstants.Screen> screens = new ArrayList<>();
        for (Conductor each : wires.subList(0, Math.min(phases, wires.size()))) {
            if (each.wire != null && each.wire.object instanceof CableData cable) {
                screens.add(cable.screen(each.wire.fullName()));
            }
        }
        if (screens.isEmpty() || screens.size() < Math.min(phases, wires.size())) {
            throw new Refusal(
                    "its geometry has cables, but they are not its phases",
                    "Set nphases to the number of cables, and list them before any bare wire");
        }
        return screens;
    }
}
