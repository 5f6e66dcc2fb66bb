package org.fairfeeder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import org.fairfeeder.model.Battery;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.Line;
import org.fairfeeder.model.Network;
import org.fairfeeder.model.Price;
import org.fairfeeder.model.Series;
import org.fairfeeder.model.Source;
import org.fairfeeder.model.Tariff;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.HomeResult;
import org.fairfeeder.result.Result;
import org.fairfeeder.testing.RandomCases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Negative prices, homes' own tariffs and battery wear, on cases worked out by hand. */
class PricesTest {
    private static final Horizon TWO_HOURS = new Horizon(RandomCases.START, Duration.ofHours(1), 2);
    private static final Network COPPER = Network.of(Source.of("s", 230), Line.of("s", "a", 0, 0));
    private static final Tariff NEGATIVE_FIRST =
            new Tariff(Price.flat(0.3), new Price.ByInterval(Series.of(-0.05, 0.1)));

    /** Of 6 kW of PV, 1 is used and 2 are stored, to be sold as 1.62. The other 3 are given up. */
    @ParameterizedTest
    @ValueSource(strings = {"B", "C", "D", "E", "F", "G"})
    void atANegativePriceAHomeGivesUpItsExportAndThatIsReportedApart(String letter) {
        Home home = Home.of("h", "a", 1, 0).withPv(10, 6, 0).withBattery(Battery.of(10, 2, 0.9, 0));
        Result result = FairFeeder.solve(
                Case.of("negative", COPPER, TWO_HOURS, NEGATIVE_FIRST, home),
                Scenario.LETTERED.get(letter.charAt(0) - 'A'));
        assertThat(result.homes().get(0).curtailed().negativePriceKwh())
                .as("B's limit of 2 kW takes its part first")
                .isCloseTo(letter.equals("B") ? 2 : 3, within(1e-3));
        assertThat(result.totals().curtailedKwh()).isCloseTo(3, within(1e-3));
        assertThat(result.totals().bills()).isCloseTo(-0.162, within(1e-4));
        assertThat(result.fairness().worstOff().isPresent()).isEqualTo(letter.equals("B"));
    }

    @Test
    void eachHomePaysItsOwnTariff() {
        Home common = Home.of("common", "a", 1, 0).withPv(5, 0, 2);
        Home own = Home.of("own", "a", 1, 0).withPv(5, 0, 2).withTariff(Tariff.flat(0.5, 0.02));
        assertThat(FairFeeder.solve(Case.of("own", COPPER, TWO_HOURS, Tariff.flat(0.3, 0.1), common, own), Scenario.F)
                        .homes()
                        .stream()
                        .mapToDouble(HomeResult::bill)
                        .toArray())
                .containsExactly(new double[] {0.1, 0.46}, within(1e-9));
    }

    /** A 10 A line carries 6.9 kW, so 3.1 kW must go. */
    @Test
    void theEfficientRuleCurtailsTheCheaperExport() {
        Network rated = Network.of(Source.of("s", 230), Line.of("s", "a", 0, 0).withMaxA(10));
        Home dear = Home.of("dear", "a", 0, 0).withPv(5, 5, 0);
        Home cheap = Home.of("cheap", "a", 0, 0).withPv(5, 5, 0).withTariff(Tariff.flat(0.3, 0.02));
        assertThat(FairFeeder.solve(Case.of("cheap", rated, TWO_HOURS, Tariff.flat(0.3, 0.1), dear, cheap), Scenario.D)
                        .homes()
                        .stream()
                        .mapToDouble(home -> home.curtailed().totalKwh())
                        .toArray())
                .containsExactly(new double[] {0, 3.1}, within(0.02));
    }

    /** Storing a kWh in place of selling it gains 0.2. */
    @ParameterizedTest
    @CsvSource({"0.19, 2, 0.38", "0.21, 0, 0.4"})
    void aBatteryCyclesOnlyWhileThatPaysForItsWear(double wear, double cycledKw, double cost) {
        Home home = Home.of("h", "a", 0, 2)
                .withPv(5, 2, 0)
                .withBattery(Battery.of(10, 5, 1, 0).withWearPerKwh(wear));
        for (Scenario scenario : List.of(Scenario.A, Scenario.F)) {
            Result result = FairFeeder.solve(Case.of("wear", COPPER, TWO_HOURS, Tariff.flat(0.3, 0.1), home), scenario);
            assertThat(result.homes().get(0).schedule().batteryKw().toArray())
                    .containsExactly(new double[] {cycledKw, -cycledKw}, within(1e-3));
            assertThat(result.totals().wearCost()).isCloseTo(wear * cycledKw, within(1e-3));
            assertThat(result.totals().cost()).isCloseTo(cost, within(1e-3));
        }
    }
}
