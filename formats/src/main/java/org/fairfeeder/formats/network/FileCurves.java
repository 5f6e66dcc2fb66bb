package org.fairfeeder.formats.network;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.fairfeeder.formats.internal.feeder.Equipment;
import org.fairfeeder.model.CircuitNetwork;
import org.fairfeeder.model.Curves;
import org.fairfeeder.model.VoltVarCurve;
import org.fairfeeder.model.VoltWattCurve;
import org.fairfeeder.model.VoltageLevel;

/** Turns the inverter curves of a network file into the own curves of homes. */
final class FileCurves {
    private final CircuitNetwork network;
    private final VoltageLevels bases;
    private final Map<Curves, Curves> known = new HashMap<>();

    FileCurves(CircuitNetwork network, VoltageLevels bases) {
        this.network = network;
        this.bases = bases;
    }

    /**
     * Returns the curves of a home's PV, if the file gives any. They are referred to the nominal voltage, because the
     * voltage that a home at another level senses is referred in the same way.
     */
    Optional<Curves> of(Premises premises) {
        return premises.generation.stream()
                .filter(each -> each.curves.isPresent())
                .findFirst()
                .map(system -> {
                    Curves given = system.curves.orElseThrow();
                    double baseV = bases.baseV(system.ports.bus());
                    double levelV = network.levelAt(baseV)
                            .map(VoltageLevel::nominalVoltageV)
                            .orElse(baseV);
                    double scale = network.nominalVoltageV() / levelV * toNeutral(system, given);
                    UnaryOperator<List<Double>> referred = volts ->
                            volts.stream().map(corner -> corner * scale).toList();
                    Curves sensed = new Curves(
                            given.name(),
                            new VoltVarCurve(
                                    referred.apply(given.voltVar().voltageV()),
                                    given.voltVar().reactiveFraction(),
                                    given.voltVar().followsPv()),
                            new VoltWattCurve(
                                    referred.apply(given.voltWatt().voltageV()),
                                    given.voltWatt().activeFraction()));
                    String name = given.name().replaceAll("[^A-Za-z0-9_-]", "_") + "-" + (known.size() + 1);
                    return known.computeIfAbsent(
                            sensed, unused -> new Curves(name, sensed.voltVar(), sensed.voltWatt()));
                });
    }

    /**
     * Returns the factor that turns the curves' volts into volts to neutral. For PV between two phases, a reader gives
     * the curves on the voltage across the PV if the file calls it wye, and on that voltage over √3 if the file calls
     * it delta. The middle of a curve is near 1 p.u., so it shows which was used.
     */
    private double toNeutral(Equipment system, Curves given) {
        String bus = system.ports.bus();
        double across = bases.noLoad.acrossV(system.ports) / bases.noLoad.phaseV(bus);
        List<Double> corners = given.voltVar().voltageV().isEmpty()
                ? given.voltWatt().voltageV()
                : given.voltVar().voltageV();
        if (across < 1.5 || corners.isEmpty()) {
            return 1;
        }
        double overNeutral = across > 1.9 ? 2 : Math.sqrt(3);
        return (corners.get(corners.size() / 2) > 0.8 * system.ratedV ? 1 : Math.sqrt(3)) / overNeutral;
    }
}
