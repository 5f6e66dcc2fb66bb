package org.fairfeeder.circuit;

import java.util.List;
import java.util.Optional;

/**
 * Switches the steps of a capacitor bank, one at a time. Its position is the number of steps that are closed.
 *
 * @param steps the names of the shunts that are its steps, in the order in which they close
 * @param closedSteps how many are closed at the start. The circuit lists every step, whether it is closed or open
 * @param on the value of the quantity at which a step closes
 * @param off the value at which a step opens
 * @param voltage needed to switch by voltage, and for the voltage override
 * @param flow needed to switch by current, reactive power or power factor
 * @param minV below this voltage a step closes, whatever the quantity says. It is 0 if there is no override
 * @param maxV above this voltage a step opens, whatever the quantity says. It is infinite if there is no override
 * @param onDelayS of the controls that want to move, those with the shortest delay move first
 */
public record CapacitorControl(
        String name,
        List<String> steps,
        int closedSteps,
        Quantity quantity,
        double on,
        double off,
        Optional<VoltageSensor> voltage,
        Optional<FlowSensor> flow,
        double minV,
        double maxV,
        double onDelayS,
        double offDelayS) {
    /** What a control switches by. */
    public enum Quantity {
        /** Volts. A step closes below {@code on}, and opens above {@code off}. */
        VOLTAGE,
        /** Amperes. A step closes above {@code on}, and opens below {@code off}. */
        CURRENT,
        /** The kvar over all phases. A step closes above {@code on}, and opens below {@code off}. */
        KVAR,
        /**
         * The power factor, which is negative when it leads. A step closes when the flow lags more than {@code on}, and
         * opens when it leads more than {@code off}.
         */
        POWER_FACTOR,
        /** The hour of the day. Every step is closed from {@code on} until {@code off}, which may be past midnight. */
        TIME
    }

    /** Checks the values, and copies the list. */
    public CapacitorControl {
        steps = List.copyOf(steps);
        Checks.require(!steps.isEmpty(), name, "it switches nothing", "Name the shunts that are its steps");
        Checks.require(
                closedSteps >= 0 && closedSteps <= steps.size(),
                name,
                "it starts with " + closedSteps + " of its " + steps.size() + " steps closed",
                "Give from 0 to " + steps.size());
        Checks.finite(name, "setting", Math.abs(on) + Math.abs(off));
        Checks.finite(name, "delay", Math.abs(onDelayS) + Math.abs(offDelayS));
        Checks.require(
                minV >= 0 && maxV > minV,
                name,
                "its override voltages are in the wrong order",
                "Give a minimum of 0 or more, and a maximum above it");
        Checks.require(
                voltage.isPresent() || (quantity != Quantity.VOLTAGE && minV == 0 && Double.isInfinite(maxV)),
                name,
                "it acts on a voltage, but does not say where that is measured",
                "Give it a voltage sensor");
        Checks.require(
                flow.isPresent() || quantity == Quantity.VOLTAGE || quantity == Quantity.TIME,
                name,
                "it acts on a flow, but does not say where that is measured",
                "Give it a flow sensor");
    }
}
