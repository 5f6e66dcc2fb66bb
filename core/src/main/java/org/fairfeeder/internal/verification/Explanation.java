package org.fairfeeder.internal.verification;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import org.fairfeeder.circuit.ControlKind;
import org.fairfeeder.circuit.ControlPosition;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.result.ControlResult;
import org.fairfeeder.result.LimitKind;
import org.fairfeeder.result.Reading;
import org.fairfeeder.result.Violation;
import org.fairfeeder.text.Text;

/** Puts a broken limit into words: which, where, when, by how much, and what would help. */
final class Explanation {
    static final String GAVE_UP =
            "The homes cannot correct this, so the search stopped at once. Its batteries and curtailment are only a first guess.";

    private Explanation() {}

    static String ofSource(Reading reading) {
        boolean high = reading.kind() == LimitKind.MAX_VOLTAGE;
        return "The source itself (" + Text.printable(reading.place()) + ") is at " + amount(reading, reading.value())
                + ", "
                + breach(reading) + ". No schedule can change that. " + (high ? "Lower" : "Raise")
                + " source_voltage_v (the transformer's tap), or correct " + (high ? "max" : "min") + "_voltage_v.";
    }

    /** Explains a voltage of a circuit that is outside its limit before any home draws or gives power. */
    static String withNoLoad(Reading reading, double noLoadV) {
        Reading noLoad =
                new Reading(reading.kind(), reading.place(), reading.time(), noLoadV, reading.limit(), reading.site());
        return "With no load at all, " + Text.printable(reading.place()) + " is at " + amount(reading, noLoadV) + ", "
                + breach(noLoad)
                + ". Check the source's voltage, the transformer's tap and connections, and the limit.";
    }

    /** Names each control that hunts, with what that means for the result and what would stop it. */
    static List<String> ofHunting(List<ControlResult> controls, Horizon horizon) {
        return controls.stream()
                .filter(control -> control.intervals(ControlPosition.Rest.HUNTING) > 0)
                .map(control -> "Hunting: " + Text.printable(control.name()) + " never comes to rest in "
                        + Text.count(control.intervals(ControlPosition.Rest.HUNTING), "interval", "intervals")
                        + ", first at "
                        + horizon.time(control.rests().indexOf(ControlPosition.Rest.HUNTING))
                        + ". The limits were checked at only one of the positions between which it moves. "
                        + (control.kind() == ControlKind.REGULATOR
                                ? "Make its band wider than one tap step, and check the controls near it."
                                : "Set its on and off values further apart than the change that one step makes."))
                .toList();
    }

    /**
     * Explains a limit that homes can affect.
     *
     * @param perKw the gradient of the excess with respect to the kW that each home draws
     * @param uncontrolled whether a home takes no orders
     * @param regulator the regulator that sets the voltage there, if one does and it is not at its end stop
     */
    static String of(
            Violation violation,
            double excess,
            double[] perKw,
            double[] gridKw,
            IntPredicate uncontrolled,
            Optional<String> regulator) {
        Reading worst = violation.worst();
        return "At " + worst.time() + ", " + Text.printable(worst.place()) + " is at " + amount(worst, worst.value())
                + ", "
                + breach(worst) + " (broken there in " + Text.count(violation.intervals(), "interval", "intervals")
                + "). What would help: " + relief(worst.kind(), excess, Burden.of(perKw, gridKw, uncontrolled.negate()))
                + control(worst.kind(), excess, Burden.of(perKw, gridKw, uncontrolled)) + upgrade(worst, regulator)
                + ".";
    }

    private static String breach(Reading reading) {
        return amount(reading, reading.excess())
                + (reading.kind() == LimitKind.MIN_VOLTAGE ? " below the " : " above the ")
                + reading.kind().description() + " of " + Text.plain(Text.significant(reading.limit(), 6)) + " "
                + reading.kind().unit();
    }

    private static String amount(Reading reading, double value) {
        return Text.fixed(value, Math.abs(value) < 0.1 ? 3 : 2) + " "
                + reading.kind().unit();
    }

    /**
     * Says how much less the homes that load a limit must import or export for the limit to hold. The estimate is to
     * first order. The text is empty if no such cut is enough.
     */
    private static String relief(LimitKind kind, double excess, Burden burden) {
        if (burden.excess < excess || kind == LimitKind.SOURCE_REACTIVE) {
            return "";
        }
        double share = excess / burden.excess;
        double cutKw = share * Math.abs(burden.kw);
        return "about " + Text.fixed(cutKw, cutKw < 1 ? 2 : 1) + " kW ("
                + Text.fixed(100 * share, share < 0.1 ? 1 : 0) + "%) less "
                + (burden.kw > 0
                        ? "import then, from batteries or by moving demand"
                        : "export then, by curtailing or storing it")
                + "; or ";
    }

    /** Points to the homes that are not controlled, if they cause much of an excess. */
    private static String control(LimitKind kind, double excess, Burden burden) {
        if (burden.excess < excess / 2 || kind == LimitKind.SOURCE_REACTIVE) {
            return "";
        }
        return "control of more homes, because " + Text.count(burden.homes, "home that is", "homes that are")
                + " not controlled " + (burden.kw > 0 ? "import" : "export") + (burden.homes == 1 ? "s " : " ")
                + Text.fixed(Math.abs(burden.kw), 1) + " kW then; or ";
    }

    /** Some of the homes that load a limit: their number, their net power, and the excess that they cause to first order. */
    private record Burden(int homes, double kw, double excess) {
        static Burden of(double[] perKw, double[] gridKw, IntPredicate counted) {
            double largest = Arrays.stream(perKw).map(Math::abs).max().orElse(0);
            Burden sum = new Burden(0, 0, 0);
            for (int h = 0; h < perKw.length; h++) {
                if (counted.test(h) && perKw[h] * gridKw[h] > 0 && Math.abs(perKw[h]) > 0.02 * largest) {
                    sum = new Burden(sum.homes + 1, sum.kw + gridKw[h], sum.excess + perKw[h] * gridKw[h]);
                }
            }
            return sum;
        }
    }

    private static String upgrade(Reading reading, Optional<String> regulator) {
        String by = amount(reading, reading.excess());
        // A regulator would undo any change of the source's voltage.
        UnaryOperator<String> voltage = way -> regulator
                .map(name -> "a voltage about " + by + " " + way + " from " + Text.printable(name)
                        + ", by its target or its line-drop compensation")
                .orElse("a source voltage about " + by + " " + way);
        return switch (reading.kind()) {
            case MIN_VOLTAGE -> voltage.apply("higher") + "; or lines of lower impedance";
            case MAX_VOLTAGE -> voltage.apply("lower") + "; or lines of lower impedance";
            case SOURCE_REACTIVE ->
                "less reactive power from the demand or the inverters; or a limit " + by + " higher";
            case LINE_CURRENT, TRANSFORMER_POWER, SOURCE_IMPORT, SOURCE_EXPORT, HOME_IMPORT ->
                "a rating " + by + " higher";
        };
    }
}
