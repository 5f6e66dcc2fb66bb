package org.fairfeeder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import org.fairfeeder.examples.Examples;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Curves;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.Line;
import org.fairfeeder.model.Network;
import org.fairfeeder.model.Source;
import org.fairfeeder.model.Tariff;
import org.fairfeeder.options.Method;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.Result;
import org.fairfeeder.result.Status;
import org.fairfeeder.testing.PromiseAssert;
import org.fairfeeder.testing.RandomCases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Inverters that need PV output for their reactive power. */
class FadingVarsTest {
    private static Case highSource(String preset, Home home) {
        return Case.of(
                        "fading",
                        Network.of(Source.of("s", 249), Line.of("s", "a", 1e-4, 0)),
                        new Horizon(
                                RandomCases.START,
                                Duration.ofHours(1),
                                home.pvKw().size()),
                        Tariff.flat(0.3, 0.1),
                        home)
                .withCurves(Curves.preset(preset, 230).orElseThrow());
    }

    /** At 249 V, the curve of Australia A asks a 10 kVA inverter to absorb 3 kvar, and the paper's 0.556 kvar. */
    @ParameterizedTest
    @EnumSource(Method.class)
    void theStandardsFadeBelowAFifthOfTheRatingAndThePaperDoesNot(Method method) {
        Home home = Home.of("h", "a", 0, 0, 0, 0, 0).withPv(10, 0, 0.4, 1.25, 2, 8);
        Options options = Options.defaults().withMethod(method);
        assertThat(kvar(FairFeeder.solve(highSource("as4777-a", home), Scenario.F, options)))
                .containsExactly(new double[] {0, 0, -1.5, -3, -3}, within(1e-3));
        assertThat(kvar(FairFeeder.solve(highSource("paper", home), Scenario.F, options)))
                .containsOnly(new double[] {-0.5556}, within(1e-3));
    }

    @Test
    void curtailedPvGivesNoReactivePower() {
        Home home = Home.of("h", "a", 0.3, 1.25).withPv(10, 8, 8).withLimitsKw(15, 0);
        for (Scenario scenario : List.of(Scenario.B, Scenario.F)) {
            assertThat(kvar(FairFeeder.solve(highSource("as4777-a", home), scenario)))
                    .containsExactly(new double[] {0, -1.5}, within(1e-3));
        }
    }

    /** The efficient rule would take all the far homes' export, which would take their reactive power too. */
    @ParameterizedTest
    @EnumSource(Method.class)
    void aScheduleKeepsEveryPromiseWhereCurtailmentReachesTheFade(Method method) {
        Case input = Examples.named("line-15-high", 1, Duration.ofHours(2), 1)
                .withCurves(Curves.preset("as4777-b", 230).orElseThrow());
        Result result = FairFeeder.solve(input, Scenario.D, Options.defaults().withMethod(method));
        assertThat(result.status()).isEqualTo(Status.FEASIBLE);
        PromiseAssert.assertPromisesHold(result);
    }

    private static double[] kvar(Result result) {
        return result.homes().get(0).schedule().qKvar().toArray();
    }
}
