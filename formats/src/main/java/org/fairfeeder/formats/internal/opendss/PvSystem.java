package org.fairfeeder.formats.internal.opendss;

import java.util.Optional;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.formats.internal.feeder.Equipment;

/** A PVSystem. */
final class PvSystem extends Inverter {
    double peakKw = 500;
    double capPercent = 100;

    private double irradiance = 1;
    private double celsius = 25;
    private Optional<Definition> byTemperature = Optional.empty();
    private Shapes temperatures = Shapes.NONE;

    PvSystem() {
        super(500, 20);
    }

    @Override
    boolean ratesOnPhases() {
        return true;
    }

    @Override
    void set(String property, Value value) {
        switch (property) {
            case "pmpp" -> peakKw = value.notNegative();
            case "%pmpp" -> capPercent = value.notNegative();
            case "irradiance" -> irradiance = value.notNegative();
            case "temperature" -> celsius = value.number();
            case "p-tcurve" -> byTemperature = value.optionalReference(Kind.XYCURVE);
            case "tyearly", "tdaily", "tduty" -> temperatures = temperatures.with(value, Kind.TSHAPE);
            default -> super.set(property, value);
        }
    }

    /**
     * Returns the kW and kvar drawn at an irradiance multiplier and a panel temperature. The hysteresis between cut-in
     * and cut-out is not modelled. The inverter is on whenever the panels give at least its cut-out power.
     */
    private Complex drawKva(double sunlight, double panelCelsius) {
        double panelKw = irradiance
                * sunlight
                * peakKw
                * byTemperature
                        .map(curve -> curve.as(XyCurve.class).at(panelCelsius))
                        .orElse(1.0);
        boolean on = panelKw >= cutOutPercent / 100 * kva;
        return drawKva(on ? Math.min(panelKw * efficiency(panelKw), peakKw * capPercent / 100) : 0, peakKw, on, false);
    }

    @Override
    void addTo(Assembly assembly, Definition definition) {
        if (kva == 0) {
            return;
        }
        Equipment equipment = add(assembly, definition, Equipment.Role.GENERATION, drawKva(1, celsius));
        Optional<Shape> temperature = temperatures.chosen(assembly.settings);
        equipment.ratingKva = kva;
        equipment.profile = shape(assembly)
                .map(shape -> shape.profile(hour -> drawKva(
                        shape.at(hour).re(),
                        temperature.isPresent() ? temperature.get().at(hour).re() : celsius)));
        assembly.inverters.put(definition, equipment);
    }
}
