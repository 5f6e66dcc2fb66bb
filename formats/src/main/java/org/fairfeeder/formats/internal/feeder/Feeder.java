package org.fairfeeder.formats.internal.feeder;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.fairfeeder.circuit.Branch;
import org.fairfeeder.circuit.Bus;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.Matrix;
import org.fairfeeder.circuit.Ports;
import org.fairfeeder.circuit.Shunt;
import org.fairfeeder.circuit.Supply;
import org.fairfeeder.circuit.Terminal;
import org.fairfeeder.circuit.Transformer;
import org.fairfeeder.formats.Notice;
import org.fairfeeder.formats.internal.Roll;

/** What a network file holds. Its reader fills it in. */
public final class Feeder {
    public final Path file;
    public String name = "";

    public final Map<String, Bus> buses = new LinkedHashMap<>();
    public final List<Supply> supplies = new ArrayList<>();
    public final List<Transformer> transformers = new ArrayList<>();
    public final List<Branch> branches = new ArrayList<>();
    public final List<Shunt> shunts = new ArrayList<>();
    public final List<Equipment> equipment = new ArrayList<>();
    public boolean balanced;
    public double frequencyHz = 50;

    /** The voltage, by the hour, of each supply that has a profile. */
    public final Map<String, DoubleUnaryOperator> supplyVoltageV = new HashMap<>();

    /** The lowest and highest voltage that the file allows at a bus, in per unit, as the two parts. */
    public final Map<String, Complex> allowedPu = new HashMap<>();

    /** What a power flow can solve, but a case cannot hold. */
    public final List<Notice> unimportable = new ArrayList<>();

    /** What is said only of a power flow, and only of a case. */
    public final Roll flowWarnings = new Roll();

    public final Roll importWarnings = new Roll();

    public Feeder(Path file) {
        this.file = file;
    }

    /** Its circuit, with the supplies as written or at an hour. Throws {@link InvalidCircuitException}. */
    public Circuit circuit(OptionalDouble hour) {
        List<Supply> timed = new ArrayList<>();
        for (Supply supply : supplies) {
            DoubleUnaryOperator voltageV = supplyVoltageV.get(supply.name());
            timed.add(
                    voltageV == null || hour.isEmpty()
                            ? supply
                            : supply.withVoltageV(voltageV.applyAsDouble(hour.getAsDouble())));
        }
        return new Circuit(balanced, frequencyHz, List.copyOf(buses.values()), timed, transformers, branches, shunts);
    }

    /**
     * Adds a line that is open at one end, as what it draws at the other: its near half of the shunt admittance H, and
     * the far half through its impedance Z, which is H + (Z + H⁻¹)⁻¹.
     */
    public void addOpenLine(String element, Terminal closed, Matrix seriesOhm, Matrix shuntSiemens) {
        Matrix half = shuntSiemens.times(0.5);
        if (half.largest() > 0) {
            Matrix far = half.inverse()
                    .flatMap(inverse -> inverse.plus(seriesOhm).inverse())
                    .orElse(half);
            shunts.add(new Shunt(element, Ports.wye(closed.bus(), closed.nodes(), 0), half.plus(far)));
        }
    }
}
