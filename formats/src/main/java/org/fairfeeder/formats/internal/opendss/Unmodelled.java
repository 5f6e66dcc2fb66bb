package org.fairfeeder.formats.internal.opendss;

import java.util.List;
import java.util.stream.Stream;
import org.fairfeeder.formats.internal.Refusal;
import org.jspecify.annotations.Nullable;

/** An object of a class that is not modelled. It is skipped if it cannot change a power flow, and refused if it can. */
final class Unmodelled extends DssObject {
    private static final List<String> PASSIVE = List.of(
            "monitor",
            "energymeter",
            "sensor",
            "fmonitor",
            "spectrum",
            "tcc_curve",
            "growthshape",
            "priceshape",
            "dynamicexp");
    private static final List<String> PROTECTION = List.of("fuse", "relay", "recloser");
    private static final List<String> CONTROLS =
            List.of("storagecontroller", "expcontrol", "gendispatcher", "upfccontrol", "espvlcontrol");
    private static final List<String> ELEMENTS = List.of(
            "isource",
            "fault",
            "autotrans",
            "upfc",
            "vccs",
            "vsconverter",
            "indmach012",
            "windgen",
            "gicline",
            "gicsource",
            "gictransformer",
            "generic5",
            "equivalent");

    static final List<String> CLASSES = Stream.of(PASSIVE, PROTECTION, CONTROLS, ELEMENTS)
            .flatMap(List::stream)
            .toList();

    /** Whether a switch is open; null until a property sets its state. */
    private @Nullable Boolean open;

    /**
     * Whether a class only holds data or takes measurements. OpenDSS creates some such objects itself, so a script may
     * edit one that it never defined.
     */
    static boolean isPassive(String className) {
        return PASSIVE.contains(className);
    }

    @Override
    void set(String property, Value value) {
        if (open == null || !property.equals("normal")) {
            open = value.lower().startsWith("o")
                    || value.lower().contains("open")
                    || value.lower().startsWith("trip");
        }
    }

    /** Refuses a control that a solve would let change the circuit. */
    void requireIdle(String className, Workspace workspace) {
        if (CONTROLS.contains(className) && workspace.controlsAct()) {
            throw new Refusal(
                    "the class " + className + " is not supported",
                    "Add enabled=no to leave it out, or put Set ControlMode=Off before any Solve");
        }
    }

    @Override
    void addTo(Assembly assembly, Definition definition) {
        String className = definition.className;
        requireIdle(className, assembly.workspace);
        if (ELEMENTS.contains(className)) {
            throw new Refusal(
                    "the class " + className + " is not supported",
                    "Model it with supported elements, or add enabled=no to leave it out");
        } else if (PROTECTION.contains(className) && Boolean.TRUE.equals(open)) {
            throw new Refusal("a " + className + " that is open is not supported", "Use the command Open on its line");
        } else if (PROTECTION.contains(className)) {
            warnOfProtection(assembly, definition);
        }
    }

    static void warnOfProtection(Assembly assembly, Definition definition) {
        assembly.workspace.warnings.add(
                definition.place,
                definition.fullName(),
                "protection and switch controls are taken never to operate",
                "Give their lines normamps to keep the current within a rating");
    }
}
