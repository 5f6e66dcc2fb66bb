package org.fairfeeder.guarantees;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fairfeeder.formats.casefolder.CaseFolder;
import org.fairfeeder.live.Agent;
import org.fairfeeder.live.Coordinator;
import org.fairfeeder.live.EmbeddedBroker;
import org.fairfeeder.live.Outlook;
import org.fairfeeder.live.Round;
import org.fairfeeder.live.Terms;
import org.fairfeeder.model.Case;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.testing.Adversary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Released agents send no {@code shortfall_kw}. Nor does today's, if its own curve does not follow the PV. */
class ReleasedAgentsTest {
    @Test
    void reactivePowerThatHomesDoNotReportStillCountsAgainstARating(@TempDir Path folder) throws Exception {
        Files.writeString(folder.resolve("case.toml"), """
                format = 1
                name = "rated"
                interval_minutes = 60
                [network]
                nominal_voltage_v = 230
                source_bus = "s"
                source_voltage_v = 248
                min_voltage_v = 216
                max_voltage_v = 253
                [tariff]
                feed_in = 0.1
                import = 0.3
                [volt_var]
                preset = "as4777-a"
                """);
        Files.writeString(
                folder.resolve("homes.csv"),
                "home,bus,inverter_kva,battery_kwh,battery_kw,efficiency,initial_kwh\nh1,a,10,0,0,1,0\nh2,a,10,0,0,1,0\n");
        Files.writeString(folder.resolve("lines.csv"), "from,to,r_ohm,x_ohm,max_a\ns,a,0.1,0.02,20\n");
        Files.writeString(
                folder.resolve("profiles.csv"),
                "time,home,demand_kw,pv_kw\n2024-11-07T12:00Z,h1,0,8\n2024-11-07T12:00Z,h2,0,8\n");
        Case input = CaseFolder.read(folder, warning -> {});
        Case released = input.withVoltVar(input.voltVar().withFollowsPv(false));
        Clock clock = Clock.fixed(input.horizon().start().instant(), ZoneOffset.UTC);
        Terms terms = new Terms(Duration.ofMinutes(10), Duration.ofMinutes(1), 0, 100);
        try (EmbeddedBroker broker = new EmbeddedBroker();
                Agent agent = new Agent(
                        input.homes(),
                        () -> new Outlook(released.withoutNetwork(released.homes()), Map.of()),
                        new Agent.Setup(
                                broker.broker(), "rated", Optional.empty(), Optional.empty(), 0, clock, line -> {}));
                Coordinator coordinator = new Coordinator(
                        broker.broker(),
                        "rated",
                        Scenario.F,
                        Options.defaults(),
                        terms,
                        Optional.empty(),
                        line -> {})) {
            agent.awaitConnected(Duration.ofMinutes(1));
            Round round = coordinator.plan(input.register());
            assertThat(round.refusal()).isEmpty();
            for (double varShare : new double[] {0, 1}) {
                double excess = new Adversary(input, true).excess(states(round, varShare));
                assertThat(excess).isLessThanOrEqualTo(1).isGreaterThan(varShare == 1 ? -10 : -1000);
            }
        }
    }

    private static List<Adversary.State> states(Round round, double varShare) {
        return round.homes().stream()
                .map(order -> new Adversary.State(order.gridKw().get(0), 0, varShare))
                .toList();
    }
}
