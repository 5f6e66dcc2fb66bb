package org.fairfeeder.formats.internal.opendss;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.fairfeeder.circuit.CapacitorControl;
import org.fairfeeder.circuit.FlowSensor;
import org.fairfeeder.circuit.Ports;
import org.fairfeeder.circuit.Shunt;
import org.fairfeeder.circuit.Terminal;
import org.fairfeeder.circuit.VoltageSensor;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.text.Text;
import org.jspecify.annotations.Nullable;

/** A CapControl. Its voltages and currents are on the secondary side of its instrument transformers. */
final class CapControl extends Control {
    private static final double USUAL_LEAST_PERCENT = 50;

    private String type = "current";
    private @Nullable Definition monitored;
    private int terminal;
    private double voltageRatio = 60;
    private double currentRatio = 60;
    private double on = 300;
    private double off = 200;

    // OpenDSS keeps these apart, and takes them only from settings that come after the type.
    private double onFactor = 0.95;
    private double offFactor = -0.95;

    private double leastPercent = USUAL_LEAST_PERCENT;
    private double onDelayS = 15;
    private double offDelayS = 15;
    private boolean overrides;
    private double minV = 115;
    private double maxV = 126;
    private String overrideBus = "";
    private Phases voltagePhases = Phases.FIRST;
    private Phases currentPhases = Phases.FIRST;

    @Override
    void set(String property, Value value) {
        switch (property) {
            case "capacitor" -> target = value.reference(Kind.CAPACITOR);
            case "element" -> monitored = value.workspace.element(value.text);
            case "terminal" -> terminal = value.whole(1, 3) - 1;
            case "type" -> {
                type = value.lower().equals("pf")
                        ? "powerfactor"
                        : value.choice("current voltage kvar time powerfactor follow");
                onFactor = 0.95;
                offFactor = -0.95;
                if (type.equals("follow")) {
                    throw value.unsupported("Use current, voltage, kvar, pf or time");
                }
            }
            case "ptratio" -> voltageRatio = value.positive();
            case "ctratio" -> currentRatio = value.positive();
            case "onsetting" -> {
                on = value.number();
                onFactor = type.equals("powerfactor") ? value.powerFactor() : onFactor;
            }
            case "offsetting" -> {
                off = value.number();
                offFactor = type.equals("powerfactor") ? value.powerFactor() : offFactor;
            }
            case "delay" -> onDelayS = value.number();
            case "delayoff" -> offDelayS = value.number();
            case "voltoverride" -> overrides = value.truth();
            case "vmin" -> minV = value.notNegative();
            case "vmax" -> maxV = value.notNegative();
            case "pctminkvar" -> leastPercent = value.number();
            case "vbus" -> overrideBus = value.lower();
            case "ptphase" -> voltagePhases = Phases.of(value, "avg min max");
            case "ctphase" -> currentPhases = Phases.of(value, "avg min max");
            case "usermodel" -> {
                if (!value.text.isEmpty()) {
                    throw value.unsupported("Use one of the built-in types");
                }
            }
            default -> {}
        }
    }

    @Override
    String targetProperty() {
        return "capacitor";
    }

    @Override
    void addActing(Assembly assembly, Definition definition, Definition moved) {
        CapacitorControl.Quantity quantity = type.equals("powerfactor")
                ? CapacitorControl.Quantity.POWER_FACTOR
                : CapacitorControl.Quantity.valueOf(type.toUpperCase(Locale.ROOT));
        boolean byVoltage = quantity == CapacitorControl.Quantity.VOLTAGE;
        boolean byFlow = !byVoltage && quantity != CapacitorControl.Quantity.TIME;
        boolean overridden = overrides && !byVoltage;
        Capacitor bank = moved.as(Capacitor.class);
        Definition watched = monitored == null && quantity == CapacitorControl.Quantity.TIME ? moved : monitored;
        if (watched == null) {
            throw new Refusal(
                    "it has no element", "Name the line or transformer that it measures, as in element=Line.a");
        } else if (watched.faulty) {
            return;
        }
        Optional<VoltageSensor> voltage = byVoltage || overridden
                ? Optional.of(voltageSensor(assembly, watched, bank, overridden))
                : Optional.empty();
        Optional<FlowSensor> flow = byFlow ? Optional.of(flowSensor(assembly, watched, bank)) : Optional.empty();
        assembly.claim(moved.fullName(), definition);
        Capacitor.Steps steps = bank.steps(assembly, moved);
        double scale = byVoltage ? voltageRatio : quantity == CapacitorControl.Quantity.CURRENT ? currentRatio : 1;
        boolean byFactor = quantity == CapacitorControl.Quantity.POWER_FACTOR;
        assembly.feeder.capacitorControls.add(new CapacitorControl(
                definition.fullName(),
                steps.shunts().stream().map(Shunt::name).toList(),
                steps.closed(),
                quantity,
                byFactor ? onFactor : on * scale,
                byFactor ? offFactor : off * scale,
                voltage,
                flow,
                overridden ? minV * voltageRatio : 0,
                overridden ? maxV * voltageRatio : Double.POSITIVE_INFINITY,
                onDelayS,
                offDelayS));
        if (byFactor && leastPercent != USUAL_LEAST_PERCENT) {
            assembly.workspace.warnings.add(
                    definition.place,
                    definition.fullName(),
                    "pctminkvar is taken to be " + Text.plain(USUAL_LEAST_PERCENT),
                    "Use type=kvar to set the flow at which the bank closes");
        }
        assembly.switchBank(moved.fullName(), steps.shunts());
    }

    /** One phase is measured as the bank is connected. A figure over all phases is always from phase to earth. */
    private VoltageSensor voltageSensor(Assembly assembly, Definition watched, Capacitor bank, boolean overridden) {
        Terminal at = overridden && !overrideBus.isEmpty()
                ? assembly.existingTerminal(overrideBus, bank.phases, bank.phases)
                : watched.object instanceof Capacitor own
                        ? assembly.terminal(own, 0, own.phases, own.phases)
                        : watched.object instanceof Converter load
                                ? assembly.terminal(load, 0, load.phases, load.phases)
                                : assembly.elements().terminal(watched.fullName(), terminal);
        boolean between =
                bank.isDelta() && voltagePhases.number() > 0 && at.nodes().size() > 1;
        List<Integer> next =
                new ArrayList<>(at.nodes().subList(0, Math.min(3, at.nodes().size())));
        Collections.rotate(next, -1);
        return voltagePhases.sensor(
                between
                        ? new Ports(at.bus(), at.nodes().subList(0, next.size()), next)
                        : Ports.wye(at.bus(), at.nodes(), 0));
    }

    private FlowSensor flowSensor(Assembly assembly, Definition watched, Capacitor bank) {
        if (!List.of(Kind.LINE, Kind.TRANSFORMER, Kind.REACTOR).contains(watched.kind)) {
            throw new Refusal(
                    "measuring the flow into a " + watched.className + " is not supported",
                    "Name a line, reactor or transformer as its element");
        }
        int conductors = assembly.elements()
                .terminal(watched.fullName(), terminal)
                .nodes()
                .size();
        return new FlowSensor(
                watched.fullName(),
                terminal,
                currentPhases.among(Math.min(conductors, bank.phases)),
                currentPhases.pick());
    }
}
