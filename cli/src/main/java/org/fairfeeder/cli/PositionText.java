package org.fairfeeder.cli;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.circuit.ControlKind;
import org.fairfeeder.circuit.ControlPosition;
import org.fairfeeder.circuit.Snapshot;
import org.fairfeeder.text.Text;

/** Says where the controls of one power flow came to rest. */
final class PositionText {
    private static final int MOST_LISTED = 40;

    private PositionText() {}

    /** Returns a table of the controls, or empty text if there are none. Those that did not settle come first. */
    static String table(Circuit circuit, Snapshot snapshot) {
        if (snapshot.controls().isEmpty()) {
            return "";
        }
        Map<String, String> ranges = new HashMap<>();
        circuit.regulators()
                .forEach(each -> ranges.put(
                        each.name(), each.taps().lowest() + " to " + each.taps().highest()));
        circuit.capacitorControls()
                .forEach(each -> ranges.put(each.name(), "0 to " + each.steps().size()));
        TextTable table = new TextTable("llrrll").row("Control", "Counts", "Start", "Now", "Range", "State");
        snapshot.controls().stream()
                .sorted(Comparator.comparing(control -> control.rest() == ControlPosition.Rest.SETTLED))
                .limit(MOST_LISTED)
                .forEach(control -> table.row(
                        Text.printable(control.name()),
                        control.kind() == ControlKind.REGULATOR ? "taps" : "closed steps",
                        String.valueOf(control.start()),
                        String.valueOf(control.position()),
                        ranges.getOrDefault(control.name(), ""),
                        state(control)));
        int more = snapshot.controls().size() - MOST_LISTED;
        return table + (more > 0 ? "  and " + more + " more. --positions FILE writes them all.\n" : "") + "\n";
    }

    private static String state(ControlPosition control) {
        return switch (control.rest()) {
            case SETTLED -> "settled";
            case END_STOP -> "end stop";
            case HUNTING -> "hunting";
        };
    }

    /** Returns a finding for each control that hunts, or that cannot reach its band. */
    static List<String> findings(Snapshot snapshot) {
        List<String> findings = new ArrayList<>();
        for (ControlPosition control : snapshot.controls()) {
            String name = Text.quoted(control.name());
            if (control.rest() == ControlPosition.Rest.END_STOP) {
                findings.add("End stop: " + name + " can go no further than tap " + control.position()
                        + ", so its voltage is outside its band.");
            } else if (control.rest() == ControlPosition.Rest.HUNTING) {
                findings.add(
                        "Hunting: " + name + " never comes to rest. The voltages are for position " + control.position()
                                + ", which is one of those that it moves between. "
                                + (control.kind() == ControlKind.REGULATOR
                                        ? "Make its band wider than one tap step, and check the controls near it."
                                        : "Set its on and off values further apart than the change that one step makes."));
            }
        }
        return findings;
    }
}
