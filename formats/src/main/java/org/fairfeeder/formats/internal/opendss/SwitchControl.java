package org.fairfeeder.formats.internal.opendss;

import org.fairfeeder.circuit.Circuit;
import org.jspecify.annotations.Nullable;

/**
 * A SwtControl. Its state opens the switch at once. Its action or its normal state is an order, which is carried out only
 * if controls act and it is not locked.
 */
final class SwitchControl extends Control {
    private int terminal;
    private boolean locked;
    private boolean open;

    /** Whether it has been told to be open; null until a property says. */
    private @Nullable Boolean order;

    @Override
    void set(String property, Value value) {
        switch (property) {
            case "switchedobj" -> target = value.workspace.element(value.text);
            case "switchedterm" -> terminal = value.whole(1, target == null ? 2 : target.object.terminals()) - 1;
            case "lock" -> locked = value.truth();
            case "action", "normal", "state" -> {
                boolean opens = value.lower().startsWith("o");
                if (!locked && (order == null || !property.equals("normal"))) {
                    order = opens;
                }
                if (!locked && property.equals("state")) {
                    move(opens);
                }
            }
            default -> {}
        }
    }

    private void move(boolean opens) {
        if (target != null && opens != open) {
            target.open.get(terminal).set(0, Circuit.MAX_CONDUCTORS, opens);
            open = opens;
        }
    }

    @Override
    String targetProperty() {
        return "switchedobj";
    }

    @Override
    void copied() {
        super.copied();
        open = false;
    }

    @Override
    void actInSolve() {
        if (order != null && !locked) {
            move(order);
        }
    }

    /** Carries out its order, before any line is added to the circuit. */
    @Override
    void addActing(Assembly assembly, Definition definition, Definition moved) {
        actInSolve();
    }

    @Override
    void addTo(Assembly assembly, Definition definition) {
        if (!open && !Boolean.TRUE.equals(order)) {
            Unmodelled.warnOfProtection(assembly, definition);
            return;
        }
        super.addTo(assembly, definition);
        if (order != null && order != open && (locked || !assembly.workspace.controlsAct())) {
            assembly.workspace.warnings.add(
                    definition.place,
                    definition.fullName(),
                    "a switch does not follow its action or normal state, because it is locked or controls are off",
                    "Set its state, before any lock");
        }
    }
}
