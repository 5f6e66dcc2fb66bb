package org.fairfeeder.cli;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.fairfeeder.circuit.ControlKind;
import org.fairfeeder.circuit.ControlPosition.Rest;
import org.fairfeeder.formats.results.ResultFolder;
import org.fairfeeder.result.ControlResult;
import org.fairfeeder.result.Result;
import org.fairfeeder.text.Text;

/** Formats what regulators and capacitors did, and a result's findings, in a few lines however large the case is. */
final class ControlsText {
    private static final int MOST_FINDINGS = 3;

    private ControlsText() {}

    /** Adds a row for each kind of control that the case has, and for each way in which one failed to settle. */
    static void addRows(TextTable table, Result result) {
        addOperations(table, "Taps", of(result, ControlKind.REGULATOR), "regulator");
        addOperations(table, "Capacitors", of(result, ControlKind.CAPACITOR), "bank");
        addUnsettled(table, "At an end stop", result, Rest.END_STOP);
        addUnsettled(table, "Hunting", result, Rest.HUNTING);
    }

    private static void addOperations(TextTable table, String label, List<ControlResult> controls, String noun) {
        if (!controls.isEmpty()) {
            ControlResult busiest = Collections.max(controls, Comparator.comparingInt(ControlResult::operations));
            table.row(
                    label,
                    Text.count(operations(controls), "operation", "operations") + " by "
                            + Text.count(controls.size(), noun, noun + "s")
                            + (controls.size() > 1 && busiest.operations() > 0
                                    ? "; the most is " + busiest.operations() + ", by " + busiest.name()
                                    : ""));
        }
    }

    private static void addUnsettled(TextTable table, String label, Result result, Rest rest) {
        List<ControlResult> controls = unsettled(result, rest);
        if (!controls.isEmpty()) {
            ControlResult longest = Collections.max(controls, Comparator.comparingInt(each -> each.intervals(rest)));
            table.row(
                    label,
                    longest.name() + " in " + Text.count(longest.intervals(rest), "interval", "intervals")
                            + (controls.size() > 1
                                    ? ", and " + Text.count(controls.size() - 1, "other control", "other controls")
                                    : ""));
        }
    }

    /** The first few findings, a paragraph each. */
    static String findings(Result result) {
        List<String> findings = result.findings();
        StringBuilder text = new StringBuilder();
        findings.stream()
                .limit(MOST_FINDINGS)
                .forEach(finding -> text.append(Text.printable(finding)).append("\n\n"));
        if (findings.size() > MOST_FINDINGS) {
            text.append("All " + findings.size() + " findings are in " + ResultFolder.SUMMARY + ".\n\n");
        }
        return text.toString();
    }

    /** The controls of several results side by side, by the results' labels. It is empty if there is nothing to show. */
    static String compared(Map<String, Result> results) {
        if (results.values().stream()
                .allMatch(result ->
                        result.controls().isEmpty() && result.findings().isEmpty())) {
            return "";
        }
        TextTable table = new TextTable("lrrrrr")
                .row("", "Tap", "Capacitor", "Controls at", "Controls")
                .row("", "operations", "operations", "an end stop", "that hunt", "Findings");
        results.forEach((label, result) -> table.row(
                label,
                String.valueOf(operations(of(result, ControlKind.REGULATOR))),
                String.valueOf(operations(of(result, ControlKind.CAPACITOR))),
                String.valueOf(unsettled(result, Rest.END_STOP).size()),
                String.valueOf(unsettled(result, Rest.HUNTING).size()),
                String.valueOf(result.findings().size())));
        boolean found =
                results.values().stream().anyMatch(result -> !result.findings().isEmpty());
        return table + "\n" + (found ? "Each result's findings are in its " + ResultFolder.SUMMARY + ".\n\n" : "");
    }

    private static List<ControlResult> of(Result result, ControlKind kind) {
        return result.controls().stream().filter(each -> each.kind() == kind).toList();
    }

    private static List<ControlResult> unsettled(Result result, Rest rest) {
        return result.controls().stream()
                .filter(each -> each.intervals(rest) > 0)
                .toList();
    }

    private static int operations(List<ControlResult> controls) {
        return controls.stream().mapToInt(ControlResult::operations).sum();
    }
}
