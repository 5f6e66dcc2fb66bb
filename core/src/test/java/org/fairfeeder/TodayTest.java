package org.fairfeeder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.LocalTime;
import java.util.List;
import org.fairfeeder.internal.util.Numbers;
import org.fairfeeder.model.Battery;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Curves;
import org.fairfeeder.model.FlexibleLoad;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.Line;
import org.fairfeeder.model.Network;
import org.fairfeeder.model.Series;
import org.fairfeeder.model.Source;
import org.fairfeeder.model.Tariff;
import org.fairfeeder.model.VoltVarCurve;
import org.fairfeeder.options.Method;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.HomeResult;
import org.fairfeeder.result.Result;
import org.fairfeeder.result.Status;
import org.fairfeeder.testing.PromiseAssert;
import org.fairfeeder.testing.RandomCases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Homes that follow their habits. On a resistive line of 1 Ω, an export of P kW gives V (V − 230) = 1000 P / 3. */
class TodayTest {
    private static final Network ONE_OHM = Network.of(Source.of("s", 230), Line.of("s", "a", 1, 0));

    private static Case inIntervalsOf(int hours, Home... homes) {
        Horizon horizon = new Horizon(
                RandomCases.START, Duration.ofHours(hours), homes[0].demandKw().size());
        return Case.of("today", ONE_OHM, horizon, Tariff.flat(0.3, 0.1), homes).withVoltVar(VoltVarCurve.NONE);
    }

    private static double carriedKw(double volts) {
        return 3 * volts * (volts - 230) / 1000;
    }

    private static Home sunny(String name, double kw) {
        return Home.of(name, "a", 0).withPv(kw, kw);
    }

    private static Result solved(Case input, Scenario scenario) {
        Result result = FairFeeder.solve(input, scenario);
        PromiseAssert.assertPromisesHold(result);
        return result;
    }

    @Test
    void anInverterStaysOnForTheShareThatHoldsItsVoltageAtTheSetting() {
        Case input = inIntervalsOf(1, sunny("h", 30));

        HomeResult home = solved(input, Scenario.TODAY).homes().get(0);
        assertThat(home.schedule().connectedShare().get(0)).isCloseTo(carriedKw(258) / 30, within(1e-3));
        assertThat(home.curtailed().disconnectedKwh())
                .isCloseTo(30 - carriedKw(258), within(0.01))
                .isEqualTo(home.curtailed().totalKwh());
        assertThat(solved(input.withDisconnectV(255), Scenario.TODAY).totals().maxVoltageV())
                .isCloseTo(255, within(0.01));
        assertThat(solved(input, Scenario.A).totals().curtailed().totalKwh())
                .as("A ignores disconnection")
                .isZero();
    }

    @Test
    void theIeeePresetsDisconnectAtTenPercentAboveNominal() {
        Case input = inIntervalsOf(1, sunny("h", 60))
                .withCurves(Curves.preset("ieee1547-b", 230).orElseThrow());

        assertThat(Curves.disconnectV(input.voltVar(), 230)).isCloseTo(253, within(1e-9));
        assertThat(solved(input, Scenario.TODAY).totals().maxVoltageV()).isLessThan(253.01);
    }

    /** In four intervals of six hours, the battery stores 12 kWh of surplus, but has room for 10. The night needs 3 + 3 kWh. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 10})
    void aBatteryFollowsSelfConsumptionFromASteadyState(double initialKwh) {
        Home home =
                Home.of("h", "a", 0.5, 0, 0, 0.5).withPv(5, 0, 1, 1, 0).withBattery(Battery.of(10, 5, 1, initialKwh));

        HomeResult result =
                solved(inIntervalsOf(6, home), Scenario.TODAY).homes().get(0);

        assertThat(result.startKwh()).isCloseTo(7, within(1e-6));
        assertThat(result.schedule().socKwh().toArray()).containsExactly(new double[] {4, 10, 10, 7}, within(1e-6));
        assertThat(result.bill()).isCloseTo(-0.6, within(1e-6));
    }

    @Test
    void aLoadStartsWhenItsWindowOpensAndKeepsTheImportLimit() {
        Home home = Home.of("h", "a", Numbers.array(24, hour -> 1))
                .withLimitsKw(5, 5)
                .withFlexibleLoads(List.of(FlexibleLoad.daily("car", LocalTime.of(22, 0), LocalTime.of(7, 0), 10, 7)));

        Series kw = solved(inIntervalsOf(1, home), Scenario.TODAY)
                .homes()
                .get(0)
                .schedule()
                .flexibleKw();

        assertThat(kw.toArray())
                .containsExactly(Numbers.array(24, hour -> hour >= 22 ? 4 : hour == 0 ? 2 : 0), within(1e-6));
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void onlyControlledHomesShareTheCurtailment(Method method) {
        Case input = inIntervalsOf(1, sunny("free", 10).withControlled(false), sunny("one", 10), sunny("two", 10));

        Result result = FairFeeder.solve(
                input, Scenario.F, Options.defaults().withMethod(method).withToday(true));

        double eachKw = (30 - carriedKw(253)) / 2;
        assertThat(result.homes().stream()
                        .mapToDouble(home -> home.curtailed().totalKwh())
                        .toArray())
                .containsExactly(new double[] {0, eachKw, eachKw}, within(0.02));
        assertThat(result.homes().get(0).billChangeToday().orElseThrow())
                .as("it no longer disconnects")
                .isCloseTo(-0.1 * (30 - carriedKw(258)) / 3, within(1e-3));
        assertThat(FairFeeder.envelopes(input, Scenario.F, Options.defaults()).homes())
                .hasSize(2)
                .allSatisfy(home -> assertThat(home.exportLimitKw().get(0)).isCloseTo(10 - eachKw, within(0.05)));
    }

    @Test
    void aLimitThatUncontrolledHomesBreakIsExplainedByThem() {
        Result result = solved(inIntervalsOf(1, sunny("free", 30).withControlled(false), sunny("one", 10)), Scenario.F);

        assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(result.totals().maxVoltageV()).isCloseTo(258, within(0.01));
        assertThat(result.explanations().get(0))
                .contains("1 home that is not controlled exports 21.7 kW")
                .doesNotContain("by curtailing");
    }

    @Test
    void aCoordinatorKnowsOnlyTheNetPowerOfAnUncontrolledHome() {
        Home home = Home.of("h", "a", 0.5, 1, 1, 2)
                .withPv(5, 0, 3, 3, 0)
                .withBattery(Battery.of(6, 5, 1, 0))
                .withControlled(false);

        Home known = FairFeeder.register(inIntervalsOf(6, home)).homes().get(0);

        assertThat(Numbers.array(4, known::netDemandKw)).containsExactly(new double[] {0.5, -1, -2, 1}, within(1e-6));
        assertThat(known.battery().usable()).isFalse();
    }

    @Test
    void aCollapseThatCarsCauseIsBlamedOnThem() {
        Home home = Home.of("h", "a", Numbers.array(24, hour -> 1))
                .withFlexibleLoads(List.of(FlexibleLoad.daily("bus", LocalTime.of(18, 0), LocalTime.of(7, 0), 50, 50)));
        Case input = inIntervalsOf(1, home);

        assertThatThrownBy(() -> FairFeeder.solve(input, Scenario.TODAY))
                .hasMessageContainingAll("T18:00", "can draw 50.0 kW more then");
        assertThat(solved(input, Scenario.F).status()).isEqualTo(Status.FEASIBLE);
    }
}
