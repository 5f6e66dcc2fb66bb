package org.fairfeeder.formats.internal.opendss;

import org.fairfeeder.formats.internal.Refusal;

/**
 * An OpenDSS WireData. A resistance or radius that is not given is derived from the first related value that is given.
 */
class WireData extends DssObject {
    /** The geometric mean radius of a solid round wire, over its radius. */
    static final double SOLID = 0.7788;

    private static final double AC_OVER_DC = 1.02;

    double maxA = Double.POSITIVE_INFINITY;

    private double dcOhm = Double.NaN;
    private double acOhm = Double.NaN;
    private double meanRadius = Double.NaN;
    private double radius = Double.NaN;
    private double capacitiveRadius = Double.NaN;

    // The metres in each unit, or 0 for none.
    private double ohmUnit;
    private double meanRadiusUnit;
    private double radiusUnit;

    @Override
    void set(String property, Value value) {
        switch (property) {
            case "rdc" -> dcOhm = value.notNegative();
            case "rac" -> acOhm = value.notNegative();
            case "gmrac" -> meanRadius = value.positive();
            case "radius" -> radius = value.positive();
            case "diam" -> radius = value.positive() / 2;
            case "capradius" -> capacitiveRadius = value.positive();
            case "runits" -> ohmUnit = value.metres();
            case "gmrunits" -> meanRadiusUnit = value.metres();
            case "radunits" -> radiusUnit = value.metres();
            case "normamps" -> maxA = value.number() > 0 ? value.number() : Double.POSITIVE_INFINITY;
            default -> {}
        }
        acOhm = Double.isNaN(acOhm) ? AC_OVER_DC * dcOhm : acOhm;
        dcOhm = Double.isNaN(dcOhm) ? acOhm / AC_OVER_DC : dcOhm;
        meanRadius = Double.isNaN(meanRadius) ? SOLID * radius : meanRadius;
        radius = Double.isNaN(radius) ? meanRadius / SOLID : radius;
        meanRadiusUnit = meanRadiusUnit == 0 ? radiusUnit : meanRadiusUnit;
        radiusUnit = radiusUnit == 0 ? meanRadiusUnit : radiusUnit;
    }

    final double metresOfSize(double size) {
        return size * (radiusUnit == 0 ? 1 : radiusUnit);
    }

    final double metresOfMeanRadius(double size) {
        return size * (meanRadiusUnit == 0 ? 1 : meanRadiusUnit);
    }

    final double ohmPerMetre(double ohm) {
        return ohm * (ohmUnit == 0 ? 1 : 1 / ohmUnit);
    }

    /** This wire at a place, in metres. */
    final LineConstants.Wire at(double x, double height) {
        if (Double.isNaN(acOhm + radius)) {
            throw new Refusal("one of its wires lacks a resistance or a size", "Give that WireData rac and gmrac");
        }
        return new LineConstants.Wire(
                x,
                height,
                ohmPerMetre(acOhm),
                ohmPerMetre(dcOhm),
                metresOfMeanRadius(meanRadius),
                metresOfSize(Double.isNaN(capacitiveRadius) ? radius : capacitiveRadius));
    }
}
