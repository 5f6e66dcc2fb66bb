package org.fairfeeder.formats.internal.opendss;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.Ports;
import org.fairfeeder.circuit.Supply;
import org.fairfeeder.circuit.Terminal;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.text.Text;
import org.jspecify.annotations.Nullable;

/** An OpenDSS Vsource. Its impedance can be given in several forms, and the form that was set last is used. */
final class VoltageSource extends DssObject {
    private enum Form {
        MVA,
        AMPS,
        OHMS
    }

    /** NaN unless it is stated. */
    double frequencyHz = Double.NaN;

    private int phases = 3;
    private double kv = 115;
    private double perUnit = 1;
    private double angleDeg;
    private Supply.Sequence sequence = Supply.Sequence.POSITIVE;
    private Form form = Form.MVA;
    private double mva3 = 2000;
    private double mva1 = 2100;
    private double amps3 = 10_040.9;
    private double amps1 = 10_542.9;
    private double ratio1 = 4;
    private double ratio0 = 3;
    private double baseMva = 100;
    private Complex z1 = new Complex(1.6038, 6.4151);
    private Complex z2 = z1;
    private Complex z0 = new Complex(1.7960, 5.3881);
    private boolean ownZ2;
    private boolean ownZ0;
    private @Nullable Complex puZ1;
    private @Nullable Complex puZ2;
    private @Nullable Complex puZ0;
    private boolean ideal;
    private Complex idealPu = new Complex(1e-6, 1e-3);
    private Shapes shapes = Shapes.NONE;

    VoltageSource() {
        buses = Map.of(0, "sourcebus");
    }

    @Override
    void set(String property, Value value) {
        switch (property) {
            case "bus1" -> setBus(0, value);
            case "bus2" -> setBus(1, value);
            case "phases" -> phases = value.phases();
            case "basekv" -> kv = value.positive();
            case "pu" -> perUnit = value.positive();
            case "angle" -> angleDeg = value.number();
            case "frequency" -> frequencyHz = value.positive();
            case "sequence" ->
                sequence = Supply.Sequence.valueOf(
                        value.choice("positive negative zero").toUpperCase(Locale.ROOT));
            case "x1r1" -> ratio1 = value.notNegative();
            case "x0r0" -> ratio0 = value.notNegative();
            case "basemva" -> baseMva = value.positive();
            case "model" -> ideal = value.choice("thevenin ideal").equals("ideal");
            case "puzideal" -> idealPu = value.complex();
            case "yearly", "daily", "duty" -> shapes = shapes.with(value, Kind.LOADSHAPE);
            case "mvasc3", "mvasc1", "isc3", "isc1" -> setFaultLevel(property, value.positive());
            case "r1", "x1", "r0", "x0", "z1", "z2", "z0", "puz1", "puz2", "puz0" -> setOhms(property, value);
            default -> {}
        }
    }

    private void setFaultLevel(String property, double level) {
        form = property.startsWith("mva") ? Form.MVA : Form.AMPS;
        switch (property) {
            case "mvasc3" -> mva3 = level;
            case "mvasc1" -> mva1 = level;
            case "isc3" -> amps3 = level;
            default -> amps1 = level;
        }
    }

    private void setOhms(String property, Value value) {
        form = Form.OHMS;
        switch (property) {
            case "r1" -> z1 = new Complex(value.number(), z1.im());
            case "x1" -> z1 = new Complex(z1.re(), value.number());
            case "r0" -> z0 = new Complex(value.number(), z0.im());
            case "x0" -> z0 = new Complex(z0.re(), value.number());
            case "z1" -> z1 = value.complex();
            case "z2" -> z2 = value.complex();
            case "z0" -> z0 = value.complex();
            case "puz1" -> puZ1 = value.complex();
            case "puz2" -> puZ2 = value.complex();
            default -> puZ0 = value.complex();
        }
        ownZ2 |= property.equals("z2");
        ownZ0 |= property.equals("z0");
        z2 = ownZ2 ? z2 : z1;
        z0 = property.equals("z1") && !ownZ0 ? z1 : z0;
    }

    /**
     * Derives the sequence impedances and the fault levels from each other. The single-phase fault level gives |2 Z1 +
     * Z0|. Z0 follows from that magnitude and the X/R ratios.
     */
    @Override
    void endOfLine() {
        double singleFactor = phases == 1 ? 1 : Math.sqrt(3);
        if (form == Form.OHMS) {
            if (puZ1 != null) {
                z1 = puZ1.times(kv * kv / baseMva);
                z2 = puZ2 == null ? z1 : puZ2.times(kv * kv / baseMva);
                z0 = puZ0 == null ? z1 : puZ0.times(kv * kv / baseMva);
            }
        } else {
            double positiveOhm = form == Form.MVA ? kv * kv / mva3 : 1000 * kv / (Math.sqrt(3) * amps3);
            double loopOhm = form == Form.MVA ? 3 * kv * kv / mva1 : 3000 * kv / (singleFactor * amps1);
            z1 = new Complex(1, ratio1).times(positiveOhm / Math.sqrt(1 + ratio1 * ratio1));
            double a = 1 + ratio0 * ratio0;
            double b = 4 * (z1.re() + z1.im() * ratio0);
            double c = 4 * positiveOhm * positiveOhm - loopOhm * loopOhm;
            z2 = z1;
            z0 = new Complex(1, ratio0).times((Math.sqrt(b * b - 4 * a * c) - b) / (2 * a));
        }
        double loopOhm = z1.times(2).plus(z0).abs();
        if (loopOhm > 0 && z1.abs() > 0) {
            mva3 = kv * kv / z1.abs();
            mva1 = 3 * kv * kv / loopOhm;
            amps3 = 1000 * kv / (Math.sqrt(3) * z1.abs());
            amps1 = 3000 * kv / (singleFactor * loopOhm);
        }
    }

    @Override
    void addTo(Assembly assembly, Definition definition) {
        if (!Double.isNaN(frequencyHz) && frequencyHz != assembly.feeder.frequencyHz) {
            throw new Refusal(
                    "its frequency of " + Text.plain(frequencyHz) + " Hz is not the circuit's "
                            + Text.plain(assembly.feeder.frequencyHz) + " Hz, so it gives no voltage",
                    "Make them the same");
        } else if (Double.isNaN(z0.re())) {
            throw new Refusal("no impedance gives both its fault levels", "Lower the single-phase one, or give both");
        }
        Terminal first = assembly.terminal(this, 0, phases, phases);
        Terminal second = assembly.secondTerminal(this, first);
        if (!second.bus().equals(first.bus()) && second.nodes().stream().anyMatch(node -> node != 0)) {
            throw new Refusal(
                    "a source between two buses is not supported",
                    "Put bus2 on the nodes of bus1, and join that to the other bus with a reactor");
        }
        double baseV = 1000 * kv / (phases == 1 ? 1 : 2 * Math.sin(Math.PI / phases));
        double ratio = assembly.frequencyRatio(this);
        List<Complex> ohms = Stream.of(z1, z2, z0)
                .map(z -> ideal ? idealPu.times(kv * kv / baseMva) : phases == 1 && form == Form.OHMS ? z1 : z)
                .map(z -> new Complex(z.re(), z.im() * ratio))
                .toList();
        assembly.feeder.supplies.add(new Supply(
                definition.fullName(),
                new Ports(first.bus(), first.nodes(), second.nodes()),
                perUnit * baseV,
                angleDeg,
                sequence,
                ohms.get(0),
                ohms.get(1),
                ohms.get(2)));
        assembly.ratedV.add(baseV);
        shapes.chosen(assembly.settings)
                .ifPresent(shape -> assembly.feeder.supplyVoltageV.put(
                        definition.fullName(),
                        shape.profile(hour -> new Complex(shape.at(hour).re() * (shape.actual ? 1000 : baseV), 0))));
    }
}
