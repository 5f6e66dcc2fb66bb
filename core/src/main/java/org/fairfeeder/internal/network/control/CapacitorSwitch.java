package org.fairfeeder.internal.network.control;

import java.util.List;
import org.fairfeeder.circuit.CapacitorControl;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.ControlKind;
import org.fairfeeder.circuit.FlowSensor;
import org.fairfeeder.circuit.Shunt;

/** The logic of a {@link CapacitorControl}. */
public final class CapacitorSwitch implements Controller {
    /** Each step's position in the circuit's list of shunts. */
    public final List<Integer> shuntIndices;

    private final CapacitorControl control;
    private final double phasesPerPort;
    private final List<Shunt> steps;

    CapacitorSwitch(CapacitorControl control, Circuit circuit) {
        this.control = control;
        List<String> names = circuit.shunts().stream().map(Shunt::name).toList();
        shuntIndices = control.steps().stream().map(names::indexOf).toList();
        steps = shuntIndices.stream().map(circuit.shunts()::get).toList();
        phasesPerPort = circuit.phasesPerPort();
    }

    @Override
    public String name() {
        return control.name();
    }

    @Override
    public ControlKind kind() {
        return ControlKind.CAPACITOR;
    }

    @Override
    public String bus() {
        return steps.get(0).ports().bus();
    }

    @Override
    public int start() {
        return control.closedSteps();
    }

    @Override
    public int lowest() {
        return 0;
    }

    @Override
    public int highest() {
        return control.steps().size();
    }

    @Override
    public boolean usesClock() {
        return control.quantity() == CapacitorControl.Quantity.TIME;
    }

    /** Outside its override voltages, the voltage alone decides. So the quantity cannot undo the override. */
    @Override
    public Move decide(int position, Sensors sensors) {
        double volts = control.voltage()
                .map(sensor -> Picks.value(sensor.pick(), Picks.magnitudesV(sensor, sensors)))
                .orElse(Double.NaN);
        int change = volts < control.minV() ? 1 : volts > control.maxV() ? -1 : byQuantity(position, volts, sensors);
        int next = Math.max(0, Math.min(highest(), position + change));
        return new Move(next, change > 0 ? control.onDelayS() : control.offDelayS(), false);
    }

    private int byQuantity(int position, double volts, Sensors sensors) {
        double on = control.on();
        double off = control.off();
        return switch (control.quantity()) {
            case VOLTAGE -> change(position, volts < on, volts > off);
            case CURRENT -> {
                FlowSensor sensor = control.flow().orElseThrow();
                double[] amps = sensor.conductors().stream()
                        .mapToDouble(each -> sensors.amps(sensor.element(), sensor.terminal(), each)
                                .abs())
                        .toArray();
                double picked = Picks.value(sensor.pick(), amps);
                yield change(position, picked > on, picked < off);
            }
            case KVAR -> {
                double kvar = kva(sensors).im();
                yield change(position, kvar > on, kvar < off);
            }
            case POWER_FACTOR -> {
                Complex kva = kva(sensors);
                double factor = kva.isZero() ? 1 : Math.abs(kva.re()) / kva.abs();
                double lead = kva.im() < 0 ? 1 - factor : factor - 1;
                yield change(position, lead < lead(on) && kva.im() > leastKvar(position, sensors), lead > lead(off));
            }
            case TIME -> {
                double hour = sensors.hour();
                yield (on <= off ? hour >= on && hour < off : hour >= on || hour < off) ? 1 : -1;
            }
        };
    }

    /**
     * A small flow may have a poor power factor, and a step would then overcorrect it. So, as in OpenDSS, an open bank
     * closes only if the flow is more than half of its kvar. A further step needs half of a mean step's kvar.
     */
    private double leastKvar(int position, Sensors sensors) {
        double kvar = 0;
        for (Shunt step : steps) {
            for (int port = 0; port < step.ports().size(); port++) {
                double volts = sensors.volts(step.ports(), port).abs();
                kvar += phasesPerPort
                        * volts
                        * volts
                        * step.siemens().get(port, port).im()
                        / 1000;
            }
        }
        return kvar / 2 / (position == 0 ? 1 : steps.size());
    }

    /** A setting of power factor on a scale that rises from −1, fully lagging, to 1, fully leading. */
    private static double lead(double powerFactor) {
        return powerFactor < 0 ? 1 + powerFactor : powerFactor - 1;
    }

    /** If both conditions hold, an open bank closes and a closed bank opens, as a real one would. */
    private static int change(int position, boolean closes, boolean opens) {
        return opens && position > 0 ? -1 : closes ? 1 : 0;
    }

    private Complex kva(Sensors sensors) {
        FlowSensor sensor = control.flow().orElseThrow();
        return sensors.kva(sensor.element(), sensor.terminal());
    }
}
