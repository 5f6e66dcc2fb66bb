package org.fairfeeder.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.Map;
import org.fairfeeder.FairFeeder;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.testing.TwoExporters;
import org.junit.jupiter.api.Test;

class LedgerTest {
    private static final LossTotals DAY = new LossTotals(4, 1, 20, 2);

    private static Horizon hours(int from, int count) {
        return new Horizon(LocalDateTime.of(2024, 6, 1, 0, 0).plusHours(from), Duration.ofHours(1), count);
    }

    @Test
    void homesMayJoinAndLeave() {
        Ledger ledger = Ledger.EMPTY
                .plus(hours(0, 24), Map.of("left", DAY, "stays", DAY))
                .plus(hours(24, 24), Map.of("stays", DAY, "joined", DAY));
        assertThat(ledger.entries().get("stays").totals()).isEqualTo(new LossTotals(8, 2, 40, 4));
        assertThat(ledger.entries().get("left").totals()).isEqualTo(DAY);
        assertThat(ledger.entries().get("joined").from()).isEqualTo(hours(24, 1).start());
    }

    @Test
    void roundsThatOverlapCountEachHourOnce() {
        Ledger ledger = Ledger.EMPTY;
        for (int start : new int[] {0, 6, 6, 12, 18, 24, 24}) {
            ledger = ledger.plus(hours(start, 24), Map.of("h", DAY));
        }
        assertThat(ledger.entries().get("h").totals()).isEqualTo(DAY.times(2));
    }

    @Test
    void onlyTheLatestPeriodCanBeSolvedAgain() {
        Ledger ledger = FairFeeder.solve(
                        TwoExporters.onDay(2),
                        Scenario.A,
                        Options.defaults()
                                .withLedger(FairFeeder.solve(TwoExporters.onDay(1), Scenario.A)
                                        .ledger()))
                .ledger();
        Options options = Options.defaults().withLedger(ledger);
        assertThat(FairFeeder.solve(TwoExporters.onDay(2), Scenario.A, options).ledger())
                .isEqualTo(ledger);
        assertThatThrownBy(() -> FairFeeder.solve(TwoExporters.onDay(1), Scenario.A, options))
                .hasMessageContaining("No day may be counted twice");
    }
}
