package org.fairfeeder.formats.internal.opendss;

import java.util.ArrayList;
import java.util.List;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.Matrix;
import org.fairfeeder.circuit.Ports;
import org.fairfeeder.circuit.Shunt;
import org.fairfeeder.circuit.Terminal;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.text.Text;
import org.jspecify.annotations.Nullable;

/** A Capacitor. Unless a control switches it, it is the sum of the steps that are on. */
final class Capacitor extends PassiveBank {
    /** The steps of a switched bank. The first ones are closed. */
    record Steps(List<Shunt> shunts, int closed) {}

    private static final int MOST_STEPS = 100;

    private int steps = 1;

    /** The rating of each step, in kvar. OpenDSS gives every step the rating of the first step. */
    private double kvar = 1200;

    // These arrays have a value for each step. If an array is too short, its last value is repeated.
    private double[] microfarad = {};
    private double[] resistance = {0};
    private double[] reactance = {0};
    private double[] harmonic = {0};
    private double[] states = {1};

    private @Nullable Matrix microfarads;

    @Override
    void set(String property, Value value) {
        switch (property) {
            case "kvar" -> {
                kvar = list(value)[0];
                microfarad = new double[0];
                microfarads = null;
            }
            case "cuf" -> {
                microfarad = list(value);
                microfarads = null;
            }
            case "cmatrix" -> microfarads = value.matrix(phases);
            case "r" -> resistance = list(value);
            case "xl" -> reactance = list(value);
            case "harm" -> harmonic = list(value);
            case "states" -> states = list(value);
            case "numsteps" -> {
                int wanted = value.whole(1, MOST_STEPS);
                if (steps == 1) {
                    kvar /= wanted;
                    resistance = new double[] {resistance[0] * wanted};
                    reactance = new double[] {reactance[0] * wanted};
                }
                steps = wanted;
            }
            default -> super.set(property, value);
        }
    }

    private static double[] list(Value value) {
        double[] numbers = value.numbers();
        if (numbers.length == 0) {
            throw value.refused("Give a value for each step");
        }
        return numbers;
    }

    private static double at(double[] values, int step) {
        return values[Math.min(step, values.length - 1)];
    }

    private Matrix siemens(Assembly assembly, int step) {
        double ratio = assembly.frequencyRatio(this);
        double siemensPerMicrofarad = 2e-6 * Math.PI * assembly.feeder.frequencyHz;
        if (microfarads != null && microfarads.size() == phases) {
            return microfarads.map(c -> new Complex(0, c.re() * siemensPerMicrofarad));
        }
        double susceptance =
                microfarad.length > 0 ? at(microfarad, step) * siemensPerMicrofarad : ratio / reactanceOhm(kvar);
        double tuned = at(harmonic, step);
        double inductive = tuned > 0 ? ratio * ratio / (susceptance * tuned * tuned) : ratio * at(reactance, step);
        double resistive = at(resistance, step) == 0 ? Math.abs(inductive) / ratio / 1000 : at(resistance, step);
        return Matrix.diagonal(
                phases,
                susceptance == 0 ? Complex.ZERO : new Complex(resistive, inductive - 1 / susceptance).inverse());
    }

    @Override
    void addTo(Assembly assembly, Definition definition) {
        Matrix siemens = Matrix.diagonal(phases, Complex.ZERO);
        for (int step = 0; step < steps; step++) {
            siemens = at(states, step) == 0 ? siemens : siemens.plus(siemens(assembly, step));
        }
        if (siemens.largest() != 0) {
            add(assembly, definition, inverse(siemens));
        }
    }

    /** Returns each step as a shunt, for a control to switch. */
    Steps steps(Assembly assembly, Definition definition) {
        Terminal first = assembly.terminal(this, 0, phases, phases);
        Terminal second = secondEnds(assembly, first);
        if (!second.bus().equals(first.bus()) && second.nodes().stream().anyMatch(node -> node != 0)) {
            throw new Refusal(
                    "switching a capacitor between two buses is not supported",
                    "Put bus2 of " + Text.quoted(definition.fullName())
                            + " on nodes of its bus1, or add enabled=no to the control");
        }
        Ports ports = new Ports(first.bus(), first.nodes(), second.nodes());
        List<Shunt> shunts = new ArrayList<>();
        int closed = 0;
        for (int step = 0; step < steps; step++) {
            String name = definition.fullName() + (steps == 1 ? "" : " step " + (step + 1));
            boolean isClosed = at(states, step) != 0 && !definition.isOpen();
            shunts.add(isClosed ? closed++ : shunts.size(), new Shunt(name, ports, siemens(assembly, step)));
        }
        return new Steps(shunts, closed);
    }
}
