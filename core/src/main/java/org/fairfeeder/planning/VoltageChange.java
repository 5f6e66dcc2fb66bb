package org.fairfeeder.planning;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.circuit.Regulator;
import org.fairfeeder.model.BalancedNetwork;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.CircuitNetwork;
import org.fairfeeder.model.Series;
import org.fairfeeder.model.Source;
import org.fairfeeder.model.SourceVoltage;
import org.fairfeeder.text.Text;

/** A change that raises or lowers the voltage of all the buses behind one place. */
public sealed interface VoltageChange extends Change {
    /** The change in the no-load voltage, as a share of what it was. It is negative if the voltage falls. */
    double share();

    /** The first bus whose voltage changes. */
    String bus();

    @Override
    default RemedyKind kind() {
        return RemedyKind.TAP;
    }

    @Override
    default Optional<String> place() {
        return Optional.of(bus());
    }

    private static String percent(double share) {
        return (share > 0 ? "+" : "") + Text.plain(Text.significant(100 * share, 3)) + "%";
    }

    private static double scaled(double volts, double share) {
        return Text.significant(volts * (1 + share), 12);
    }

    private static Case withCircuit(Case input, UnaryOperator<Circuit> change) {
        CircuitNetwork network = input.network().asCircuit();
        return input.withNetwork(network.withCircuit(change.apply(network.circuit())));
    }

    /**
     * Another tap on a transformer, or on all those of a bank.
     *
     * @param winding the winding whose tap moves, counted from 0
     * @param steps the number of positions by which it moves
     */
    record Tap(List<String> transformers, int winding, double tap, int steps, double share, String bus)
            implements VoltageChange {
        /** Copies the list. */
        public Tap {
            transformers = List.copyOf(transformers);
        }

        @Override
        public String setting() {
            return String.join(" and ", transformers) + " voltage " + percent(share) + " ("
                    + Text.count(steps, "step", "steps") + ", to tap " + Text.plain(Text.significant(tap, 5))
                    + " on winding " + (winding + 1) + ")";
        }

        @Override
        public Case applyTo(Case input) {
            return withCircuit(input, this::applyTo);
        }

        Circuit applyTo(Circuit circuit) {
            return circuit.withTransformers(circuit.transformers().stream()
                    .map(each -> transformers.contains(each.name()) ? each.withTap(winding, tap) : each)
                    .toList());
        }
    }

    /**
     * Another target for a regulator, or for all those of a bank. It applies in both directions of flow.
     *
     * @param targetV the new target of the first regulator, in volts at its sensor
     */
    record SetPoint(List<String> regulators, double targetV, double share, String bus) implements VoltageChange {
        /** Copies the list. */
        public SetPoint {
            regulators = List.copyOf(regulators);
        }

        @Override
        public String setting() {
            return String.join(" and ", regulators) + " set point " + percent(share) + " (to "
                    + Text.plain(Text.significant(targetV, 5)) + " V at its sensor)";
        }

        @Override
        public Case applyTo(Case input) {
            return withCircuit(
                    input,
                    circuit -> circuit.withControls(
                            circuit.regulators().stream()
                                    .map(each -> regulators.contains(each.name()) ? moved(each) : each)
                                    .toList(),
                            circuit.capacitorControls()));
        }

        private Regulator moved(Regulator old) {
            return new Regulator(
                    old.name(),
                    old.transformer(),
                    old.tappedWinding(),
                    old.taps(),
                    old.sensedWinding(),
                    old.sensor(),
                    moved(old.band()),
                    old.reverse()
                            .map(back -> new Regulator.Reverse(back.mode(), back.thresholdKw(), moved(back.band()))),
                    old.maxLocalV(),
                    old.delayS());
        }

        private Regulator.Band moved(Regulator.Band old) {
            return new Regulator.Band(scaled(old.targetV(), share), old.widthV(), old.dropOhm());
        }
    }

    /**
     * Another voltage of every supply, in every interval. It stands for the tap of a transformer that the case does not describe.
     *
     * @param voltageV the new voltage of the first supply
     */
    record AtSource(double voltageV, double share, String bus) implements VoltageChange {
        @Override
        public String setting() {
            return "source voltage " + Text.plain(Text.significant(voltageV, 5)) + " V (" + percent(share) + ")";
        }

        @Override
        public Case applyTo(Case input) {
            Case steady = input.withSourceVoltages(List.of());
            Case changed = steady.network() instanceof BalancedNetwork lines
                    ? steady.withNetwork(moved(lines))
                    : withCircuit(
                            steady,
                            circuit -> circuit.withSupplies(circuit.supplies().stream()
                                    .map(supply -> supply.withVoltageV(scaled(supply.voltageV(), share)))
                                    .toList()));
            return changed.withSourceVoltages(
                    input.sourceVoltages().stream().map(this::moved).toList());
        }

        private BalancedNetwork moved(BalancedNetwork old) {
            Source source = new Source(
                    old.source().bus(),
                    scaled(old.source().voltageV(), share),
                    old.maxImportKw(),
                    old.maxExportKw(),
                    old.maxReactiveKvar());
            return new BalancedNetwork(
                    source, old.nominalVoltageV(), old.minVoltageV(), old.maxVoltageV(), old.lines());
        }

        private SourceVoltage moved(SourceVoltage old) {
            double[] volts = Arrays.stream(old.voltageV().toArray())
                    .map(each -> scaled(each, share))
                    .toArray();
            return new SourceVoltage(old.supply(), old.phase(), Series.of(volts), old.angleDeg());
        }
    }
}
