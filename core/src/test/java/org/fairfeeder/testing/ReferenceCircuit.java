package org.fairfeeder.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairfeeder.circuit.Branch;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.Ports;
import org.fairfeeder.circuit.Supply;
import org.fairfeeder.circuit.Terminal;
import org.fairfeeder.circuit.Transformer;
import org.fairfeeder.model.Connection;
import org.fairfeeder.model.Home;
import org.ojalgo.matrix.MatrixC128;
import org.ojalgo.scalar.ComplexNumber;

/**
 * Modified nodal analysis of a whole circuit, with every series current an unknown, so that nothing is eliminated and no
 * impedance is inverted. It takes node 4 to be the neutral, and every bus with a base under 600 V to be limited.
 */
public final class ReferenceCircuit implements Oracle {
    private record Stamp(int row, int column, Complex value) {}

    private final Circuit circuit;
    private final List<Home> homes;
    private final Map<String, Integer> unknowns = new HashMap<>();
    private final List<Stamp> stamps = new ArrayList<>();
    private final Complex[][] inverse;
    private final Complex[] resting;
    private Complex[] solution;

    public ReferenceCircuit(Circuit circuit, List<Home> homes) {
        this.circuit = circuit;
        this.homes = homes;
        circuit.branches().forEach(this::add);
        circuit.transformers().forEach(this::add);
        for (Supply supply : circuit.supplies()) {
            for (int k = 0; k < 3; k++) {
                through(index(supply.name(), k), node(supply.ports().bus(), k + 1), -1, 1);
                for (int j = 0; j < 3; j++) {
                    stamp(
                            index(supply.name(), k),
                            index(supply.name(), j),
                            supply.ohm().get(k, j).times(-1));
                }
            }
        }
        int size = unknowns.size();
        MatrixC128.DenseReceiver matrix = MatrixC128.FACTORY.newDenseBuilder(size, size);
        stamps.forEach(
                stamp -> matrix.add(stamp.row, stamp.column, ComplexNumber.of(stamp.value.re(), stamp.value.im())));
        MatrixC128 inverted = matrix.get().invert();
        inverse = new Complex[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                inverse[i][j] = new Complex(
                        inverted.get(i, j).getReal(), inverted.get(i, j).getImaginary());
            }
        }
        resting = Collections.nCopies(size, Complex.ZERO).toArray(new Complex[0]);
        for (Supply supply : circuit.supplies()) {
            for (int k = 0; k < 3; k++) {
                int row = index(supply.name(), k);
                Complex behindV = Complex.polar(supply.voltageV(), supply.angleDeg() - 120 * k);
                Arrays.setAll(resting, i -> resting[i].plus(inverse[i][row].times(behindV)));
            }
        }
        solution = resting;
    }

    private int index(String name, int number) {
        return unknowns.computeIfAbsent(name + "/" + number, unused -> unknowns.size());
    }

    private int node(String bus, int number) {
        return number == 0 ? -1 : index("bus " + bus, number);
    }

    private void stamp(int row, int column, Complex value) {
        if (row >= 0 && column >= 0) {
            stamps.add(new Stamp(row, column, value));
        }
    }

    /** A multiple of a current leaves one node and enters another, and its equation has that multiple of their difference. */
    private void through(int current, int from, int to, double multiple) {
        stamp(from, current, new Complex(multiple, 0));
        stamp(to, current, new Complex(-multiple, 0));
        stamp(current, from, new Complex(multiple, 0));
        stamp(current, to, new Complex(-multiple, 0));
    }

    private void add(Branch branch) {
        for (int k = 0; k < branch.seriesOhm().size(); k++) {
            through(
                    index(branch.name(), k),
                    node(branch.from().bus(), branch.from().nodes().get(k)),
                    node(branch.to().bus(), branch.to().nodes().get(k)),
                    1);
            for (int j = 0; j < branch.seriesOhm().size(); j++) {
                stamp(
                        index(branch.name(), k),
                        index(branch.name(), j),
                        branch.seriesOhm().get(k, j).times(-1));
                for (Terminal end : List.of(branch.from(), branch.to())) {
                    stamp(
                            node(end.bus(), end.nodes().get(k)),
                            node(end.bus(), end.nodes().get(j)),
                            branch.shuntSiemens().get(k, j).times(0.5));
                }
            }
        }
    }

    /** An ideal transformer, with the leakage on its secondary. The no-load admittance and the leak must be zero. */
    private void add(Transformer transformer) {
        Ports high = transformer.primary().coils();
        Ports low = transformer.secondary().coils();
        for (int k = 0; k < 3; k++) {
            int current = index(transformer.name(), k);
            through(
                    current,
                    node(high.bus(), high.from().get(k)),
                    node(high.bus(), high.to().get(k)),
                    turns(transformer));
            through(
                    current,
                    node(low.bus(), low.from().get(k)),
                    node(low.bus(), low.to().get(k)),
                    -1);
            stamp(
                    current,
                    current,
                    transformer
                            .seriesPu()
                            .times(-3 * Math.pow(transformer.secondary().tappedV(), 2) / (1000 * transformer.kva())));
        }
    }

    private static double turns(Transformer transformer) {
        return transformer.secondary().tappedV() / transformer.primary().tappedV();
    }

    private boolean has(String bus, int number) {
        return unknowns.containsKey("bus " + bus + "/" + number);
    }

    private Ports ports(Home home) {
        Connection connection = home.connection();
        List<Integer> phases = connection.phases().isEmpty()
                ? Stream.of(1, 2, 3).filter(phase -> has(home.bus(), phase)).toList()
                : connection.phases();
        return connection.delta()
                ? Ports.delta(home.bus(), phases)
                : Ports.wye(home.bus(), phases, connection.neutral().orElse(has(home.bus(), 4) ? 4 : 0));
    }

    /** The voltage of one node of a bus less that of another. */
    public Complex across(String bus, int from, int to) {
        return solution[node(bus, from)].minus(to == 0 ? Complex.ZERO : solution[node(bus, to)]);
    }

    private Complex across(Ports ports, int k) {
        return across(ports.bus(), ports.from().get(k), ports.to().get(k));
    }

    @Override
    public void solve(double[] kw, double[] kvar) {
        solution = resting;
        for (int steps = 0; steps < 2000; steps++) {
            Complex[] next = resting.clone();
            for (int h = 0; h < kw.length; h++) {
                Ports ports = ports(homes.get(h));
                for (int k = 0; k < ports.size(); k++) {
                    Complex amps = new Complex(kw[h], kvar[h])
                            .times(1000.0 / ports.size())
                            .over(across(ports, k))
                            .conjugate();
                    int from = node(ports.bus(), ports.from().get(k));
                    int to = node(ports.bus(), ports.to().get(k));
                    Arrays.setAll(
                            next,
                            i -> next[i].minus(inverse[i][from]
                                    .minus(to < 0 ? Complex.ZERO : inverse[i][to])
                                    .times(amps)));
                }
            }
            Complex[] last = solution;
            solution = next;
            if (IntStream.range(0, next.length)
                    .allMatch(i -> next[i].minus(last[i]).abs() < 1e-7)) {
                return;
            }
        }
        throw new AssertionError("the reference power flow did not converge");
    }

    @Override
    public double homeVolts(int home) {
        Ports ports = ports(homes.get(home));
        return IntStream.range(0, ports.size())
                        .mapToDouble(k -> across(ports, k).abs())
                        .average()
                        .orElseThrow()
                / (homes.get(home).connection().delta() ? Math.sqrt(3) : 1);
    }

    @Override
    public DoubleStream limitedVolts() {
        Stream<Home> everyBus =
                circuit.buses().stream().filter(bus -> bus.baseV() < 600).map(bus -> Home.of("", bus.name()));
        return Stream.concat(
                        everyBus,
                        homes.stream().filter(home -> !home.connection().delta()))
                .map(this::ports)
                .flatMapToDouble(ports -> IntStream.range(0, ports.size())
                        .mapToDouble(k -> across(ports, k).abs()));
    }

    @Override
    public DoubleStream loadings() {
        return DoubleStream.concat(
                circuit.branches().stream()
                        .flatMapToDouble(branch -> IntStream.range(
                                        0, branch.seriesOhm().size())
                                .mapToDouble(k -> solution[index(branch.name(), k)].abs() / branch.maxA())),
                circuit.transformers().stream()
                        .flatMapToDouble(each -> IntStream.range(0, 3)
                                .mapToDouble(k -> 3e-3
                                        * solution[index(each.name(), k)].abs()
                                        * Math.max(
                                                across(each.secondary().coils(), k)
                                                        .abs(),
                                                turns(each)
                                                        * across(each.primary().coils(), k)
                                                                .abs())
                                        / each.maxKva())));
    }

    private Complex sourceKva() {
        Supply supply = circuit.supplies().get(0);
        return IntStream.range(0, 3)
                .mapToObj(k -> across(supply.ports(), k).times(solution[index(supply.name(), k)].conjugate()))
                .reduce(Complex.ZERO, Complex::plus)
                .times(-1e-3);
    }

    @Override
    public double sourceKw() {
        return sourceKva().re();
    }

    @Override
    public double sourceKvar() {
        return sourceKva().im();
    }
}
