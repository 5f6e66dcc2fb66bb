package org.fairfeeder.formats.internal.opendss;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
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

    /** The supplies whose phases each need a source of their own. */
    private final Set<String> byPhase;

    /** The names of the OpenDSS elements that stand for each supply, transformer and shunt, in the order of writing. */
    private final IdentityHashMap<Object, List<String>> written = new IdentityHashMap<>();

    CircuitScript(Circuit circuit, Set<String> byPhase) {
        this.circuit = circuit;
        this.byPhase = byPhase;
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

    /** Returns the full names of the elements that {@link #write} wrote for a supply, transformer or shunt of the circuit. */
    List<String> elements(Object part) {
        return written.getOrDefault(part, List.of());
    }

    /** Returns the start of the command that defines an element, and notes that it stands for a part of the circuit. */
    String define(Object part, String fullName) {
        written.computeIfAbsent(part, unused -> new ArrayList<>()).add(fullName);
        return "New " + fullName;
    }

    void write(Writer out) throws IOException {
        SafeNames names = new SafeNames();
        written.clear();
        names.fresh("source");
        SupplyScript supplies = new SupplyScript(circuit, this, byPhase);
        for (Supply supply : circuit.supplies()) {
            supplies.write(supply, names, out);
        }
        // An island with no path to earth would make OpenDSS's matrix singular.
        Set<String> cutOff = Set.copyOf(FairFeeder.powerFlow(circuit.withControls(List.of(), List.of()), List.of())
                .map(Snapshot::cutOff)
                .orElse(List.of()));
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
                reactors(shunt, shunt.name(), shunt.ports(), shunt.siemens(), names, out);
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
    static String own(String name) {
        return name.substring(name.indexOf('.') + 1);
    }

    static Complex raised(Complex ohm) {
        return ohm.abs() < LEAST_OHM.re() ? ohm.plus(LEAST_OHM) : ohm;
    }

    static String pair(Complex value) {
        return "[" + Text.plain(value.re()) + " " + Text.plain(value.im()) + "]";
    }

    private void transformer(Transformer transformer, SafeNames names, Writer out) throws IOException {
        List<Winding> windings = transformer.windings();
        Winding secondary = transformer.secondary();
        int coils = spread(secondary.coils().from()).size();
        for (int k = 0; k < coils; k++) {
            int coil = k;
            out.write(define(transformer, "Transformer." + names.fresh(own(transformer.name()) + "_" + (k + 1)))
                    + " phases=1 windings=" + windings.size() + " buses="
                    + each(windings, winding -> coil(winding, coil))
                    + " kvs=" + each(windings, winding -> Text.plain(winding.ratedV() * 1e-3))
                    + " kvas=" + each(windings, winding -> Text.plain(transformer.kva() / coils))
                    + taps(transformer) + leakage(transformer.leakagePu())
                    + " %noloadloss=" + Text.plain(100 * secondary.shuntPu().re()) + " %imag="
                    + Text.plain(-100 * secondary.shuntPu().im()) + " ppm_antifloat="
                    + Text.plain(transformer.leakPpm())
                    + (Double.isFinite(transformer.maxKva())
                            ? " normhkva=" + Text.plain(transformer.maxKva() / coils)
                            : "")
                    + "\n");
        }
        for (Winding winding : windings) {
            reactors(transformer, transformer.name(), winding.coils(), shuntOutside(transformer, winding), names, out);
        }
    }

    /** An OpenDSS transformer has an admittance only on its second winding. Those of the others are written as reactors. */
    private Matrix shuntOutside(Transformer transformer, Winding winding) {
        int coils = spread(winding.coils().from()).size();
        Complex siemens = winding.equals(transformer.secondary())
                ? Complex.ZERO
                : winding.shuntPu().times(1000 * transformer.kva() / coils / (winding.tappedV() * winding.tappedV()));
        return Matrix.diagonal(winding.coils().size(), siemens);
    }

    /** Returns the commands that put a transformer of the circuit on the taps of a moved copy. */
    List<String> edits(Transformer transformer, Transformer moved) {
        Iterator<Complex> ohms = moved.windings().stream()
                .flatMap(winding -> betweenNodes(winding.coils(), shuntOutside(moved, winding)).values().stream())
                .map(Complex::inverse)
                .iterator();
        List<String> edits = new ArrayList<>();
        for (String element : elements(transformer)) {
            edits.add("Edit " + element + (element.startsWith("Reactor") ? " z=" + pair(ohms.next()) : taps(moved)));
        }
        return edits;
    }

    private static String taps(Transformer transformer) {
        return " taps=" + each(transformer.windings(), winding -> Text.plain(winding.tap()));
    }

    private static <T> String each(List<T> items, Function<T, String> text) {
        return items.stream().map(text).collect(Collectors.joining(" ", "[", "]"));
    }

    /** OpenDSS takes a resistance for each winding, and a reactance for each pair. */
    private static String leakage(List<Complex> pairs) {
        if (pairs.size() == 1) {
            return " %loadloss=" + Text.plain(100 * pairs.get(0).re()) + " xhl=" + reactance(pairs.get(0));
        }
        double half = pairs.stream().mapToDouble(Complex::re).sum() / 2;
        return " %rs="
                + each(
                        List.of(2, 1, 0),
                        opposite -> Text.plain(100 * (half - pairs.get(opposite).re()))) + " xhl="
                + reactance(pairs.get(0)) + " xht=" + reactance(pairs.get(1)) + " xlt=" + reactance(pairs.get(2));
    }

    /** OpenDSS takes a reactance of 0 to mean its usual one. */
    private static String reactance(Complex perUnit) {
        return Text.plain(perUnit.im() == 0 ? 1e-6 : 100 * perUnit.im());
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
                    branch,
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

    /** Writes a shunt admittance matrix of a part of the circuit as single-phase reactors. */
    private void reactors(Object part, String name, Ports ports, Matrix siemens, SafeNames names, Writer out)
            throws IOException {
        for (Map.Entry<List<Integer>, Complex> pair :
                betweenNodes(ports, siemens).entrySet()) {
            out.write(define(part, "Reactor." + names.fresh(own(name))) + " phases=1 bus1="
                    + bus(ports.bus(), pair.getKey().subList(0, 1)) + " bus2="
                    + bus(ports.bus(), pair.getKey().subList(1, 2)) + " z="
                    + pair(pair.getValue().inverse()) + "\n");
        }
    }

    /** Any symmetric admittance matrix between ports is equivalent to separate admittances between pairs of their nodes. */
    private Map<List<Integer>, Complex> betweenNodes(Ports ports, Matrix given) {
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
        between.values().removeIf(admittance -> !(admittance.abs() > 1e-12 * siemens.largest()));
        return between;
    }
}
