package org.fairfeeder.formats.internal.opendss;

import java.util.ArrayList;
import java.util.List;
import org.fairfeeder.circuit.Branch;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.Matrix;
import org.fairfeeder.circuit.Terminal;
import org.fairfeeder.formats.internal.Refusal;
import org.jspecify.annotations.Nullable;

/** A Line. */
final class LineSection extends LineImpedance {
    private static final double METRES_IN_KFT = 304.8;

    LineConstants.Earth earth = LineConstants.Earth.DERI;

    private double length = 1;

    /** The size of the line's length unit in metres, or 0 if it has no unit. */
    private double metres;

    /** The number of the line's length units in the unit length that its impedances are given for. */
    private double unitsPerImpedance = 1;

    private @Nullable LineCode code;
    private @Nullable LineGeometry geometry;
    private @Nullable Value spacing;
    private boolean isSwitch;
    private boolean ownCapacitance;

    /**
     * Whether sequence values were set on the line itself, so that its matrices must be rebuilt from them. Those values
     * then override any matrices that are set later.
     */
    private boolean rebuildPending;

    @Override
    void set(String property, Value value) {
        switch (property) {
            case "bus1" -> setBus(0, value);
            case "bus2" -> setBus(1, value);
            case "length" -> length = value.notNegative();
            case "phases" -> setPhases(value);
            case "units" -> {
                unitsPerImpedance = code != null
                        ? ratio(code.metres, value.metres())
                        : unitsPerImpedance * ratio(metres, value.metres());
                metres = value.metres();
            }
            case "linecode" ->
                copyFrom((LineCode) value.reference(Kind.LINECODE).object.copy());
            case "geometry" -> useGeometry(value.reference(Kind.LINEGEOMETRY).as(LineGeometry.class));
            case "spacing" -> spacing = value;
            case "wires", "cncables", "tscables" -> {
                if (spacing == null) {
                    throw new Refusal(property + " come before any spacing", "Give the spacing first");
                }
                if (geometry != null && geometry.hasCables() && property.equals("wires")) {
                    LineGeometry withNeutrals = (LineGeometry) geometry.copy();
                    withNeutrals.set(property, value);
                    useGeometry(withNeutrals);
                } else {
                    useGeometry(LineGeometry.of(spacing, value));
                }
            }
            case "earthmodel" -> earth = LineConstants.Earth.of(value);
            case "switch" -> setSwitch(value.truth());
            default -> {
                if (setConstant(property, value)) {
                    detach();
                    rebuildPending |= bySequence;
                    ownCapacitance |= property.startsWith("c") || property.startsWith("b");
                }
            }
        }
    }

    private static double ratio(double fromMetres, double toMetres) {
        return fromMetres == 0 || toMetres == 0 ? 1 : fromMetres / toMetres;
    }

    private void detach() {
        code = null;
        geometry = null;
        metres = 0;
        unitsPerImpedance = 1;
    }

    private void setPhases(Value value) {
        int wanted = value.whole(1, Circuit.MAX_CONDUCTORS);
        if (geometry != null
                ? wanted != geometry.phases && wanted != geometry.conductors()
                : wanted != phases && !bySequence) {
            throw new Refusal(
                    "phases=" + wanted + " does not fit the matrices or geometry before it",
                    "Use a line code or geometry of that many phases");
        } else if (geometry == null && wanted != phases) {
            phases = wanted;
            rebuildForLine();
        }
    }

    /** Builds the matrices from the sequence values. A single-phase line uses only the positive-sequence values. */
    private void rebuildForLine() {
        if (phases == 1) {
            z0 = z1;
            c0 = c1;
        }
        rebuild();
        rebuildPending = false;
    }

    private void setSwitch(boolean on) {
        isSwitch = on;
        if (on) {
            detach();
            z1 = new Complex(1, 1);
            z0 = z1;
            c1 = 1.1;
            c0 = 1;
            length = 0.001;
            bySequence = true;
            rebuildPending = true;
        }
    }

    private void copyFrom(LineCode other) {
        code = other;
        geometry = null;
        statedHz = other.statedHz;
        phases = other.phases;
        bySequence = other.bySequence;
        ohm = other.ohm;
        nanofarad = other.nanofarad;
        earthR = other.earthR;
        earthX = other.earthX;
        resistivity = other.resistivity;
        maxA = other.maxA;
        unitsPerImpedance = ratio(other.metres, metres);
        if (bySequence) {
            z1 = other.z1;
            z0 = other.z0;
            c1 = other.c1;
            c0 = other.c0;
            rebuildForLine();
        }
    }

    private void useGeometry(LineGeometry other) {
        code = null;
        geometry = other;
        maxA = other.maxA();
        rebuildPending = false;
    }

    @Override
    boolean opensByConductor() {
        return true;
    }

    @Override
    void addTo(Assembly assembly, Definition definition) {
        double hertz = assembly.feeder.frequencyHz;
        LineGeometry layout = geometry;
        double span = layout == null ? length / unitsPerImpedance : length * (metres == 0 ? 1 : metres);
        LineConstants each = layout == null
                ? atFrequency(assembly)
                : assembly.constants.computeIfAbsent(
                        List.of(layout, earth, resistivity), unused -> layout.constants(hertz, earth, resistivity));
        Matrix series = each.ohm().times(span);
        Matrix shunt = each.nanofarad().map(c -> new Complex(0, 2e-9 * Math.PI * hertz * c.re() * span));
        Terminal from = assembly.terminal(this, 0, series.size(), series.size());
        Terminal to = assembly.terminal(this, 1, series.size(), series.size());
        List<Integer> fromNodes = new ArrayList<>(from.nodes());
        List<Integer> toNodes = new ArrayList<>(to.nodes());
        for (int end = 0; end < 2; end++) {
            if (definition.open.get(end).nextClearBit(0) >= series.size()) {
                if (definition.open.get(1 - end).isEmpty()) {
                    assembly.feeder.addOpenLine(definition.fullName(), end == 0 ? to : from, series, shunt);
                }
                return;
            }
        }
        // An open conductor carries no current, so it does not affect the others.
        for (int k = series.size() - 1; k >= 0; k--) {
            if (definition.open.get(0).get(k) || definition.open.get(1).get(k)) {
                series = series.without(k);
                shunt = shunt.without(k);
                fromNodes.remove(k);
                toNodes.remove(k);
            }
        }
        if (series.size() > 0) {
            assembly.feeder.branches.add(new Branch(
                    definition.fullName(),
                    new Terminal(from.bus(), fromNodes),
                    new Terminal(to.bus(), toNodes),
                    series,
                    shunt,
                    maxA,
                    isSwitch));
        }
    }

    /**
     * Returns the line's constants at the circuit's frequency. The earth return's resistance is proportional to
     * frequency. Its reactance grows a little less than proportionally.
     */
    private LineConstants atFrequency(Assembly assembly) {
        if (rebuildPending) {
            // The default capacitances are per thousand feet.
            double perKft = ownCapacitance ? 1 : 1 / ratio(METRES_IN_KFT, metres);
            c1 *= perKft;
            c0 *= perKft;
            rebuildForLine();
        }
        double ratio = assembly.frequencyRatio(this);
        double lessX = 0.5
                * earthX
                * StrictMath.log(ratio)
                / StrictMath.log(658.5 * Math.sqrt(resistivity / assembly.settings.hertzOf(this)));
        return new LineConstants(
                ratio == 1 ? ohm : ohm.map(z -> new Complex(z.re() + earthR * (ratio - 1), ratio * (z.im() - lessX))),
                nanofarad);
    }
}
