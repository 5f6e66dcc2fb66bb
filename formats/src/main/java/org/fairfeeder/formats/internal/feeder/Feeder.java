package org.fairfeeder.formats.internal.feeder;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.fairfeeder.circuit.Branch;
import org.fairfeeder.circuit.Bus;
import org.fairfeeder.circuit.CapacitorControl;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.Matrix;
import org.fairfeeder.circuit.Ports;
import org.fairfeeder.circuit.Regulator;
import org.fairfeeder.circuit.Shunt;
import org.fairfeeder.circuit.Supply;
import org.fairfeeder.circuit.Terminal;
import org.fairfeeder.circuit.Transformer;
import org.fairfeeder.formats.Notice;
import org.fairfeeder.formats.internal.Roll;
import org.fairfeeder.model.SourceVoltage;

/** What a network file holds. Its reader fills it in. */
public final class Feeder {
    public final Path file;
    public String name = "";

    public final Map<String, Bus> buses = new LinkedHashMap<>();
    public final List<Supply> supplies = new ArrayList<>();
    public final List<Transformer> transformers = new ArrayList<>();
    public final List<Branch> branches = new ArrayList<>();
    public final List<Shunt> shunts = new ArrayList<>();
    public final List<Regulator> regulators = new ArrayList<>();
    public final List<CapacitorControl> capacitorControls = new ArrayList<>();
    public final List<Equipment> equipment = new ArrayList<>();
    public boolean balanced;
    public double frequencyHz = 50;

    /** Whether a power flow of the file leaves its controls off, although they act in a case. */
    public boolean controlsOnlyInCases;

    /** If the file changes its network from one step to the next, this gives the network at an hour. */
    public Optional<DoubleFunction<Feeder>> stepped = Optional.empty();

    /** The voltage of each supply that has a shape. It is the real part of the profile's values. */
    public final Map<String, Profile> supplyVoltageV = new LinkedHashMap<>();

    /**
     * The voltage limits that the file gives for each bus, in per unit. The real part is the lower limit, and the
     * imaginary part is the upper limit.
     */
    public final Map<String, Complex> allowedPu = new HashMap<>();

    /** Problems that prevent import as a case, but do not prevent a power flow. */
    public final List<Notice> unimportable = new ArrayList<>();

    /** Warnings that are shown only for a power flow. The next field holds those that are shown only on import. */
    public final Roll flowWarnings = new Roll();

    public final Roll importWarnings = new Roll();

    public Feeder(Path file) {
        this.file = file;
    }

    /**
     * Returns the circuit, with the supply voltages at the given hour, or as the file states them if the hour is empty.
     * Throws {@code InvalidCircuitException} if the circuit is invalid.
     */
    public Circuit circuit(OptionalDouble hour) {
        List<Supply> timed = new ArrayList<>();
        for (Supply supply : supplies) {
            Profile voltageV = supplyVoltageV.get(supply.name());
            timed.add(
                    voltageV == null || hour.isEmpty()
                            ? supply
                            : supply.withVoltageV(
                                    voltageV.drawKva().apply(hour.getAsDouble()).re()));
        }
        return new Circuit(balanced, frequencyHz, List.copyOf(buses.values()), timed, transformers, branches, shunts)
                .withControls(regulators, capacitorControls);
    }

    /** Returns the mean voltage in each interval of each supply that has a shape. The first interval starts at the given hour of the shapes. */
    public List<SourceVoltage> sourceVoltages(double firstHour, double intervalHours, int intervals) {
        List<SourceVoltage> voltages = new ArrayList<>();
        supplyVoltageV.forEach((supply, profile) -> voltages.add(SourceVoltage.of(
                supply,
                IntStream.range(0, intervals)
                        .mapToDouble(
                                t -> profile.meanKva(firstHour + t * intervalHours, firstHour + (t + 1) * intervalHours)
                                        .re())
                        .toArray())));
        return voltages;
    }

    /**
     * Adds a line that is open at one end, as an equivalent shunt at its closed end. Let H be half the line's shunt
     * admittance, and Z its series impedance. The near half is connected directly and the far half through Z, so the
     * shunt is H + (Z + H⁻¹)⁻¹.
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
