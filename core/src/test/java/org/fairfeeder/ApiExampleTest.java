package org.fairfeeder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import org.fairfeeder.model.Battery;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.InvalidCaseException;
import org.fairfeeder.model.Line;
import org.fairfeeder.model.Network;
import org.fairfeeder.model.Problem;
import org.fairfeeder.model.Source;
import org.fairfeeder.model.Tariff;
import org.fairfeeder.model.VoltVarCurve;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.HomeResult;
import org.fairfeeder.result.Result;
import org.fairfeeder.result.Status;
import org.fairfeeder.testing.PromiseAssert;
import org.junit.jupiter.api.Test;

class ApiExampleTest {
    private static final Path SOURCE = Path.of("src/test/java/org/fairfeeder/ApiExampleTest.java");

    @Test
    void theExampleRuns() {
        // example starts
        Network street = Network.of(Source.of("tx", 240), Line.of("tx", "a", 0.6, 0.3), Line.of("a", "b", 0.6, 0.3));
        Horizon day = new Horizon(LocalDateTime.of(2024, 11, 7, 0, 0), Duration.ofHours(6), 4);
        Home near = Home.of("near", "a", 0.4, 0.8, 0.9, 2.0).withPv(10, 0, 6.0, 8.5, 0);
        Home far = Home.of("far", "b", 0.3, 0.6, 0.7, 1.5).withPv(10, 0, 6.5, 9.0, 0);
        Home stored = far.withBattery(Battery.of(7.5, 3.75, 0.92, 3));
        Case input = Case.of("two homes", street, day, Tariff.flat(0.30, 0.08), near, stored);

        Result result = FairFeeder.solve(input.withVoltVar(VoltVarCurve.PAPER), Scenario.F);
        for (HomeResult home : result.homes()) {
            double lostKwh = home.curtailed().totalKwh();
            System.out.printf("%s loses %.1f kWh%n", home.home().name(), lostKwh);
        }
        // example ends

        assertThat(result.status()).isEqualTo(Status.FEASIBLE);
        assertThat(result.totals().curtailedKwh()).isPositive();
        PromiseAssert.assertPromisesHold(result);
    }

    @Test
    void theDocsShowThatExample() throws IOException {
        String example = Files.readString(SOURCE).split("// example (starts|ends)", -1)[1];

        assertThat(Files.readString(Path.of("../docs/api.md"))).containsIgnoringWhitespaces(example);
    }

    @Test
    void aCaseBuiltInCodeListsAllItsProblems() {
        Network street = Network.of(Source.of("tx", 230), Line.of("tx", "a", -1, 0));
        Horizon hour = new Horizon(LocalDateTime.of(2024, 11, 7, 0, 0), Duration.ofHours(1), 1);

        InvalidCaseException invalid = catchThrowableOfType(
                InvalidCaseException.class,
                () -> Case.of(
                        "bad",
                        street,
                        hour,
                        Tariff.flat(0.1, Double.NaN),
                        Home.of("h", "z", Double.NaN),
                        Home.of("h", "a", 1, 2)));

        assertThat(invalid.problems())
                .extracting(Problem::field)
                .containsExactly(
                        "r_ohm",
                        "bus",
                        "home",
                        "demand_kw at 2024-11-07T00:00",
                        "demand_kw",
                        "pv_kw",
                        "tariff.feed_in");
    }
}
