package org.fairfeeder.guarantees;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import org.fairfeeder.FairFeeder;
import org.fairfeeder.live.EmbeddedBroker;
import org.fairfeeder.live.LiveRun;
import org.fairfeeder.live.Terms;
import org.fairfeeder.model.Case;
import org.fairfeeder.options.Method;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.Result;
import org.fairfeeder.result.Status;
import org.fairfeeder.testing.PromiseAssert;
import org.fairfeeder.testing.RandomDevices;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A round across a broker keeps every promise on seeded streets in which every device and tariff is mixed. */
class LiveDevicesTest {
    @ParameterizedTest
    @CsvSource({"4, EXACT", "6, EXACT", "7, EXACT", "5, PAPER"})
    void aRoundFindsWhatOneProcessFinds(int seed, Method method) {
        Case input = RandomDevices.street(seed, method == Method.PAPER);
        Options options = Options.defaults().withMethod(method);
        Terms terms = new Terms(Duration.ofMinutes(10), Duration.ofMinutes(1), 1.5, 100);
        try (EmbeddedBroker broker = new EmbeddedBroker()) {
            Result live = LiveRun.of(input, Scenario.F, options, terms, broker.broker(), "street", line -> {})
                    .result();

            assertThat(live.status()).isEqualTo(Status.FEASIBLE);
            PromiseAssert.assertPromisesHold(live);
            assertThat(live.totals().cost())
                    .isCloseTo(
                            FairFeeder.solve(input, Scenario.F, options)
                                    .totals()
                                    .cost(),
                            within(0.02 * input.homes().size()));
        }
    }
}
