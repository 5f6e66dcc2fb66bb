package org.fairfeeder.internal.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.fairfeeder.circuit.Branch;
import org.fairfeeder.circuit.Bus;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.Matrix;
import org.fairfeeder.circuit.Terminal;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.CircuitNetwork;
import org.fairfeeder.testing.RandomCircuits;
import org.junit.jupiter.api.Test;

class InnerVoltagesTest {
    /** Cuts every line into four, and hangs a dead end on the first cut. Only the first three parts have the same kind of impedance. */
    private static Circuit finelyCut(Circuit circuit) {
        List<Bus> buses = new ArrayList<>(circuit.buses());
        List<Branch> branches = new ArrayList<>();
        for (Branch line : circuit.branches()) {
            if (line.to().nodes().contains(0)) {
                branches.add(line);
                continue;
            }
            IntFunction<Terminal> cut = k -> k == 0
                    ? line.from()
                    : k == 4
                            ? line.to()
                            : new Terminal(
                                    "cut " + k + " of " + circuit.branches().indexOf(line),
                                    line.from().nodes());
            IntStream.of(1, 2, 3, 5).forEach(k -> buses.add(Bus.of(cut.apply(k).bus(), 230)));
            for (int k = 0; k < 5; k++) {
                Matrix ohm = line.seriesOhm().map(each -> each.times(0.25));
                branches.add(Branch.of(
                        line.name() + k,
                        cut.apply(k < 4 ? k : 1),
                        cut.apply(k + 1),
                        k == 3 ? ohm.map(each -> each.times(new Complex(1, 2))) : ohm));
            }
        }
        return circuit.withBuses(buses).withBranches(branches);
    }

    @Test
    void theTightestLimitIsThatOfAPlainSearch() {
        for (long seed = 1; seed <= 20; seed++) {
            Case input = RandomCircuits.feasible(seed);
            CircuitNetwork network = input.network().asCircuit();
            Grid grid = Grid.of(
                    network.withCircuit(finelyCut(network.circuit())).withVoltagesV(230, 228, 253), input.homes());
            LimitTable table = grid.layout.table;
            assertThat(Arrays.stream(table.nextOuter).distinct().count())
                    .as("limits that are searched")
                    .isLessThan(table.limits.size() * 3L / 4);
            PowerFlow flow = grid.newPowerFlow();
            Loads loads = Loads.constantPower(grid.homeCount());
            Random random = new Random(seed);
            for (int trial = 0; trial < 20; trial++) {
                Arrays.setAll(loads.netKw, h -> random.nextGaussian());
                Arrays.setAll(loads.demandKvar, h -> random.nextGaussian());
                assertThat(flow.solve(loads, grid.noLoadState(0))).isTrue();
                for (int family = 0; family < grid.familyCount(); family++) {
                    double most = IntStream.range(table.familyStart[family], table.familyStart[family + 1])
                            .mapToDouble(flow::excess)
                            .max()
                            .orElseThrow();
                    assertThat(flow.excess(flow.tightest(family))).isCloseTo(most, within(most > -200 ? 1e-4 : 0.5));
                }
            }
        }
    }
}
