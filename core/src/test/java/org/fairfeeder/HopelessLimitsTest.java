package org.fairfeeder;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.fairfeeder.circuit.Bus;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.Ports;
import org.fairfeeder.circuit.Supply;
import org.fairfeeder.model.Battery;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.Network;
import org.fairfeeder.model.Tariff;
import org.fairfeeder.options.Method;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.Result;
import org.fairfeeder.result.Status;
import org.fairfeeder.result.Violation;
import org.fairfeeder.testing.PromiseAssert;
import org.fairfeeder.testing.RandomCases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A limit that is broken with no load ends the search at once, unless homes can bring it back. */
class HopelessLimitsTest {
    /** The source is behind 0.5 Ω a phase, so 1 kW on all three lowers it by 0.65 V. */
    private static Case behindImpedance(double sourceV, double demandKw) {
        Complex ohm = new Complex(0.5, 0);
        Supply supply = new Supply(
                "grid", Ports.wye("a", List.of(1, 2, 3), 0), sourceV, 0, Supply.Sequence.POSITIVE, ohm, ohm, ohm);
        Circuit circuit =
                new Circuit(false, 50, List.of(Bus.of("a", 230)), List.of(supply), List.of(), List.of(), List.of());
        Home home = Home.of("h", "a", 0, demandKw, demandKw, 0).withBattery(Battery.of(10, 3, 1, 2));
        return Case.of(
                "high",
                Network.of(circuit),
                new Horizon(RandomCases.START, Duration.ofHours(1), 4),
                Tariff.flat(0.3, 0.1),
                home);
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void aLimitOutOfReachIsReportedAfterOneRound(Method method) {
        for (Options options : List.of(Options.defaults(), Options.defaults().withTimeLimit(Duration.ZERO))) {
            Result result = FairFeeder.solve(behindImpedance(270, 1), Scenario.F, options.withMethod(method));
            assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
            assertThat(result.search().iterations()).hasSize(1);
            assertThat(result.search().timedOut()).isFalse();
            assertThat(result.violations()).allMatch(Violation::withNoLoad);
            assertThat(result.explanations().get(0)).contains("With no load", "270.00 V", "stopped at once");
            PromiseAssert.assertPromisesHold(result);
        }
    }

    /** The battery must take 1.5 kW while the home uses nothing. */
    @Test
    void aLimitThatBatteriesCanKeepIsSearchedFor() {
        Result result = FairFeeder.solve(behindImpedance(254, 4), Scenario.F);
        assertThat(result.status()).isEqualTo(Status.FEASIBLE);
        assertThat(result.homes().get(0).schedule().batteryKw().get(3)).isGreaterThan(3 * 253 * 0.98 / 0.5 / 1000);
    }
}
