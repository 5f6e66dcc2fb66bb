package org.fairfeeder.formats.internal.opendss;

import org.fairfeeder.circuit.Complex;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.formats.internal.feeder.Equipment;

/** An OpenDSS Load. Its power can be given in several forms, and the form that was set last is used. */
final class CustomerLoad extends Converter {
    private enum Form {
        KW_AND_FACTOR,
        KW_AND_KVAR,
        KVA_AND_FACTOR
    }

    private Form form = Form.KW_AND_FACTOR;
    private double kw = 10;
    private double kvar;
    private double kva;
    private double powerFactor = 0.88;
    private boolean factorGiven;
    private boolean kvarOverruled;

    // Properties that set the load's kW by allocation, from a transformer's rating or from billed energy.
    private double transformerKva;
    private double allocation = 0.5;
    private double billedKwh;
    private double billedDays = 30;
    private double peakOverMean = 4;

    /**
     * The impedance from the star point to earth, in ohms. A negative resistance means that there is no such
     * connection.
     */
    private Complex earthingOhm = new Complex(-1, 0);

    private double lowPu = 0.5;
    private double wattsExponent = 1;
    private double varsExponent = 2;
    private double[] zip = {};

    CustomerLoad() {
        leastPu = 0.95;
        mostPu = 1.05;
    }

    @Override
    boolean ratesOnPhases() {
        return true;
    }

    @Override
    void set(String property, Value value) {
        switch (property) {
            case "kw" -> {
                kvarOverruled = form == Form.KW_AND_KVAR && kvarOverruled;
                setKw(value.number());
            }
            case "kvar" -> {
                kvar = value.number();
                form = Form.KW_AND_KVAR;
                factorGiven = false;
                kvarOverruled = true;
            }
            case "kva" -> {
                kva = value.number();
                form = Form.KVA_AND_FACTOR;
            }
            case "pf" -> {
                powerFactor = value.powerFactor();
                factorGiven = true;
            }
            case "xfkva", "allocationfactor", "kwh", "kwhdays", "cfactor" -> allocate(property, value);
            case "rneut" -> earthingOhm = new Complex(value.number(), earthingOhm.im());
            case "xneut" -> earthingOhm = new Complex(earthingOhm.re(), value.number());
            case "vlowpu" -> lowPu = value.notNegative();
            case "cvrwatts" -> wattsExponent = value.number();
            case "cvrvars" -> varsExponent = value.number();
            case "cvrcurve" -> throw value.unsupported("Give cvrwatts and cvrvars");
            case "zipv" -> zip = value.numbers();
            case "yearly", "daily", "duty" -> {
                super.set(property, value);
                actualShape(value).ifPresent(shape -> {
                    kw = shape.peak().re();
                    kvar = shape.peak().im();
                    form = factorGiven ? Form.KW_AND_FACTOR : Form.KW_AND_KVAR;
                });
            }
            default -> super.set(property, value);
        }
    }

    private void setKw(double given) {
        kw = given;
        form = Form.KW_AND_FACTOR;
    }

    private void allocate(String property, Value value) {
        switch (property) {
            case "xfkva" -> transformerKva = value.number();
            case "allocationfactor" -> allocation = value.number();
            case "kwh" -> billedKwh = value.number();
            case "kwhdays" -> billedDays = value.positive();
            default -> peakOverMean = value.number();
        }
        boolean billed = property.startsWith("kwh") || property.equals("cfactor");
        setKw(
                billed
                        ? billedKwh / (24 * billedDays) * peakOverMean
                        : transformerKva > 0 ? transformerKva * allocation * Math.abs(powerFactor) : kw);
    }

    @Override
    void endOfLine() {
        if (form == Form.KW_AND_KVAR) {
            powerFactor = powerFactorOf(kw, kvar, powerFactor);
            kvarOverruled = false;
        } else {
            kw = form == Form.KVA_AND_FACTOR ? kva * Math.abs(powerFactor) : kw;
            kvar = kw * tangent(powerFactor);
        }
    }

    @Override
    void addTo(Assembly assembly, Definition definition) {
        if (model == 8 && zip.length != 7) {
            throw new Refusal("model 8 has " + zip.length + " values of zipv", "Give all seven");
        } else if (kvarOverruled) {
            assembly.workspace.warnings.add(
                    definition.place,
                    definition.fullName(),
                    "kvar comes before kw, so OpenDSS's power factor overrules it",
                    "Give kw first");
        }
        double multiplier = status.equals("variable") ? assembly.settings.loadMultiplier : 1;
        boolean fixedKvar = model == 6 || model == 7;
        Equipment equipment = add(
                assembly,
                definition,
                Equipment.Role.DEMAND,
                new Complex(kw * multiplier, fixedKvar ? kvar : kvar * multiplier));
        equipment.response = perUnit -> perUnit <= lowPu ? both(perUnit * perUnit) : response(perUnit);
        equipment.profile = shape(assembly)
                .map(shape -> shape.profile(hour -> {
                    Complex point = shape.at(hour);
                    double actualKvar = point.im() == 0 && factorGiven ? point.re() * tangent(powerFactor) : point.im();
                    return new Complex(
                            shape.actual ? point.re() : kw * multiplier * point.re(),
                            fixedKvar ? kvar : shape.actual ? actualKvar : kvar * multiplier * point.im());
                }));
        if (!delta && earthingOhm.re() >= 0 && equipment.ports.to().get(0) != 0) {
            assembly.addEarthing(
                    definition.fullName() + " earthing",
                    equipment.ports.bus(),
                    equipment.ports.to().get(0),
                    earthingOhm,
                    this);
            assembly.workspace.warnings.add(
                    definition.place,
                    definition.fullName(),
                    "a load's rneut earths its neutral here, where in OpenDSS its effect depends on the solver's tolerance",
                    "Use a reactor in its place");
        }
        if (model != 1) {
            assembly.feeder.importWarnings.add(
                    definition.place,
                    definition.name,
                    "a home's demand is of constant power, whatever the model of its load",
                    "Expect small differences from the power flow of the file");
        }
    }

    /**
     * Returns the factors on kW and kvar at a per-unit voltage above vlowpu. From vlowpu to vminpu, the current is
     * interpolated linearly between the constant-impedance current and the load model's current at vminpu.
     */
    private Complex response(double v) {
        boolean inRange = v > leastPu && v <= mostPu;
        double along = (v - lowPu) / (leastPu - lowPu);
        double power = v <= leastPu ? v * (lowPu + (1 / leastPu - lowPu) * along) : outOfRange(v);
        double current = v <= leastPu ? v * (lowPu + (1 - lowPu) * along) : v * Math.max(1, v / mostPu);
        return switch (model) {
            case 1 -> both(power);
            case 2 -> both(v * v);
            case 3 -> new Complex(power, inRange ? v * v : power);
            case 4 ->
                inRange ? new Complex(StrictMath.pow(v, wattsExponent), StrictMath.pow(v, varsExponent)) : both(power);
            case 5 -> both(current);
            case 6, 7 -> new Complex(outOfRange(v), inRange && model == 6 ? 1 : v * v);
            default ->
                new Complex(
                                zip[0] * v * v + zip[1] * current + zip[2] * power,
                                zip[3] * v * v + zip[4] * current + zip[5] * power)
                        .times(zip[6] > 0 ? 0.5 + 0.5 * StrictMath.tanh(500 * (v - zip[6])) : 1);
        };
    }
}
