package org.fairfeeder.model;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.fairfeeder.circuit.Supply;
import org.fairfeeder.text.Text;

/** Checks the source voltages of a case against its supplies and its horizon. */
final class SourceCheck {
    /** A voltage further than this share from the network's own is taken to be in the wrong unit. */
    private static final double MOST_CHANGE = 0.5;

    private SourceCheck() {}

    /** Each problem's index is the position of the source voltage in the list. */
    static List<Problem> problems(Network network, Horizon horizon, List<SourceVoltage> voltages) {
        List<Problem> problems = new ArrayList<>();
        List<Supply> supplies = network.asCircuit().circuit().supplies();
        Set<List<Object>> seen = new HashSet<>();
        for (int i = 0; i < voltages.size(); i++) {
            SourceVoltage given = voltages.get(i);
            FieldCheck check = new FieldCheck(problems, Problem.Part.SETTINGS, i);
            String who = "supply " + Text.quoted(given.supply());
            List<Supply> named = supplies.stream()
                    .filter(each -> each.name().equals(given.supply()))
                    .toList();
            if (named.size() != 1) {
                check.fault(
                        "source.supply",
                        "the network has no single " + who,
                        "Name one of its supplies, such as "
                                + Text.quoted(supplies.get(0).name()));
            } else if (given.phase() < 0 || given.phase() > named.get(0).ports().size()) {
                check.fault(
                        "source.phase",
                        who + " has no phase " + given.phase(),
                        "Give from 1 to " + named.get(0).ports().size() + ", or leave it out for all");
            } else if (!seen.add(List.of(given.supply(), given.phase()))) {
                check.fault("source.phase", who + " has two voltages for the same phase", "Keep one");
            } else if (given.voltageV().size() != horizon.count()
                    || given.angleDeg()
                            .filter(angles -> angles.size() != horizon.count())
                            .isPresent()) {
                check.fault(
                        "source.time",
                        who + " does not have a value for each of the " + horizon.count() + " intervals",
                        "Give one for each");
            } else {
                checkValues(check, given, named.get(0), horizon);
            }
        }
        return problems;
    }

    private static void checkValues(FieldCheck check, SourceVoltage given, Supply supply, Horizon horizon) {
        for (int t = 0; t < horizon.count(); t++) {
            double volts = given.voltageV().get(t);
            if (!(Math.abs(volts / supply.voltageV() - 1) <= MOST_CHANGE)) {
                check.fault(
                        "source.voltage_v",
                        "supply " + Text.quoted(supply.name()) + " is at " + Text.plain(volts) + " V at "
                                + horizon.time(t),
                        "Give volts from phase to neutral, near the network's "
                                + Text.plain(Text.significant(supply.voltageV(), 5)));
                return;
            } else if (given.angleDeg().isPresent()
                    && !check.finite("source.angle_deg", given.angleDeg().get().get(t))) {
                return;
            }
        }
    }
}
