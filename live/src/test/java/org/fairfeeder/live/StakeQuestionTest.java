package org.fairfeeder.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.Optional;
import org.fairfeeder.internal.network.Grid;
import org.fairfeeder.internal.protocol.Stakes;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.Line;
import org.fairfeeder.model.Network;
import org.fairfeeder.model.Source;
import org.fairfeeder.model.Tariff;
import org.fairfeeder.options.Grouping;
import org.fairfeeder.options.Scenario;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The home has 1 kW of demand. Its 5 kW of PV in the first hour earn 0.40 and save 0.30, and it pays 0.30 in the second. */
class StakeQuestionTest {
    private static final Case INPUT = Case.of(
            "one",
            Network.of(Source.of("s", 230), Line.of("s", "b", 0.01, 0)),
            new Horizon(LocalDateTime.of(2024, 6, 1, 12, 0), Duration.ofHours(1), 2),
            Tariff.flat(0.3, 0.1),
            Home.of("h", "b", 1, 1).withPv(6, 5, 0));

    /** An agent of an earlier release does not see the key that asks for the stake. */
    @ParameterizedTest
    @CsvSource({"false, false, 0.7, -0.1", "true, false, 5, 0", "false, true, 0.4, -0.1", "true, true, 4, 0"})
    void anAgentGivesItsStakeAndAnEarlierOneIsCreditedWithItsExport(
            boolean solar, boolean earlier, double stake, double alone) {
        StakeQuestion question = new StakeQuestion(
                new Register(INPUT.register(), Grid.of(INPUT), Scenario.H, Grouping.FEEDER), new Stakes(1, solar));
        Draft asked = new Draft("plan").numbers("voltage_v", 2, t -> 230);
        question.write(asked);
        String text = new String(asked.bytes(), StandardCharsets.UTF_8);
        Draft draft = new Draft("answer");

        new HomeRound(1, INPUT.horizon(), true, INPUT, INPUT.homes().get(0), 0, Optional.empty())
                .answer(
                        new Message(
                                (earlier ? text.replace("stake", "unknown") : text).getBytes(StandardCharsets.UTF_8),
                                2),
                        draft);
        question.read(0, new Message(draft.bytes(), 2));

        assertThat(question.stakes().stake).containsExactly(new double[] {stake}, within(1e-4));
        assertThat(question.stakes().alone).containsExactly(new double[] {alone}, within(1e-4));
    }
}
