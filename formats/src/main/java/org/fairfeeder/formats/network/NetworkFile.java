package org.fairfeeder.formats.network;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.fairfeeder.FairFeeder;
import org.fairfeeder.circuit.CapacitorControl;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.circuit.FlowFailure;
import org.fairfeeder.circuit.InvalidCircuitException;
import org.fairfeeder.circuit.Snapshot;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.Notice;
import org.fairfeeder.formats.internal.Notices;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.formats.internal.Roll;
import org.fairfeeder.formats.internal.TextFile;
import org.fairfeeder.formats.internal.feeder.Feeder;
import org.fairfeeder.formats.internal.matpower.MatpowerReader;
import org.fairfeeder.formats.internal.opendss.OpenDssReader;
import org.fairfeeder.formats.internal.pandapower.PandapowerReader;
import org.fairfeeder.text.Text;

/** An OpenDSS script, a pandapower network in JSON, or a MATPOWER case. Nothing in a file is ever run. */
public final class NetworkFile {
    /** Which of its two models a pandapower network is read as. The other formats have only one. */
    public enum Model {
        /** Three-phase if it has asymmetric loads or generators in service, and otherwise balanced. */
        AS_WRITTEN,
        BALANCED,
        THREE_PHASE
    }

    /** Whether regulators and capacitor controls act. Inverter controls never act in a power flow of a file. */
    public enum Controls {
        /** They act unless an OpenDSS script turns them off. pandapower's act in a case, but not in a power flow. */
        AS_WRITTEN,
        ON,
        /** Every tap and capacitor stays as it is written. */
        OFF
    }

    private static final long MAX_BYTES = 128L << 20;
    private static final int MOST_BUSES_NAMED = 1000;

    private final Feeder feeder;
    private final Circuit circuit;
    private final Consumer<Notice> warnings;

    private NetworkFile(Feeder feeder, Circuit circuit, Consumer<Notice> warnings) {
        this.feeder = feeder;
        this.circuit = circuit;
        this.warnings = warnings;
    }

    /**
     * Reads a file. One whose name ends in {@code .json}, or whose text starts with a brace, is pandapower's; one that
     * ends in {@code .m} is MATPOWER's; and any other is OpenDSS's.
     *
     * @param warnings hears of what is allowed but may not be what was meant, now and in later calls
     * @throws BadInputException with every problem found
     */
    public static NetworkFile read(Path file, Model model, Consumer<Notice> warnings) throws BadInputException {
        return read(file, model, Controls.AS_WRITTEN, warnings);
    }

    /** As {@link #read(Path, Model, Consumer)}, with a choice of whether the file's controls act. */
    public static NetworkFile read(Path file, Model model, Controls controls, Consumer<Notice> warnings)
            throws BadInputException {
        if (!Files.isRegularFile(file)) {
            throw refused(
                    file,
                    0,
                    Files.exists(file) ? "this is not a file" : "there is no such file",
                    "Name an OpenDSS master file, a pandapower .json or a MATPOWER .m");
        }
        Notices notices = new Notices(List.of(file), warnings);
        String text = Objects.requireNonNullElse(TextFile.read(file, MAX_BYTES, notices), "");
        notices.requireNone();
        String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        Optional<Boolean> act =
                controls == Controls.AS_WRITTEN ? Optional.empty() : Optional.of(controls == Controls.ON);
        Feeder feeder;
        if (name.endsWith(".json") || text.stripLeading().startsWith("{")) {
            feeder = PandapowerReader.read(
                    file,
                    text,
                    model == Model.AS_WRITTEN ? Optional.empty() : Optional.of(model == Model.BALANCED),
                    act,
                    notices);
        } else if (model == (name.endsWith(".m") ? Model.THREE_PHASE : Model.BALANCED)) {
            throw refused(
                    file,
                    0,
                    "only a pandapower network has both a balanced and a three-phase model",
                    "Leave the choice out");
        } else {
            feeder = name.endsWith(".m")
                    ? MatpowerReader.read(file, text, notices)
                    : OpenDssReader.read(file, act, notices);
        }
        notices.requireNone();
        try {
            return new NetworkFile(feeder, feeder.circuit(OptionalDouble.empty()), warnings);
        } catch (InvalidCircuitException invalid) {
            throw refused(file, invalid);
        }
    }

    private static BadInputException refused(Path file, long line, String cause, String remedy) {
        return new BadInputException(List.of(new Notice(file, line, cause, remedy)));
    }

    private static BadInputException refused(Path file, InvalidCircuitException invalid) {
        return refused(file, 1, invalid.located(), invalid.remedy());
    }

    /** Its network, without its loads. */
    public Circuit circuit() {
        return circuit;
    }

    /**
     * Solves one power flow, unless the network cannot carry the loads at any voltage. Buses that are
     * cut off are named in a warning.
     *
     * @param at how far into the loads' shapes; empty for the loads as written
     * @param constantPower whether every load keeps its power at any voltage above half its rated one, whatever its model
     */
    public Optional<Snapshot> powerFlow(Optional<Duration> at, boolean constantPower) throws BadInputException {
        return powerFlow(at, constantPower, failure -> {});
    }

    /** As {@link #powerFlow(Optional, boolean)}. If there is no solution, the listener is told why. */
    public Optional<Snapshot> powerFlow(Optional<Duration> at, boolean constantPower, Consumer<FlowFailure> onFailure)
            throws BadInputException {
        OptionalDouble hour =
                at.isPresent() ? OptionalDouble.of(at.get().toMillis() / 3_600_000.0) : OptionalDouble.empty();
        if (at.isPresent()
                && feeder.supplyVoltageV.isEmpty()
                && feeder.stepped.isEmpty()
                && !switchesByClock()
                && feeder.equipment.stream().allMatch(each -> each.profile.isEmpty())) {
            throw refused(
                    feeder.file,
                    0,
                    "nothing in the file has a shape, so it has no times to choose from",
                    "Leave the time out");
        }
        feeder.flowWarnings.call(warnings);
        try {
            Feeder then = hour.isPresent() && feeder.stepped.isPresent()
                    ? feeder.stepped.get().apply(hour.getAsDouble())
                    : feeder;
            Circuit wired = hour.isPresent() ? then.circuit(hour) : circuit;
            if (at.isEmpty() && switchesByClock()) {
                warnings.accept(new Notice(
                        feeder.file,
                        0,
                        "capacitors that are switched by a clock are taken at midnight",
                        "Give a time to choose another hour"));
            }
            Optional<Snapshot> solved = FairFeeder.powerFlow(
                    feeder.controlsOnlyInCases ? wired.withoutControls() : wired,
                    then.equipment.stream()
                            .map(each -> each.load(hour, constantPower))
                            .toList(),
                    hour.orElse(0) % 24,
                    onFailure);
            solved.map(Snapshot::cutOff)
                    .filter(names -> !names.isEmpty())
                    .ifPresent(names -> warnings.accept(new Notice(
                            feeder.file,
                            0,
                            Text.count(names.size(), "bus is", "buses are") + " cut off from the source, at 0 V: "
                                    + Roll.list(names, MOST_BUSES_NAMED),
                            "Check the open switches and the buses' names")));
            return solved;
        } catch (InvalidCircuitException invalid) {
            throw refused(feeder.file, invalid);
        } catch (Refusal refusal) {
            throw refused(feeder.file, 1, refusal.problem, refusal.remedy);
        }
    }

    private boolean switchesByClock() {
        return circuit.capacitorControls().stream().anyMatch(each -> each.quantity() == CapacitorControl.Quantity.TIME);
    }

    /**
     * Makes a case in which the loads are homes, with their shapes, PV and storage. What the file lacks is generated.
     *
     * @throws BadInputException with everything in the file that a case cannot hold
     */
    public Imported toCase(ImportOptions options) throws BadInputException {
        try {
            return new CaseImport(feeder, circuit, options, warnings).run();
        } catch (InvalidCircuitException invalid) {
            throw refused(feeder.file, invalid);
        } catch (Refusal refusal) {
            throw refused(feeder.file, 1, refusal.problem, refusal.remedy);
        }
    }
}
