package org.fairfeeder.formats.internal.opendss;

import java.util.Optional;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.formats.internal.feeder.Equipment;

/**
 * The properties that loads, generators, PV and storage share: a connection, a load model, the voltage range in which
 * that model applies, and shapes.
 */
abstract class Converter extends DssObject {
    int phases = 3;
    boolean delta;
    double kv = 12.47;
    int model = 1;
    double leastPu = 0.9;
    double mostPu = 1.1;
    Shapes shapes = Shapes.NONE;

    /** Whether the element has constant current below its minimum voltage, and constant power at any higher voltage. */
    boolean limitsCurrent;

    /** As OpenDSS's status: whether shapes and multipliers apply. */
    String status = "variable";

    /** The voltage across each branch that counts as 1 per unit. OpenDSS updates it only when some properties are set. */
    double ratedV = 7200;

    @Override
    void set(String property, Value value) {
        switch (property) {
            case "bus1" -> setBus(0, value);
            case "phases" -> phases = value.phases();
            case "kv" -> kv = value.positive();
            case "conn" -> delta = value.isDelta();
            case "model" -> model = value.whole(1, 8);
            case "vminpu" -> leastPu = value.notNegative();
            case "vmaxpu" -> mostPu = value.positive();
            case "status" -> status = value.choice("variable fixed exempt");
            case "yearly", "daily", "duty" -> shapes = shapes.with(value, Kind.LOADSHAPE);
            case "limitcurrent" -> limitsCurrent = value.truth();
            case "balanced" -> {
                if (value.truth()) {
                    throw value.unsupported("Remove it; each phase then has an equal part of the power");
                }
            }
            case "usermodel", "dynadll", "shaftmodel" -> {
                if (!value.text.isEmpty() && !value.lower().equals("none")) {
                    throw value.unsupported("Use model=1 or model=2; no library is ever loaded");
                }
            }
            default -> {}
        }
        if (property.equals("kv") || property.equals("conn") || (property.equals("phases") && ratesOnPhases())) {
            ratedV = branchV(kv, phases, delta);
        }
    }

    /** Whether setting the phases updates {@link #ratedV}. */
    abstract boolean ratesOnPhases();

    /**
     * Returns the shape that a property names, if that shape holds actual kW and kvar. Such a shape also sets the
     * element's power.
     */
    static Optional<Shape> actualShape(Value value) {
        return value.optionalReference(Kind.LOADSHAPE)
                .map(shape -> shape.as(Shape.class))
                .filter(shape -> shape.actual);
    }

    final Optional<Shape> shape(Assembly assembly) {
        return status.equals("fixed") ? Optional.empty() : shapes.chosen(assembly.settings);
    }

    /**
     * Adds the element to the feeder as equipment. By default, it has constant power within its voltage range and
     * constant impedance outside that range.
     */
    final Equipment add(Assembly assembly, Definition definition, Equipment.Role role, Complex drawKva) {
        Equipment equipment = new Equipment(
                role, definition.name, definition.place, assembly.ports(this, phases, delta), ratedV, drawKva);
        equipment.response = perUnit -> both(
                model == 2 ? perUnit * perUnit : limitsCurrent ? Math.min(1, perUnit / leastPu) : outOfRange(perUnit));
        assembly.feeder.equipment.add(equipment);
        return equipment;
    }

    /**
     * Returns the factor on the power at a per-unit voltage. The factor is 1 within the voltage range. Outside the
     * range, the element keeps the impedance that it has at the nearer limit.
     */
    final double outOfRange(double perUnit) {
        double edge = perUnit <= leastPu ? leastPu : Math.min(perUnit, mostPu);
        return edge > 0 ? perUnit * perUnit / (edge * edge) : 0;
    }

    static Complex both(double factor) {
        return new Complex(factor, factor);
    }

    /**
     * Returns the power factor, which is negative if kW and kvar differ in sign. Returns {@code whenNone} if kW is 0.
     */
    static double powerFactorOf(double kw, double kvar, double whenNone) {
        return kw == 0 ? whenNone : Math.abs(kw) / StrictMath.hypot(kw, kvar) * (kw * kvar < 0 ? -1 : 1);
    }
}
