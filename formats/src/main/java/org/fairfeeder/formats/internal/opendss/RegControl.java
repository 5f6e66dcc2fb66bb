package org.fairfeeder.formats.internal.opendss;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.Ports;
import org.fairfeeder.circuit.Regulator;
import org.fairfeeder.circuit.Terminal;
import org.fairfeeder.circuit.Transformer;
import org.fairfeeder.circuit.VoltageSensor;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.text.Text;

/** A RegControl. Its settings are in volts on the secondary side of its voltage transformer. */
final class RegControl extends Control {
    private static final int MOST_WINDINGS = 3;

    private Map<String, Double> settings = Map.of(
            "vreg",
            120.0,
            "band",
            3.0,
            "revvreg",
            120.0,
            "revband",
            3.0,
            "ctprim",
            300.0,
            "delay",
            15.0,
            "revthreshold",
            100.0);

    /** The properties that are set to yes. */
    private Set<String> flags = Set.of();

    private int sensed;
    private int tapped;
    private int mostAtOnce = 16;
    private double ratio = 60;
    private double remoteRatio = 60;
    private String remoteBus = "";
    private Phases phases = Phases.FIRST;

    @Override
    void set(String property, Value value) {
        switch (property) {
            case "transformer" -> target = value.reference(Kind.TRANSFORMER);
            case "winding" -> {
                sensed = value.whole(1, MOST_WINDINGS) - 1;
                tapped = sensed;
            }
            case "tapwinding" -> tapped = value.whole(1, MOST_WINDINGS) - 1;
            case "ptratio" -> {
                ratio = value.positive();
                remoteRatio = ratio;
            }
            case "remoteptratio" -> remoteRatio = value.positive();
            case "bus" -> remoteBus = value.lower();
            case "ptphase" -> phases = Phases.of(value, "min max");
            case "maxtapchange" -> mostAtOnce = (int) Math.max(0, Math.rint(value.number()));
            case "tapnum" -> setTapNumber(value);
            case "vreg", "band", "ctprim" -> put(property, value.positive());
            case "r", "x", "revvreg", "revband", "revr", "revx", "delay", "vlimit", "revthreshold", "ldc_z", "rev_z" ->
                put(property, value.number());
            case "reversible", "revneutral", "cogen", "idle", "idlereverse", "idleforward" -> {
                Set<String> changed = new HashSet<>(flags);
                changed.remove(property);
                if (value.truth()) {
                    changed.add(property);
                }
                flags = changed;
            }
            default -> {}
        }
    }

    private void put(String property, double number) {
        settings = new HashMap<>(settings);
        settings.put(property, number);
    }

    private double get(String property) {
        return settings.getOrDefault(property, 0.0);
    }

    /** Moves the transformer's tap at once, whether or not controls act. */
    private void setTapNumber(Value value) {
        int number = value.whole(-Regulator.MAX_POSITIONS, Regulator.MAX_POSITIONS);
        if (target == null || tapped >= target.as(TransformerBank.class).windingCount()) {
            throw value.refused("Give its transformer and winding first");
        }
        target.as(TransformerBank.class).setTapNumber(tapped, number);
        target.edits++;
    }

    @Override
    String targetProperty() {
        return "transformer";
    }

    @Override
    boolean isFrozen() {
        return mostAtOnce == 0;
    }

    @Override
    void addActing(Assembly assembly, Definition definition, Definition moved) {
        Transformer transformer =
                assembly.elements().transformer(moved.fullName()).orElse(null);
        if (transformer == null) {
            return;
        } else if (Math.max(sensed, tapped) >= transformer.windings().size()) {
            throw new Refusal(
                    Text.quoted(moved.fullName()) + " has no winding " + (Math.max(sensed, tapped) + 1),
                    "Correct winding or tapwinding");
        }
        boolean local = remoteBus.isEmpty();
        if (local && get("ldc_z") > 0) {
            throw new Refusal("ldc_z is not supported", "Give its line-drop compensation as R and X");
        } else if (flags.stream().anyMatch(flag -> flag.startsWith("idle"))) {
            throw new Refusal("idle, idlereverse and idleforward are not supported", "Set them to no");
        }
        TransformerBank bank = moved.as(TransformerBank.class);
        Ports coils = transformer.windings().get(sensed).coils();
        assembly.claim(moved.fullName() + " winding " + (tapped + 1), definition);
        assembly.feeder.regulators.add(new Regulator(
                definition.fullName(),
                transformer.name(),
                tapped,
                bank.taps(tapped, mostAtOnce),
                sensed,
                local ? phases.sensor(coils) : remoteSensor(assembly, bank),
                local ? band("", coils) : Regulator.Band.of(get("vreg") * remoteRatio, get("band") * remoteRatio),
                local ? reverse(coils) : Optional.empty(),
                get("vlimit") > 0 ? get("vlimit") * ratio : Double.POSITIVE_INFINITY,
                get("delay")));
    }

    /** A remote bus is measured at its first node: to earth for a wye winding, and to its second node for a delta. */
    private VoltageSensor remoteSensor(Assembly assembly, TransformerBank bank) {
        Terminal terminal = assembly.existingTerminal(remoteBus, 1, 2);
        return VoltageSensor.across(
                terminal.bus(),
                terminal.nodes().get(0),
                bank.isDelta(sensed) ? terminal.nodes().get(1) : 0);
    }

    /** R and X are the volts that the compensator subtracts at the current transformer's rated current. That transformer is on
     * the line, whose current a three-phase delta makes √3 times a coil's, and 30 degrees from it. */
    private Regulator.Band band(String prefix, Ports coils) {
        int before = coils.size() == 3 ? coils.to().indexOf(coils.from().get(0)) : -1;
        Complex linePerCoil = before < 0 ? Complex.ONE : Complex.ONE.minus(Complex.polar(1, -120.0 * before));
        return new Regulator.Band(
                get(prefix + "vreg") * ratio,
                get(prefix + "band") * ratio,
                new Complex(get(prefix + "r"), get(prefix + "x"))
                        .times(ratio / get("ctprim"))
                        .times(linePerCoil));
    }

    private Optional<Regulator.Reverse> reverse(Ports coils) {
        if (!flags.contains("reversible") && !flags.contains("cogen")) {
            return Optional.empty();
        }
        Regulator.Reverse.Mode mode = flags.contains("revneutral")
                ? Regulator.Reverse.Mode.NEUTRAL
                : flags.contains("cogen") ? Regulator.Reverse.Mode.SAME_SIDE : Regulator.Reverse.Mode.OTHER_SIDE;
        return Optional.of(new Regulator.Reverse(mode, get("revthreshold"), band("rev", coils)));
    }
}
