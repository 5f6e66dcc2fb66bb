package org.fairfeeder.formats.internal.opendss;

import java.io.IOException;
import java.io.Writer;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairfeeder.FairFeeder;
import org.fairfeeder.circuit.Branch;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.Matrix;
import org.fairfeeder.circuit.Ports;
import org.fairfeeder.circuit.Shunt;
import org.fairfeeder.circuit.Snapshot;
import org.fairfeeder.circuit.Supply;
import org.fairfeeder.circuit.Terminal;
import org.fairfeeder.circuit.Transformer;
import org.fairfeeder.circuit.Winding;
import org.fairfeeder.text.Text;

/**
 * Writes a circuit as OpenDSS elements that leave nothing to a default: lines by their matrices, transformers as
 * single-phase units, and shunts as reactors. A balanced circuit is written out on three phases.
 */
final class CircuitScript {
    /** OpenDSS cannot invert an impedance of zero. */
    private static final Complex LEAST_OHM = new Complex(1e-7, 0);

    private final Circuit circuit;
    private final SafeNames buses = new SafeNames();

    CircuitScript(Circuit circuit) {
        this.circuit = circuit;
        circuit.buses().forEach(bus -> buses.of(bus.name()));
    }

    /**
     * Returns the nodes to write. In a balanced circuit, the single node is expanded to three phases. Otherwise the
     * nodes are unchanged.
     */
    List<Integer> spread(List<Integer> nodes) {
        return circuit.balanced() ? List.of(nodes.get(0), 2 * nodes.get(0), 3 * nodes.get(0)) : nodes;
    }

    private Matrix spread(Matrix matrix) {
        return circuit.balanced() ? Matrix.diagonal(3, matrix.get(0, 0)) : matrix;
    }

    String bus(String name, List<Integer> nodes) {
        return buses.of(name) + nodes.stream().map(node -> "." + node).collect(Collectors.joining());
    }

    void write(Writer out) throws IOException {
        SafeNames names = new SafeNames();
        names.fresh("source");
        for (int i = 0; i < circuit.supplies().size(); i++) {
            out.write((i == 0
                            ? "New Circuit.replay"
                            : "New Vsource."
                                    + names.fresh(own(circuit.supplies().get(i).name())))
                    + supply(circuit.supplies().get(i)) + "\n");
        }
        // An island with no path to earth would make OpenDSS's matrix singular.
        Set<String> cutOff = Set.copyOf(
                FairFeeder.powerFlow(circuit, List.of()).map(Snapshot::cutOff).orElse(List.of()));
        for (Transformer transformer : circuit.transformers()) {
            if (!cutOff.contains(transformer.primary().coils().bus())) {
                transformer(transformer, names, out);
            }
        }
        for (Branch branch : circuit.branches()) {
            if (!cutOff.contains(branch.from().bus())
                    || !cutOff.contains(branch.to().bus())) {
                branch(branch, names, out);
            }
        }
        for (Shunt shunt : circuit.shunts()) {
            if (!cutOff.contains(shunt.ports().bus())) {
                reactors(shunt.name(), shunt.ports(), shunt.siemens(), names, out);
            }
        }
        out.write("Set VoltageBases=["
                + circuit.buses().stream()
                        .filter(bus -> bus.baseV() > 0)
                        .map(bus -> Text.fixed(bus.baseV() * Math.sqrt(3) / 1000, 6))
                        .distinct()
                        .collect(Collectors.joining(" "))
                + "]\nCalcVoltageBases\n");
    }

    /** A name without the class that it had in OpenDSS. */
    private static String own(String name) {
        return name.substring(name.indexOf('.') + 1);
    }

    private String supply(Supply supply) {
        List<Integer> from = spread(supply.ports().from());
        int phases = from.size();
        List<Complex> ohms = supply.ports().size() == 1
                ? Collections.nCopies(3, supply.ohm().get(0, 0))
                : List.of(supply.positiveOhm(), supply.negativeOhm(), supply.zeroOhm());
        return " phases=" + phases + " bus1=" + bus(supply.ports().bus(), from) + " bus2="
                + bus(supply.ports().bus(), spread(supply.ports().to()))
                + " basekv=" + Text.plain(supply.voltageV() * (phases == 1 ? 1 : 2 * Math.sin(Math.PI / phases)) / 1000)
                + " pu=1 angle=" + Text.plain(supply.angleDeg())
                + " sequence="
                + (circuit.balanced() ? "positive" : supply.sequence().name().toLowerCase(Locale.ROOT))
                + " z1=" + pair(raised(ohms.get(0))) + " z2=" + pair(raised(ohms.get(1))) + " z0="
                + pair(raised(ohms.get(2)));
    }

    private static Complex raised(Complex ohm) {
        return ohm.abs() < LEAST_OHM.re() ? ohm.plus(LEAST_OHM) : ohm;
    }

    private static String pair(Complex value) {
        return "[" + Text.plain(value.re()) + " " + Text.plain(value.im()) + "]";
    }

    private void transformer(Transformer transformer, SafeNames names, Writer out) throws IOException {
        Winding primary = transformer.primary();
        Winding secondary = transformer.secondary();
        int coils = spread(primary.coils().from()).size();
        String kva = Text.plain(transformer.kva() / coils);
        for (int k = 0; k < coils; k++) {
            // OpenDSS takes a reactance of 0 to mean its usual 7%.
            out.write("New Transformer." + names.fresh(own(transformer.name()) + "_" + (k + 1))
                    + " phases=1 windings=2 buses=[" + coil(primary, k) + " " + coil(secondary, k) + "]"
                    + " kvs=" + pair(new Complex(primary.ratedV(), secondary.ratedV()).times(1e-3)) + " kvas=[" + kva
                    + " " + kva + "] taps=" + pair(new Complex(primary.tap(), secondary.tap()))
                    + " %loadloss=" + Text.plain(100 * transformer.seriesPu().re()) + " xhl="
                    + Text.plain(
                            transformer.seriesPu().im() == 0
                                    ? 1e-6
                                    : 100 * transformer.seriesPu().im())
                    + " %noloadloss=" + Text.plain(100 * secondary.shuntPu().re()) + " %imag="
                    + Text.plain(-100 * secondary.shuntPu().im()) + " ppm_antifloat="
                    + Text.plain(transformer.leakPpm())
                    + (Double.isFinite(transformer.maxKva())
                            ? " normhkva=" + Text.plain(transformer.maxKva() / coils)
                            : "")
                    + "\n");
        }
        Complex siemens =
                primary.shuntPu().times(1000 * transformer.kva() / coils / (primary.tappedV() * primary.tappedV()));
        reactors(
                transformer.name(),
                primary.coils(),
                Matrix.diagonal(primary.coils().size(), siemens),
                names,
                out);
    }

    private String coil(Winding winding, int k) {
        return bus(
                winding.coils().bus(),
                List.of(
                        spread(winding.coils().from()).get(k),
                        spread(winding.coils().to()).get(k)));
    }

    private void branch(Branch branch, SafeNames names, Writer out) throws IOException {
        Matrix series = spread(branch.seriesOhm());
        Matrix ohm = Matrix.of(
                series.size(), (row, column) -> row == column ? raised(series.get(row, row)) : series.get(row, column));
        out.write("New Line." + names.fresh(own(branch.name())) + " phases=" + ohm.size() + " bus1="
                + bus(branch.from().bus(), spread(branch.from().nodes())) + " bus2="
                + bus(branch.to().bus(), spread(branch.to().nodes()))
                + " length=1 rmatrix=" + triangle(ohm, Complex::re) + " xmatrix=" + triangle(ohm, Complex::im)
                + " cmatrix="
                + triangle(
                        spread(branch.shuntSiemens()),
                        siemens -> 1e9 * siemens.im() / (2 * Math.PI * circuit.frequencyHz()))
                + (Double.isFinite(branch.maxA()) ? " normamps=" + Text.plain(branch.maxA()) : "") + "\n");
        for (Terminal end : List.of(branch.from(), branch.to())) {
            reactors(
                    branch.name(),
                    Ports.wye(end.bus(), end.nodes(), 0),
                    branch.shuntSiemens().map(siemens -> new Complex(siemens.re() / 2, 0)),
                    names,
                    out);
        }
    }

    private static String triangle(Matrix matrix, ToDoubleFunction<Complex> part) {
        return IntStream.range(0, matrix.size())
                .mapToObj(row -> IntStream.rangeClosed(0, row)
                        .mapToObj(column -> Text.plain(part.applyAsDouble(matrix.get(row, column))))
                        .collect(Collectors.joining(" ")))
                .collect(Collectors.joining(" | ", "[", "]"));
    }

    /**
     * Writes a shunt admittance matrix as single-phase reactors. Any symmetric admittance matrix between ports is
     * equivalent to separate admittances between pairs of their nodes.
     */
    private void reactors(String name, Ports ports, Matrix given, SafeNames names, Writer out) throws IOException {
        Matrix siemens = spread(given);
        List<List<Integer>> ends = List.of(spread(ports.from()), spread(ports.to()));
        Map<List<Integer>, Complex> between = new LinkedHashMap<>();
        for (int i = 0; i < 2 * siemens.size(); i++) {
            for (int j = 0; j < 2 * siemens.size(); j++) {
                int one = ends.get(i % 2).get(i / 2);
                int other = ends.get(j % 2).get(j / 2);
                if (one > other) {
                    between.merge(
                            List.of(one, other),
                            siemens.get(i / 2, j / 2).times(i % 2 == j % 2 ? -1 : 1),
                            Complex::plus);
                }
            }
        }
        for (Map.Entry<List<Integer>, Complex> pair : between.entrySet()) {
            if (pair.getValue().abs() > 1e-12 * siemens.largest()) {
                out.write("New Reactor." + names.fresh(own(name)) + " phases=1 bus1="
                        + bus(ports.bus(), pair.getKey().subList(0, 1)) + " bus2="
                        + bus(ports.bus(), pair.getKey().subList(1, 2)) + " z="
                        + pair(pair.getValue().inverse()) + "\n");
            }
        }
    }
}
