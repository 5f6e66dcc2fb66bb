package org.fairfeeder.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import java.util.stream.IntStream;
import org.fairfeeder.FairFeeder;
import org.fairfeeder.examples.Examples;
import org.fairfeeder.model.Battery;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.Line;
import org.fairfeeder.model.Network;
import org.fairfeeder.model.Source;
import org.fairfeeder.model.Tariff;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.Result;
import org.fairfeeder.testing.RandomCircuits;
import org.junit.jupiter.api.Test;

class CapacityTest {
    private static final Options OPTIONS = Options.defaults();
    private static final CapacityTerms FEW = CapacityTerms.USUAL.withDraws(3);

    /** Ten homes on one bus behind 1 ohm. At 253 V they may export 3 × 253 × 13 W, which is 9.87 kW. The first has 3 kW of PV. */
    private static Case bus(double... pvKw) {
        Home[] homes = IntStream.range(0, 10)
                .mapToObj(h -> Home.of("h" + h, "a", new double[pvKw.length]))
                .toArray(Home[]::new);
        homes[0] = homes[0].withPv(3, pvKw);
        return Case.of(
                "bus",
                Network.of(Source.of("tx", 240), Line.of("tx", "a", 1, 0)),
                new Horizon(LocalDateTime.of(2024, 11, 7, 0, 0), Duration.ofHours(12), pvKw.length),
                Tariff.flat(0.3, 0.1),
                homes);
    }

    /** Four systems of 3 kW break the limit. Coordination then loses 17.8%, and 34.2% with five. */
    @Test
    void theThresholdsAreThoseWorkedByHand() {
        Capacity capacity =
                FairFeeder.capacity(bus(3, 0), Scenario.F, FEW.withPvKw(3).withTolerableLoss(0.2), OPTIONS);
        assertThat(capacity.placements()).hasSize(10 * 3 * 2);
        assertThat(capacity.first(Scenario.TODAY, Threshold.LIMITS)).isEqualTo(new Spread(0.4, 0.4, 0.4));
        assertThat(capacity.first(Scenario.F, Threshold.LIMITS).inWords()).isEqualTo("never");
        assertThat(capacity.first(Scenario.F, Threshold.FEEDER_LOSS).median()).isEqualTo(0.5);
        assertThat(capacity.first(Scenario.F, Threshold.HOME_LOSS).median()).isEqualTo(0.5);
        assertThat(capacity.hosted(Scenario.TODAY).median()).isEqualTo(0.3);
        assertThat(capacity.hosted(Scenario.F).median()).isEqualTo(0.4);
        assertThat(capacity.gain().inWords()).isEqualTo("10%");
        for (Placement each : capacity.placements()) {
            boolean today = each.scenario().equals(Scenario.TODAY);
            assertThat(each.homesOverLimit()).isEqualTo(today && each.pvHomes() > 3 ? 10 : 0);
            if (!today) {
                assertThat(each.curtailedShare()).isCloseTo(Math.max(0, 1 - 9.867 / each.pvKva()), within(0.003));
            }
        }
    }

    /** The second home's battery holds the voltage. With PV on only one home, a draw may leave it out. */
    @Test
    void aFeederThatIsSoundNowIsNotFailedByASmallerShare() {
        Case input = bus(3, 0);
        Home large = Home.of("large", "a", 0, 0).withPv(15, 15, 0);
        Home storing = Home.of("storing", "a", 0, 0).withPv(1, 0, 0).withBattery(Battery.of(96, 8, 1, 0));
        input = input.withHomes(List.of(large, storing.withTariff(Tariff.flat(0, 0))));
        Capacity capacity = FairFeeder.capacity(
                input, Scenario.F, CapacityTerms.USUAL.withShares(2).withDraws(8), OPTIONS);
        assertThat(capacity.placements())
                .filteredOn(each -> each.scenario().equals(Scenario.F))
                .anyMatch(each -> each.curtailedShare() > 0.3);
        assertThat(capacity.hosted(Scenario.F)).isEqualTo(new Spread(1, 1, 1));
        assertThat(capacity.first(Scenario.F, Threshold.FEEDER_LOSS).inWords()).isEqualTo("never");
        assertThat(capacity.cause()).isEmpty();
    }

    @Test
    void aLongCaseIsStudiedOnItsSunniestDay() {
        Capacity capacity = FairFeeder.capacity(bus(1, 0, 3, 0, 2, 0), Scenario.F, FEW.withPvKw(3), OPTIONS);
        assertThat(capacity.day().horizon().start().local()).hasDayOfMonth(8);
        assertThat(capacity.hosted(Scenario.TODAY).median()).isEqualTo(0.3);
        assertThat(capacity.notes().get(0)).contains("2024-11-08");
    }

    /** A battery that takes 1 kW for each system leaves 2 kW, so five systems lose 0.13 of their 15 kW. */
    @Test
    void batteriesComeWithThePv() {
        CapacityTerms terms =
                FEW.withPvKw(3).withBatteries(1, Battery.of(12, 1, 1, 0)).withTolerableLoss(0.01);
        Case input = bus(3, 0);
        input = input.withHomes(
                input.homes().stream().map(home -> home.withDemand(0, 1)).toList());
        assertThat(FairFeeder.capacity(input, Scenario.F, terms, OPTIONS)
                        .hosted(Scenario.F)
                        .median())
                .isEqualTo(0.5);
    }

    @Test
    void atThePresentShareThePlacementIsTheCaseItself() {
        Case input = RandomCircuits.feasible(2);
        double present = (double) input.homes().stream()
                        .filter(home -> home.inverterKva() > 0)
                        .count()
                / input.homes().size();
        Result itself = FairFeeder.solve(input, Scenario.F);
        assertThat(FairFeeder.capacity(input, Scenario.F, FEW.withShares(List.of(present)), OPTIONS)
                        .placements())
                .filteredOn(each -> each.scenario().equals(Scenario.F))
                .extracting(Placement::minVoltageV)
                .containsOnly(itself.totals().minVoltageV());
    }

    @Test
    void theSeedAloneDecidesThePlacements() {
        Case sunny = Examples.named("line-15-high", 1, Duration.ofHours(2), 1);
        Case bare = sunny.withHomes(sunny.homes().stream()
                .map(home -> home.withPv(0, new double[12]).withBattery(Battery.NONE))
                .toList());
        CapacityTerms terms = FEW.withShares(3).withCars(0.5).withBatteries(0.5, Examples.BATTERY);
        Capacity one = FairFeeder.capacity(bare, Scenario.F, terms, OPTIONS.withThreads(1));
        assertThat(FairFeeder.capacity(bare, Scenario.F, terms.withDraws(4), OPTIONS.withThreads(3))
                        .placements())
                .filteredOn(each -> each.draw() <= 3)
                .isEqualTo(one.placements());
        assertThat(FairFeeder.capacity(bare, Scenario.F, terms.withSeed(2), OPTIONS)
                        .placements())
                .isNotEqualTo(one.placements());
        assertThat(one.placements().subList(0, 6))
                .extracting(Placement::maxVoltageV)
                .doesNotHaveDuplicates();
        assertThat(one.notes()).anyMatch(note -> note.contains("generated"));
    }

    @Test
    void termsOutOfRangeAreRefused() {
        assertThatThrownBy(() -> FEW.withDraws(1001)).hasMessage("the number of draws is 1001. Give 1 to 1000.");
        assertThatThrownBy(() -> FEW.withShares(List.of(80.0))).hasMessageContaining("0.8 for 80%");
        assertThatThrownBy(() -> FairFeeder.capacity(bus(3, 0), Scenario.A, FEW, OPTIONS))
                .hasMessageContaining("no coordinator");
    }
}
