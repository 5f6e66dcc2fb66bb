package org.fairfeeder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.fairfeeder.circuit.Branch;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.Load;
import org.fairfeeder.circuit.Matrix;
import org.fairfeeder.circuit.Ports;
import org.fairfeeder.circuit.Regulator;
import org.fairfeeder.circuit.Snapshot;
import org.fairfeeder.circuit.Terminal;
import org.fairfeeder.circuit.Transformer;
import org.fairfeeder.examples.Examples;
import org.fairfeeder.internal.network.Grid;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Network;
import org.fairfeeder.options.Grouping;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.HomeResult;
import org.fairfeeder.result.Result;
import org.fairfeeder.result.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A generated town of four transformers, which is just large enough for the method that towns use. */
class TownTest {
    private static final Case TOWN = Examples.named("town-130-high", 1, Duration.ofHours(2), 1);
    private static final Options OPTIONS = Options.defaults().withCostOfFairness(false);

    private static Circuit circuit() {
        return TOWN.network().asCircuit().circuit();
    }

    /** Each interval is solved again as one power flow of a circuit that is built with the reported tap. */
    @ParameterizedTest
    @EnumSource(Grouping.class)
    void aScheduleKeepsEveryVoltageLimit(Grouping grouping) {
        Result result = FairFeeder.solve(TOWN, Scenario.F, OPTIONS.withGrouping(grouping));

        assertThat(result.status()).isEqualTo(Status.FEASIBLE);
        assertThat(result.totals().curtailedKwh()).isGreaterThan(50);
        List<Ports> ports = TOWN.network().asCircuit().ports(TOWN.homes());
        double highestV = 0;
        for (int t = 0; t < TOWN.horizon().count(); t++) {
            List<Transformer> tapped = new ArrayList<>(circuit().transformers());
            tapped.set(
                    0,
                    tapped.get(0)
                            .withTap(
                                    1,
                                    Regulator.Taps.TEN_PERCENT.tap(
                                            result.controls().get(0).positions().get(t))));
            List<Load> loads = new ArrayList<>();
            for (HomeResult home : result.homes()) {
                loads.add(Load.of(
                        "home",
                        ports.get(loads.size()),
                        home.schedule().gridKw().get(t),
                        -home.schedule().qKvar().get(t)));
            }
            Circuit held = new Circuit(
                    false,
                    50,
                    circuit().buses(),
                    circuit().supplies(),
                    tapped,
                    circuit().branches(),
                    List.of());
            for (Snapshot.NodeVoltage node :
                    FairFeeder.powerFlow(held, loads).orElseThrow().voltages()) {
                if (node.bus().baseV() == 230) {
                    assertThat(node.volts().abs()).isBetween(215.98, 253.02);
                    highestV = Math.max(highestV, node.volts().abs());
                }
            }
        }
        assertThat(highestV).isGreaterThan(252.9);
    }

    /**
     * Lines of 1 MΩ between the transformers carry nothing, but they join the town into one area. It is then solved with
     * dense rows and exact programs.
     */
    @ParameterizedTest
    @ValueSource(strings = {"D", "F"})
    void itCostsWhatTheMethodForAStreetFinds(String letter) {
        Scenario scenario = letter.equals("D") ? Scenario.D : Scenario.F;
        List<Branch> joined = new ArrayList<>(circuit().branches());
        for (String busbar : List.of("t2", "t3", "t4")) {
            joined.add(Branch.of(
                    "tie " + busbar,
                    Terminal.of("t1", 1),
                    Terminal.of(busbar, 1),
                    Matrix.diagonal(1, new Complex(1e6, 0))));
        }
        Circuit oneArea = new Circuit(
                        false,
                        50,
                        circuit().buses(),
                        circuit().supplies(),
                        circuit().transformers(),
                        joined,
                        List.of())
                .withControls(circuit().regulators(), List.of());
        Case street = TOWN.withNetwork(Network.of(oneArea));
        double demandCost = 0.25
                * 2
                * TOWN.homes().stream()
                        .mapToDouble(home -> home.demandKw().sum())
                        .sum();

        assertThat(Grid.of(TOWN).isTown()).isTrue();
        assertThat(Grid.of(street).isTown()).isFalse();
        assertThat(FairFeeder.solve(TOWN, scenario, OPTIONS).totals().cost())
                .isCloseTo(FairFeeder.solve(street, scenario, OPTIONS).totals().cost(), within(0.004 * demandCost));
    }

    @Test
    void theNumberOfThreadsChangesNothing() {
        Result one = FairFeeder.solve(TOWN, Scenario.G, OPTIONS.withThreads(1));
        Result three = FairFeeder.solve(TOWN, Scenario.G, OPTIONS.withThreads(3));

        assertThat(three.homes()).isEqualTo(one.homes());
        assertThat(three.controls()).isEqualTo(one.controls());
    }

    /** The home has no battery, and its neighbours' batteries cannot make up for its evening demand. */
    @Test
    void aLimitThatCannotBeKeptEndsTheSearchAndIsNamed() {
        List<Home> homes = new ArrayList<>(TOWN.homes());
        homes.set(39, homes.get(39).withDemand(0, 0, 0, 0, 0, 0, 0, 0, 0, 22, 0, 0));

        Result result = FairFeeder.solve(TOWN.withHomes(homes), Scenario.F, OPTIONS);

        assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(result.search().iterations()).hasSizeLessThan(200);
        assertThat(result.explanations().get(0)).contains("T18:00, bus b40", "below the minimum voltage");
        assertThat(result.violations())
                .allSatisfy(violation -> assertThat(violation.intervals()).isEqualTo(1));
    }
}
