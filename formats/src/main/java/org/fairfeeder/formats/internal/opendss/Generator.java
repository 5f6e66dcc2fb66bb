package org.fairfeeder.formats.internal.opendss;

import org.fairfeeder.circuit.Complex;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.formats.internal.feeder.Equipment;

/** An OpenDSS Generator. Setting its kvar updates its power factor immediately, and the reverse is also true. */
final class Generator extends Converter {
    private double kw = 1000;
    private double kvar = 60;
    private double powerFactor = 0.88;
    private double statedKva;

    @Override
    boolean ratesOnPhases() {
        return false;
    }

    @Override
    void set(String property, Value value) {
        switch (property) {
            case "kw", "pf" -> {
                kw = property.equals("kw") ? value.number() : kw;
                powerFactor = property.equals("pf") ? value.powerFactor() : powerFactor;
                kvar = kw * tangent(powerFactor);
            }
            case "kvar" -> {
                kvar = value.number();
                powerFactor = powerFactorOf(kw, kvar, 1);
            }
            case "kva" -> statedKva = value.notNegative();
            case "mva" -> statedKva = 1000 * value.notNegative();
            case "dispvalue" -> {
                if (value.number() > 0) {
                    throw value.unsupported("Enable or disable the generator yourself");
                }
            }
            case "yearly", "daily", "duty" -> {
                super.set(property, value);
                actualShape(value).ifPresent(shape -> {
                    kw = shape.peak().re();
                    kvar = shape.peak().im();
                });
            }
            default -> super.set(property, value);
        }
    }

    @Override
    void addTo(Assembly assembly, Definition definition) {
        if (model == 3 || model == 6 || model == 8) {
            throw new Refusal("model " + model + " is not supported", "Use model=1, with the kvar that it should give");
        }
        double multiplier = status.equals("fixed") ? -1 : -assembly.settings.generatorMultiplier;
        limitsCurrent = model == 7;
        boolean fixedKvar = model == 4 || model == 5;
        Equipment equipment = add(
                assembly,
                definition,
                Equipment.Role.GENERATION,
                new Complex(kw * multiplier, fixedKvar ? -kvar : kvar * multiplier));
        equipment.ratingKva = statedKva;
        if (fixedKvar) {
            equipment.response = v -> new Complex(outOfRange(v), model == 4 && v > leastPu && v <= mostPu ? 1 : v * v);
        }
        equipment.profile = shape(assembly)
                .map(shape -> shape.profile(hour -> {
                    Complex point = shape.at(hour);
                    return new Complex(
                            shape.actual ? -point.re() : kw * multiplier * point.re(),
                            fixedKvar ? -kvar : shape.actual ? -point.im() : kvar * multiplier * point.im());
                }));
        assembly.feeder.importWarnings.add(
                definition.place,
                definition.name,
                "a generator becomes PV, which can be curtailed",
                "Edit the case if it is something else");
    }
}
