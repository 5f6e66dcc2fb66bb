package org.fairfeeder;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.fairfeeder.model.Battery;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.Line;
import org.fairfeeder.model.Network;
import org.fairfeeder.model.Source;
import org.fairfeeder.model.Tariff;
import org.fairfeeder.model.VoltVarCurve;
import org.fairfeeder.operation.Forecast;
import org.fairfeeder.operation.Operation;
import org.fairfeeder.operation.Simulation;
import org.fairfeeder.options.Method;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.Result;
import org.fairfeeder.testing.PromiseAssert;
import org.fairfeeder.testing.RandomCases;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** PV that an inverter cannot give must not stop its home's battery from making up for it. */
class ClippingTest {
    private static final Horizon HOURS = new Horizon(RandomCases.START, Duration.ofHours(1), 3);

    /** The home may import 0.5 kW and export nothing, and its inverter has 5 kVA. */
    private static Case clipped(double demandKw, double pvKw, double sourceV) {
        Home home = Home.of("h", "a", 0, demandKw, 0)
                .withPv(5, 0, pvKw, 5)
                .withBattery(Battery.of(10, 5, 1, 5))
                .withLimitsKw(0.5, 0);
        return Case.of(
                        "clipped",
                        Network.of(Source.of("s", sourceV), Line.of("s", "a", 0.01, 0)),
                        HOURS,
                        Tariff.flat(0.3, 0.1),
                        home)
                .withVoltVar(new VoltVarCurve(List.of(240.0, 245.0), List.of(0.0, -0.6)));
    }

    /** At 250 V the inverter absorbs 3 kvar, which leaves 4 kW. */
    @ParameterizedTest
    @CsvSource({"6, 6.6, 230, 1", "7, 6.6, 230, 2", "6, 6.6, 250, 2", "5, 4.9, 250, 1"})
    void theBatteryCoversWhatTheInverterCannotGive(double demandKw, double pvKw, double sourceV, double lackingKw) {
        Case input = clipped(demandKw, pvKw, sourceV);
        List<Result> results = new ArrayList<>();
        for (Method method : Method.values()) {
            results.add(FairFeeder.solve(input, Scenario.F, Options.defaults().withMethod(method)));
        }
        results.add(FairFeeder.solve(input, Scenario.B));
        results.forEach(PromiseAssert::assertPromisesHold);
        Operation operation = FairFeeder.simulate(
                input, Scenario.F, Simulation.of(Forecast.PERFECT).withEnvelopes(true), Options.defaults());
        results.add(operation.played());
        results.add(operation.onPlans().orElseThrow().played());
        assertThat(results).allSatisfy(result -> {
            assertThat(result.violations()).isEmpty();
            assertThat(-result.homes().get(0).schedule().batteryKw().get(1))
                    .isBetween(lackingKw - 0.501, lackingKw + 0.001);
        });
    }
}
