package org.fairfeeder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import org.fairfeeder.model.Battery;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.GridCost;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.Line;
import org.fairfeeder.model.Network;
import org.fairfeeder.model.Source;
import org.fairfeeder.model.Tariff;
import org.fairfeeder.model.VoltVarCurve;
import org.fairfeeder.options.Grouping;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Rule;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.Comparison;
import org.fairfeeder.result.Curtailed;
import org.fairfeeder.result.Fairness;
import org.fairfeeder.result.LimitKind;
import org.fairfeeder.result.NoPowerFlowException;
import org.fairfeeder.result.Reading;
import org.fairfeeder.result.Result;
import org.fairfeeder.result.Status;
import org.fairfeeder.testing.RandomCases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Cases small enough to work out by hand. On a resistive line of R Ω, an export of P kW gives V (V − 230) = 1000 P R / 3. */
class SmallCasesTest {
    private static final Horizon HOUR = new Horizon(RandomCases.START, Duration.ofHours(1), 1);
    private static final Horizon TWO_HOURS = new Horizon(RandomCases.START, Duration.ofHours(1), 2);
    private static final Tariff TARIFF = Tariff.flat(0.3, 0.1);
    private static final Source SOURCE = Source.of("s", 230);
    private static final Network ONE_OHM = Network.of(SOURCE, Line.of("s", "a", 1, 0));

    /** What 1 Ω carries at 253 V. */
    private static final double MOST_KW = 3 * 253 * 23 / 1000.0;

    private static Home sunny(String name, String bus, double kw) {
        return Home.of(name, bus, 0).withPv(100, kw);
    }

    private static double[] curtailed(Result result) {
        return result.homes().stream()
                .mapToDouble(home -> home.curtailed().totalKwh())
                .toArray();
    }

    /** Three homes on one bus could export 2, 8 and MOST_KW − 1, which is 9 kW too much. */
    @ParameterizedTest
    @CsvSource({"EGALITARIAN, 2, 3.5, 3.5", "PROPORTIONAL, 0.68035, 2.72140, 5.59825", "UNIFORM, 0, 0.2715, 8.7285"})
    void eachRuleSharesWhatTheVoltageLimitNeeds(Rule rule, double first, double second, double third) {
        Case input = Case.of(
                "rules", ONE_OHM, HOUR, TARIFF, sunny("1", "a", 2), sunny("2", "a", 8), sunny("3", "a", MOST_KW - 1));

        Result result = FairFeeder.solve(input, Scenario.coordinated(rule));

        assertThat(curtailed(result)).containsExactly(new double[] {first, second, third}, within(1e-3));
        assertThat(result.intervals().get(0).binding().orElseThrow().kind()).isEqualTo(LimitKind.MAX_VOLTAGE);
    }

    @Test
    void figuresAreAsWorkedByHand() {
        Case input = Case.of(
                "figures", ONE_OHM, HOUR, TARIFF, sunny("1", "a", 2), sunny("2", "a", 8), sunny("3", "a", MOST_KW - 1));

        Result result = FairFeeder.solve(input, Scenario.E, Options.defaults().withCostOfFairness(true));

        Fairness fairness = result.fairness();
        assertThat(fairness.jainIndex(Scenario.E).orElseThrow()).isCloseTo(81 / (3 * 28.5), within(1e-4));
        assertThat(fairness.coefficientOfVariation().orElseThrow()).isCloseTo(Math.sqrt(0.5) / 3, within(1e-4));
        assertThat(fairness.worstOff().orElseThrow().home().name()).isEqualTo("1");
        assertThat(fairness.costOfFairness().orElseThrow())
                .as("on one bus, any split costs the same")
                .isCloseTo(0, within(1e-3));
        assertThat(result.homes().get(1).billChange()).isCloseTo(0.35, within(1e-3));
        assertThat(result.totals().lossesKwh()).isCloseTo(3 * 23 * 23 / 1000.0, within(1e-3));
        assertThat(FairFeeder.solve(input, Scenario.F)
                        .fairness()
                        .jainIndex(Scenario.F)
                        .orElseThrow())
                .isCloseTo(1, within(1e-9));
    }

    @Test
    void theEfficientRuleCurtailsTheFarEndAndFairnessHasACost() {
        Network line = Network.of(SOURCE, Line.of("s", "a", 0.1, 0), Line.of("a", "b", 0.9, 0));
        Case input = Case.of("far", line, HOUR, TARIFF, sunny("near", "a", 20), sunny("far", "b", 20));

        Comparison comparison = FairFeeder.compare(input, Options.defaults());

        Result efficient = comparison.results().get(Scenario.D);
        Result fair = comparison.results().get(Scenario.F);
        assertThat(curtailed(efficient)[0]).isZero();
        assertThat(curtailed(fair)[0]).isCloseTo(curtailed(fair)[1], within(1e-9));
        assertThat(fair.fairness().costOfFairness().orElseThrow())
                .isGreaterThan(0.1)
                .isCloseTo(
                        0.1 * (fair.totals().curtailedKwh() - efficient.totals().curtailedKwh()), within(1e-9));
    }

    @Test
    void nobodyIsCurtailedForANeighbouringStreetUnlessAsked() {
        Network streets = Network.of(SOURCE, Line.of("s", "a", 1, 0), Line.of("s", "b", 1, 0));
        Case input = Case.of("streets", streets, HOUR, TARIFF, sunny("1", "a", MOST_KW + 2), sunny("2", "b", 5));

        assertThat(curtailed(FairFeeder.solve(input, Scenario.E))).containsExactly(new double[] {2, 0}, within(1e-3));
        assertThat(curtailed(
                        FairFeeder.solve(input, Scenario.E, Options.defaults().withGrouping(Grouping.NETWORK))))
                .containsExactly(new double[] {2, 2}, within(1e-3));
    }

    /** The largest exporter is upstream of the rated line, so cutting it alone does nothing. 10 A is 6.9 kW. */
    @Test
    void theUniformRuleReachesALimitThatItsFirstKwDoesNotHelp() {
        Network network = Network.of(
                SOURCE, Line.of("s", "a", 0, 0), Line.of("a", "b", 0, 0).withMaxA(10));
        Case input = Case.of("rated", network, HOUR, TARIFF, sunny("big", "a", 30), sunny("small", "b", 8));

        assertThat(curtailed(FairFeeder.solve(input, Scenario.G)))
                .containsExactly(new double[] {23.1, 1.1}, within(1e-2));
    }

    @Test
    void aBatteryStoresWhatWouldBeCurtailed() {
        Home home = Home.of("h", "a", 0, 0).withPv(100, MOST_KW + 5, 0).withBattery(Battery.of(10, 3, 0.9, 0));

        Result result = FairFeeder.solve(Case.of("store", ONE_OHM, TWO_HOURS, TARIFF, home), Scenario.F);

        assertThat(result.homes().get(0).schedule().batteryKw().toArray())
                .containsExactly(new double[] {3, -2.43}, within(1e-3));
        assertThat(result.totals().curtailedKwh()).isCloseTo(2, within(2e-3));
    }

    /**
     * A 10 A line carries about 7.2 kW. The battery fills with what would be curtailed in two sunny hours, and must then
     * sell it through the room that a smaller surplus leaves, right up to the limit.
     */
    @ParameterizedTest
    @EnumSource(Rule.class)
    void aBatteryDischargesDuringASurplusThatIsNotCurtailed(Rule rule) {
        Network network =
                Network.of(Source.of("s", 240), Line.of("s", "a", 0, 0).withMaxA(10));
        Horizon horizon = new Horizon(RandomCases.START, Duration.ofHours(1), 4);
        Home home = Home.of("h", "a", 1, 1, 1, 1).withPv(15, 13, 13, 5, 5).withBattery(Battery.of(13, 5, 0.95, 0));

        Result result = FairFeeder.solve(
                Case.of("sell", network, horizon, Tariff.flat(0.2, 0.1), home), Scenario.coordinated(rule));

        assertThat(result.totals().cost()).isCloseTo(-0.1 * 4 * 7.2, within(0.005));
    }

    /** At 216 V the line delivers 3 × 216 × 14 W = 9.072 kW, so the battery must give the rest of 12. */
    @Test
    void aBatteryHoldsTheVoltageUp() {
        Home home = Home.of("h", "a", 0, 12).withBattery(Battery.of(10, 5, 0.9, 0));

        Result result = FairFeeder.solve(Case.of("sag", ONE_OHM, TWO_HOURS, TARIFF, home), Scenario.D);

        assertThat(result.status()).isEqualTo(Status.FEASIBLE);
        assertThat(result.homes().get(0).schedule().batteryKw().get(1)).isCloseTo(-2.928, within(0.01));
    }

    /** With no losses, the quadratic cost makes the two hours' imports equal. */
    @Test
    void theGridCostFlattensImport() {
        Network copper = Network.of(SOURCE, Line.of("s", "a", 0, 0));
        Home home = Home.of("h", "a", 1, 5).withBattery(Battery.of(10, 5, 1, 0));

        Result result = FairFeeder.solve(
                Case.of("flat", copper, TWO_HOURS, TARIFF, home).withGridCost(new GridCost(0.1, 0.2, 1)), Scenario.D);

        assertThat(result.totals().gridCost()).isCloseTo(2 * (0.9 + 0.6 + 1), within(1e-3));
    }

    /** At 253 V the curve absorbs 6 of 10 kVA, which leaves 8 kW. */
    @Test
    void reactivePowerForcesCurtailmentThatIsReportedApart() {
        Network stiff = Network.of(Source.of("s", 253), Line.of("s", "a", 0, 0));
        VoltVarCurve curve = new VoltVarCurve(List.of(240.0, 250.0), List.of(0.0, -0.6));
        Case input = Case.of("forced", stiff, HOUR, TARIFF, Home.of("h", "a", 1).withPv(10, 9.5))
                .withVoltVar(curve);

        Curtailed lost = FairFeeder.solve(input, Scenario.B).totals().curtailed();

        assertThat(new double[] {lost.inverterKwh(), lost.exportLimitKwh(), lost.ruleKwh()})
                .containsExactly(new double[] {1.5, 5, 0}, within(1e-6));
    }

    /** The curve absorbs 1 kvar for each volt above 230, so 5 kvar allows 235 V. */
    @Test
    void curtailmentKeepsTheSourcesReactiveLimit() {
        Network network = Network.of(SOURCE.withMaxReactiveKvar(5), Line.of("s", "a", 1, 0));
        VoltVarCurve curve = new VoltVarCurve(List.of(230.0, 260.0), List.of(0.0, -0.3));

        Result result = FairFeeder.solve(
                Case.of("kvar", network, HOUR, TARIFF, sunny("h", "a", 10)).withVoltVar(curve), Scenario.F);

        assertThat(result.status()).isEqualTo(Status.FEASIBLE);
        assertThat(result.totals().maxVoltageV()).isCloseTo(235, within(0.01));
    }

    /** 12 kW over 1 Ω gives V = 115 + √(115² − 4000) = 211.05 V. */
    @Test
    void anImpossibleCaseNamesTheLimitBusTimeAndShortfall() {
        Case input = Case.of("impossible", ONE_OHM, TWO_HOURS, TARIFF, Home.of("h", "a", 1, 12));

        Result result = FairFeeder.solve(input, Scenario.F);

        assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(result.explanations())
                .singleElement()
                .asString()
                .contains(
                        "2024-11-07T01:00",
                        "bus a",
                        "211.05 V",
                        "4.95 V below the minimum voltage of 216 V",
                        "less import");
        assertThat(FairFeeder.solve(input, Scenario.A).status()).isEqualTo(Status.VIOLATIONS);
    }

    @Test
    void aConnectionTooSmallForItsHomeIsNamed() {
        Home home = Home.of("h", "a", 1, 6).withBattery(Battery.of(10, 1, 1, 0)).withLimitsKw(4, 4);

        Reading worst = FairFeeder.solve(Case.of("fuse", ONE_OHM, TWO_HOURS, TARIFF, home), Scenario.F)
                .violations()
                .get(0)
                .worst();

        assertThat(worst.kind()).isEqualTo(LimitKind.HOME_IMPORT);
        assertThat(worst.excess()).isCloseTo(1, within(1e-6));
    }

    @Test
    void aSourceOverTheLimitIsExplainedAsThat() {
        Network high = Network.of(Source.of("s", 255), Line.of("s", "a", 1, 0));

        Result result = FairFeeder.solve(Case.of("tap", high, HOUR, TARIFF, sunny("h", "a", 5)), Scenario.F);

        assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(result.explanations())
                .singleElement()
                .asString()
                .startsWith("The source itself")
                .contains("2.00 V above");
    }

    @Test
    void aLoadThatNoVoltageCarriesIsAMessage() {
        Case input = Case.of("collapse", ONE_OHM, TWO_HOURS, TARIFF, Home.of("h", "a", 1, 50));

        assertThatThrownBy(() -> FairFeeder.solve(input, Scenario.F))
                .isInstanceOf(NoPowerFlowException.class)
                .hasMessageContainingAll("T01:00", "50.0 kW");
        assertThat(FairFeeder.compare(input, Options.defaults()).failures()).hasSize(7);
    }

    @Test
    void coordinationRescuesAFeederThatCollapsesWithoutIt() {
        Network reactive = Network.of(SOURCE, Line.of("s", "a", 1, 1));
        Case input =
                Case.of("rescue", reactive, HOUR, TARIFF, Home.of("h", "a", 0).withPv(500, 500));

        Comparison comparison = FairFeeder.compare(input, Options.defaults());

        assertThat(comparison.failures()).containsOnlyKeys(Scenario.A);
        assertThat(comparison.coordinatedAreFeasible()).isTrue();
        assertThat(comparison.results().get(Scenario.F).totals().maxVoltageV()).isCloseTo(253, within(0.01));
    }
}
