package org.fairfeeder.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.fairfeeder.FairFeeder;
import org.fairfeeder.circuit.Branch;
import org.fairfeeder.circuit.Bus;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.Matrix;
import org.fairfeeder.circuit.Ports;
import org.fairfeeder.circuit.Regulator;
import org.fairfeeder.circuit.Supply;
import org.fairfeeder.circuit.TapSteps;
import org.fairfeeder.circuit.Terminal;
import org.fairfeeder.circuit.Transformer;
import org.fairfeeder.circuit.Winding;
import org.fairfeeder.model.Battery;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.CircuitNetwork;
import org.fairfeeder.model.FlexibleLoad;
import org.fairfeeder.model.GridCost;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.Line;
import org.fairfeeder.model.Network;
import org.fairfeeder.model.Series;
import org.fairfeeder.model.Source;
import org.fairfeeder.model.SourceVoltage;
import org.fairfeeder.model.Tariff;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Advice on feeders that can be worked by hand. */
class AdviceTest {
    private static final Options OPTIONS = Options.defaults();
    private static final AdviceTerms UNTESTED = AdviceTerms.USUAL.withDemandFactor(0);
    private static final AdviceTerms TAPS = AdviceTerms.USUAL.withKinds(List.of(RemedyKind.TAP));
    private static final LocalDateTime START = LocalDateTime.of(2024, 11, 7, 0, 0);

    /** One home behind 1 ohm. By hand, P kW moves its voltage V by 1000 P / 3V. Each day is a noon and an evening. */
    private static Case lane(double sourceV, double[] demandKw, double[] pvKw) {
        return Case.of(
                "lane",
                Network.of(Source.of("tx", sourceV), Line.of("tx", "a", 1, 0)),
                new Horizon(START, Duration.ofHours(12), demandKw.length),
                Tariff.flat(0.3, 0.1),
                Home.of("h", "a", demandKw).withPv(20, pvKw));
    }

    private static Case lane(double sourceV, double exportKw, double eveningKw) {
        return lane(sourceV, new double[] {0, eveningKw}, new double[] {exportKw, 0});
    }

    private static double share(Remedy remedy) {
        return ((VoltageChange) remedy.changes().get(0)).share();
    }

    /** At 253 V the home may export 3 × 253 × (253 − source) W. That is 2.3 kW from 250 V, 7.0 kW at −2.5%, and 11.8 kW at −5%. */
    @Test
    void theSmallestTapThatSavesAllIsBest() {
        Advice advice = FairFeeder.advise(lane(250, 10, 1), Scenario.F, OPTIONS);
        assertThat(advice.best().label()).isEqualTo("tap");
        assertThat(advice.best().setting()).isEqualTo("source voltage 237.5 V (-5%)");
        assertThat(advice.savedKwh(advice.best())).isCloseTo(12 * (10 - 2.277), within(0.3));
        assertThat(advice.billsSaved(advice.best())).isCloseTo(1.2 * (10 - 2.277), within(0.03));
        assertThat(advice.best().figures().lowMarginV()).isCloseTo(237.5 - 1000 / (3 * 236.1) - 216, within(0.01));
        assertThat(advice.cause())
                .hasValueSatisfying(cause -> assertThat(cause).contains("no-load voltage of 250.0 V"));
        assertThat(advice.remedies()).extracting(Remedy::label).contains("none", "curve", "battery");
    }

    /** From 237.5 V the line carries 3 × 216 × 21.5 W, or 13.9 kW. So 10 kW holds, and 15 kW does not. From 243.75 V it carries 18 kW. */
    @Test
    void aTapThatFailsAtHighDemandIsPassedOverAndNamed() {
        Advice advice = FairFeeder.advise(lane(250, 10, 10), Scenario.F, TAPS, OPTIONS);
        assertThat(share(advice.best())).isEqualTo(-0.025);
        assertThat(advice.remedies())
                .filteredOn(remedy -> !remedy.passesHighDemand())
                .singleElement()
                .satisfies(remedy -> {
                    assertThat(share(remedy)).isEqualTo(-0.05);
                    assertThat(remedy.figures().keepsLimits()).isTrue();
                });
        assertThat(advice.answer()).anyMatch(sentence -> sentence.contains("fails the test of high demand"));
        assertThat(advice.notes()).anyMatch(note -> note.contains("no PV and 1.5 times the demand"));
        assertThat(share(FairFeeder.advise(lane(250, 10, 10), Scenario.F, TAPS.withDemandFactor(0), OPTIONS)
                        .best()))
                .isEqualTo(-0.05);
    }

    @Test
    void aTestThatTheFeederFailsAsItIsNeitherRaisesTheTapNorLetsItFall() {
        Advice advice = FairFeeder.advise(lane(250, 10, 17), Scenario.F, TAPS, OPTIONS);
        assertThat(advice.best().changes()).isEmpty();
        assertThat(advice.best().highDemandVerdict()).isEqualTo("no worse");
        assertThat(advice.answer().get(0)).startsWith("No remedy that was tried");
    }

    @Test
    void aWinterEveningOfTheCaseLimitsTheTapAndTheFiguresCoverEveryDay() {
        Case days = lane(250, new double[] {0, 1, 0, 1, 0, 15, 0, 1}, new double[] {8, 0, 10, 0, 1, 0, 9, 0});
        Advice advice = FairFeeder.advise(days, Scenario.F, TAPS, OPTIONS);
        assertThat(share(advice.best())).isEqualTo(-0.025);
        assertThat(advice.highDemandDay()).isEmpty();
        assertThat(advice.best().figures().totals().curtailedKwh()).isCloseTo(12 * (27 - 3 * 7.021), within(0.6));
        assertThat(advice.notes().get(0)).contains("2024-11-08, 2024-11-09", "all 4 days");
    }

    /** The second home's 2.9 kW takes 3.97 A at −2.5%, and 4.07 A at −5%. Its day has neither the highest demand nor the lowest voltage. */
    @Test
    void aDayThatOnlyTheRemedyBreaksIsAddedToTheSearch() {
        Case days = lane(250, new double[] {0, 1, 0, 4, 0, 0}, new double[] {10, 0, 1, 0, 1, 0});
        days = days.withNetwork(
                        Network.of(Source.of("tx", 250), Line.of("tx", "a", 1, 0), new Line("tx", "b", 0.01, 0, 4)))
                .withHomes(List.of(days.homes().get(0), Home.of("g", "b", 0, 0, 0, 0, 0, 2.9)));
        Advice advice = FairFeeder.advise(days, Scenario.F, TAPS, OPTIONS);
        assertThat(share(advice.best())).isEqualTo(-0.025);
        assertThat(advice.notes().get(0)).contains("2024-11-07, 2024-11-08, 2024-11-09");
    }

    /** 12 kW needs a source of 234.5 V. From 262 V, 1 kW of export needs 251.7 V. */
    @Test
    void aFeederWithNoSafeScheduleIsMended() {
        Advice low = FairFeeder.advise(lane(230, 0, 12), Scenario.F, TAPS, OPTIONS);
        assertThat(low.none().figures().status()).isEqualTo(Status.INFEASIBLE);
        assertThat(share(low.best())).isEqualTo(0.025);
        Advice high = FairFeeder.advise(lane(262, 1, 1), Scenario.F, OPTIONS);
        assertThat(share(high.best())).isEqualTo(-0.05);
        assertThat(high.best().figures().keepsLimits()).isTrue();
    }

    @Test
    void aSoundFeederNeedsNothing() {
        Advice advice = FairFeeder.advise(lane(235, 3, 2), Scenario.F, OPTIONS);
        assertThat(advice.remedies()).extracting(Remedy::label).containsExactly("none");
        assertThat(advice.answer().get(0)).isEqualTo("No remedy is needed.");
    }

    /** The battery can take what the line cannot, and export it at night. By habit it is full from the day before, so the voltage is too high. */
    @Test
    void aFeederThatIsSoundOnlyWithACoordinatorSaysSo() {
        Home home = Home.of("h", "a", 0, 0).withPv(20, 9, 0).withBattery(Battery.of(84, 7, 1, 0));
        Case input = lane(244, 0, 0).withHomes(List.of(home)).withDisconnectV(280);
        Advice advice = FairFeeder.advise(input, Scenario.F, TAPS, OPTIONS);
        assertThat(advice.answer().get(0)).isEqualTo("No remedy is needed if the homes are coordinated.");
        assertThat(advice.answer())
                .anyMatch(sentence -> sentence.contains("Without the coordinator, bus a is at 255.73 V"));
        assertThat(advice.background())
                .anyMatch(sentence -> sentence.contains("Today, with no coordinator, it breaks a limit"));
    }

    /** 12 kW needs a source of 234.5 V. */
    @Test
    void aPeakThatTheUserGivesIsMended() {
        Advice advice = FairFeeder.advise(lane(230, 1, 4), Scenario.F, TAPS.withDemandFactor(3), OPTIONS);
        assertThat(share(advice.best())).isEqualTo(0.025);
        assertThat(advice.best().highDemandVerdict()).isEqualTo("passed");
    }

    @Test
    void aMeasuredSourceVoltageMovesWithTheTap() {
        Case measured = lane(230, 10, 1).withSourceVoltages(List.of(SourceVoltage.of("source", 250, 240)));
        Remedy best = FairFeeder.advise(measured, Scenario.F, TAPS, OPTIONS).best();
        assertThat(best.input().sourceVoltages().get(0).voltageV()).isEqualTo(Series.of(237.5, 228));
    }

    /** A kW that is stored at the far end relieves it most. The battery has no bill, so a cap in money does not keep it idle. */
    @Test
    void theBatteryGoesWhereItRelievesMostUnderARuleOrACap() {
        Case input = lane(245, 10, 8)
                .withNetwork(
                        Network.of(Source.of("tx", 245), Line.of("tx", "near", 0.1, 0), Line.of("near", "a", 0.9, 0)));
        input = input.withHomes(List.of(input.homes().get(0), Home.of("shared battery", "near", 0.1, 0.1)));
        for (Scenario scenario : List.of(Scenario.F, Scenario.H)) {
            Advice advice = FairFeeder.advise(
                    input,
                    scenario,
                    UNTESTED.withKinds(List.of(RemedyKind.BATTERY)).withBattery(Battery.of(24, 5, 1, 0)),
                    OPTIONS);
            assertThat(advice.best().changes())
                    .singleElement()
                    .extracting(Change::place)
                    .isEqualTo(Optional.of("a"));
            assertThat(advice.savedKwh(advice.best())).isCloseTo(24, within(0.5));
        }
    }

    /** At −5% the line carries 13.9 kW. A coordinator spreads a car over the night, but alone it adds its 7 kW to the evening's 9. */
    @Test
    void aTapThatNeedsTheCoordinatorSaysSo() {
        Home home = Home.of("h", "a", 0, 0, 9, 0)
                .withPv(20, 0, 10, 0, 0)
                .withFlexibleLoads(List.of(FlexibleLoad.daily("car", LocalTime.NOON, LocalTime.MIDNIGHT, 42, 7)));
        Case input = Case.of(
                "car",
                lane(250, 0, 0).network(),
                new Horizon(START, Duration.ofHours(6), 4),
                Tariff.flat(0.3, 0.1),
                home);
        Advice advice = FairFeeder.advise(input, Scenario.F, TAPS.withDemandFactor(0), OPTIONS);
        assertThat(share(advice.best())).isEqualTo(-0.05);
        double volts = (237.5 + Math.sqrt(237.5 * 237.5 - 4 * 16_000 / 3.0)) / 2;
        assertThat(advice.best().todayLowMarginV()).hasValueCloseTo(volts - 216, within(0.01));
        assertThat(advice.answer())
                .contains(
                        "That needs the coordinator. Without it, bus a is at 212.39 V, against a minimum voltage of 216 V.");
    }

    /** The evening's 8 kW costs over 150 at the source, so a battery is cheapest. The tap is what saves the solar. */
    @Test
    void aBatteryThatWinsOnTheGridCostGetsTheTapToo() {
        Advice advice = FairFeeder.advise(
                lane(250, 10, 8).withGridCost(new GridCost(0.2, 0, 0)),
                Scenario.F,
                UNTESTED.withKinds(List.of(RemedyKind.TAP, RemedyKind.BATTERY)),
                OPTIONS);
        assertThat(advice.remedies())
                .extracting(Remedy::label)
                .containsExactly("tap+battery", "battery", "tap", "none");
        assertThat(advice.best().figures().totals().curtailedKwh()).isZero();
        assertThat(String.join(" ", advice.answer()))
                .contains("on any network", "With less work, source voltage 237.5 V (-5%) saves 100.0%");
    }

    @Test
    void whatNoRemedyCanMendIsNamed() {
        Case rated = lane(250, 10, 1)
                .withNetwork(Network.of(Source.of("tx", 250).withLimitsKw(50, 5), Line.of("tx", "a", 1, 0)));
        Advice advice = FairFeeder.advise(rated, Scenario.F, TAPS, OPTIONS);
        assertThat(share(advice.best())).isEqualTo(-0.025);
        assertThat(advice.answer())
                .anyMatch(sentence ->
                        sentence.contains("would still lose") && sentence.contains("source export limit of 5 kW"));
    }

    @Test
    void adviceWorksWithoutACoordinator() {
        Advice advice = FairFeeder.advise(lane(250, 10, 1), Scenario.TODAY, OPTIONS);
        assertThat(advice.none().figures().status()).isEqualTo(Status.VIOLATIONS);
        assertThat(advice.best().figures().keepsLimits()).isTrue();
        assertThat(advice.notes()).contains("No shared battery was tried, because it needs a coordinator.");
    }

    /** Streets behind their own transformers, with no-load voltages as given. Each has one home behind 1 ohm. */
    private static Case town(double... noLoadV) {
        List<Bus> buses = new ArrayList<>(List.of(Bus.of("mv", 6000)));
        List<Transformer> transformers = new ArrayList<>();
        List<Branch> branches = new ArrayList<>();
        List<Home> homes = new ArrayList<>();
        for (int i = 0; i < noLoadV.length; i++) {
            buses.addAll(List.of(Bus.of("lv" + i, 230), Bus.of("end" + i, 230)));
            transformers.add(Transformer.of(
                    "t" + i,
                    Winding.of(Ports.wye("mv", List.of(1), 0), 6000),
                    Winding.of(Ports.wye("lv" + i, List.of(1), 0), noLoadV[i]),
                    500,
                    new Complex(0, 0.001)));
            branches.add(Branch.of(
                    "l" + i, Terminal.of("lv" + i, 1), Terminal.of("end" + i, 1), Matrix.diagonal(1, Complex.ONE)));
            homes.add(Home.of("h" + i, "end" + i, 0, 1).withPv(20, 10, 0));
        }
        Circuit circuit = new Circuit(
                true,
                50,
                buses,
                List.of(Supply.ideal("grid", Ports.wye("mv", List.of(1), 0), 6000, 0)),
                transformers,
                branches,
                List.of());
        return Case.of(
                "town",
                Network.of(circuit),
                new Horizon(START, Duration.ofHours(12), 2),
                Tariff.flat(0.3, 0.1),
                homes.toArray(new Home[0]));
    }

    static Case withCircuit(Case input, UnaryOperator<Circuit> change) {
        CircuitNetwork network = input.network().asCircuit();
        return input.withNetwork(network.withCircuit(change.apply(network.circuit())));
    }

    /** 10 kW needs a no-load voltage of 239.8 V or less. */
    @Test
    void eachTransformerOfATownGetsItsOwnTap() {
        Remedy best = FairFeeder.advise(town(250, 235, 244, 257), Scenario.F, TAPS, OPTIONS)
                .best();
        assertThat(best.input().network().asCircuit().circuit().transformers())
                .extracting(each -> each.primary().tap())
                .containsExactly(1.05, 1.0, 1.025, 1.075);
        assertThat(best.figures().totals().curtailedKwh()).isZero();
    }

    /** 250 V must fall by 4.1%. That is five steps of 1% on the secondary, unless the range ends first. */
    @ParameterizedTest
    @ValueSource(ints = {-9, -3})
    void theStepsOfTheFileAreUsed(int lowest) {
        Case input = withCircuit(
                town(250),
                circuit -> circuit.withTransformers(List.of(circuit.transformers()
                        .get(0)
                        .withTapSteps(new TapSteps(1, new Regulator.Taps(1, 0.01, lowest, 2, 1))))));
        Transformer set = FairFeeder.advise(input, Scenario.F, TAPS, OPTIONS)
                .best()
                .input()
                .network()
                .asCircuit()
                .circuit()
                .transformers()
                .get(0);
        assertThat(set.secondary().tap()).isEqualTo(lowest == -9 ? 0.95 : 0.97);
        assertThat(set.primary().tap()).isEqualTo(1);
    }

    @Test
    void aRegulatorGetsAnotherSetPoint() {
        Case input = withCircuit(
                town(240),
                circuit -> circuit.withControls(
                        List.of(Regulator.of("r", circuit.transformers().get(0), Regulator.Band.of(250, 2))),
                        List.of()));
        Remedy best = FairFeeder.advise(input, Scenario.F, TAPS, OPTIONS).best();
        assertThat(best.changes()).singleElement().isInstanceOf(VoltageChange.SetPoint.class);
        assertThat(best.figures().totals().curtailedKwh()).isLessThan(0.5);
        assertThat(best.input()
                        .network()
                        .asCircuit()
                        .circuit()
                        .regulators()
                        .get(0)
                        .band()
                        .targetV())
                .isBetween(237.0, 241.0);
    }

    @Test
    void theLikelyCauseFitsTheFeeder() {
        assertThat(cause(lane(235, 3, 2))).isEmpty();
        assertThat(cause(lane(252, 10, 1))).contains("no-load voltage of 252.0 V, which is only 1.0 V below");
        assertThat(cause(lane(210, 0, 1))).contains("no-load voltage of 210.0 V, which is 6.0 V below");
        assertThat(cause(lane(230, 0, 12))).contains("demand lowers bus a by 19.0 V");
        assertThat(cause(lane(235, 20, 1))).contains("export raises bus a by 18.0 V");
        Case sound = lane(235, 10, 1);
        assertThat(cause(sound.withNetwork(
                        Network.of(Source.of("tx", 235).withLimitsKw(50, 4), Line.of("tx", "a", 1, 0)))))
                .contains("source export limit of 4 kW");
        assertThat(FairFeeder.likelyCause(FairFeeder.solve(sound, Scenario.B)))
                .hasValue(new Cause(
                        "The main cause of the loss is the homes' export limits, and not the network's voltages or ratings.",
                        false));
        assertThat(cause(sound.withTariff(Tariff.flat(0.3, -0.1)))).contains("negative feed-in prices");
    }

    private static String cause(Case input) {
        return FairFeeder.likelyCause(FairFeeder.solve(input, Scenario.F))
                .map(Cause::sentence)
                .orElse("");
    }

    @Test
    void aTimeLimitIsRefusedByName() {
        assertThatThrownBy(() ->
                        FairFeeder.advise(lane(250, 10, 1), Scenario.F, OPTIONS.withTimeLimit(Duration.ofSeconds(1))))
                .hasMessageContaining("no time limit");
    }
}
