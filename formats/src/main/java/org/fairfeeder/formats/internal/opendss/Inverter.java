package org.fairfeeder.formats.internal.opendss;

import java.util.Optional;
import org.fairfeeder.circuit.Complex;

/** What PV and storage share: an inverter with a rating, an efficiency, and a way to choose its reactive power. */
abstract class Inverter extends Converter {
    double kva;
    double cutInPercent;
    double cutOutPercent;

    private double powerFactor = 1;

    /** The stated reactive power, in kvar; NaN while the power factor sets the reactive power. */
    private double statedKvar = Double.NaN;

    /** The default limit on reactive power, in kvar. Only the property kva changes this limit. */
    private double usualKvar;

    // NaN unless they are given.
    private double mostInjectedKvar = Double.NaN;
    private double mostAbsorbedKvar = Double.NaN;

    private double noVarsPercent;
    private double fullVarsPercent;
    private boolean wattsFirst;
    private boolean factorFirst;
    private boolean varsNeedPower;
    private Optional<Definition> efficiency = Optional.empty();

    Inverter(double kva, double cutPercent) {
        this.kva = kva;
        usualKvar = kva;
        cutInPercent = cutPercent;
        cutOutPercent = cutPercent;
    }

    @Override
    void set(String property, Value value) {
        switch (property) {
            case "kva" -> {
                kva = value.notNegative();
                usualKvar = kva;
            }
            case "pf" -> {
                powerFactor = value.powerFactor();
                statedKvar = Double.NaN;
            }
            case "kvar" -> statedKvar = value.number();
            case "%cutin" -> cutInPercent = value.number();
            case "%cutout" -> cutOutPercent = value.number();
            case "effcurve" -> efficiency = value.optionalReference(Kind.XYCURVE);
            case "kvarmax" -> mostInjectedKvar = Math.abs(value.number());
            case "kvarmaxabs" -> mostAbsorbedKvar = Math.abs(value.number());
            case "%pminnovars" -> noVarsPercent = value.number();
            case "%pminkvarmax" -> fullVarsPercent = value.number();
            case "wattpriority" -> wattsFirst = value.truth();
            case "pfpriority" -> factorFirst = value.truth();
            case "varfollowinverter" -> varsNeedPower = value.truth();
            case "model" -> model = value.whole(1, 2);
            case "controlmode" -> {
                if (!value.lower().equals("gfl")) {
                    throw value.unsupported("Use GFL; an inverter cannot form the grid");
                }
            }
            default -> super.set(property, value);
        }
    }

    final double efficiency(double kw) {
        return efficiency.map(curve -> curve.as(XyCurve.class).at(kw / kva)).orElse(1.0);
    }

    /** Whether it gives no reactive power without active power. */
    final boolean varsFollowPower() {
        return varsNeedPower || noVarsPercent > 0 || fullVarsPercent > 0;
    }

    /** The most reactive power in one direction. */
    final double mostKvar(boolean injected) {
        double most = Double.isNaN(mostInjectedKvar) ? usualKvar : mostInjectedKvar;
        return injected || Double.isNaN(mostAbsorbedKvar) ? most : mostAbsorbedKvar;
    }

    /**
     * Returns the kW and kvar that the inverter draws when it is asked to deliver {@code wantedKw}. Delivered power is
     * negative.
     *
     * @param idling whether the element is idle storage, whose reactive power is not reduced at low active power
     */
    final Complex drawKva(double wantedKw, double ratedKw, boolean on, boolean idling) {
        double kvar = Double.isNaN(statedKvar) ? wantedKw * tangent(powerFactor) : statedKvar;
        double percent = 100 * Math.abs(wantedKw) / ratedKw;
        double ramp = percent < noVarsPercent ? 0 : percent < fullVarsPercent ? percent / fullVarsPercent : 1;
        double share = !on && varsNeedPower ? 0 : idling ? 1 : ramp;
        double limitedKvar = Math.copySign(Math.min(Math.abs(kvar), share * mostKvar(kvar > 0)), kvar);
        double kw = factorFirst && kvar != 0 && share == 1 && !idling ? wantedKw * limitedKvar / kvar : wantedKw;
        Complex given = new Complex(kw, limitedKvar);
        if (given.abs() > kva) {
            double keptKw = Math.min(Math.abs(kw), kva);
            double keptKvar = Math.min(Math.abs(limitedKvar), kva);
            given = factorFirst
                    ? given.times(kva / given.abs())
                    : new Complex(
                            Math.copySign(wattsFirst ? keptKw : Math.sqrt(kva * kva - keptKvar * keptKvar), kw),
                            Math.copySign(wattsFirst ? Math.sqrt(kva * kva - keptKw * keptKw) : keptKvar, kvar));
        }
        return given.times(-1);
    }
}
