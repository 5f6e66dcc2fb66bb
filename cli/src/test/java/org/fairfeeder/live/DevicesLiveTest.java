package org.fairfeeder.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalTime;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.FlexibleLoad;
import org.fairfeeder.model.Home;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Progress;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.Status;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Homes with every kind of device, across a broker. */
class DevicesLiveTest {
    private static final Terms TERMS = new Terms(Duration.ofMinutes(5), Duration.ofSeconds(30), 1.5, 100);
    private static final Case DAYS = Street.CASE;
    private static final FlexibleLoad CAR = FlexibleLoad.daily("car", LocalTime.of(18, 0), LocalTime.of(7, 0), 14, 3.6);

    @TempDir
    Path folder;

    private final EmbeddedBroker broker = new EmbeddedBroker();

    @AfterEach
    void stop() {
        broker.close();
    }

    @Test
    void noMessageCarriesADeviceOrGoesToAnUncontrolledHome() throws IOException {
        List<FlexibleLoad> loads =
                List.of(CAR, FlexibleLoad.daily("heater", LocalTime.of(8, 0), LocalTime.of(17, 0), 6, 3.6));
        Case day = DAYS.part(0, 48);
        Case input = day.withHomes(IntStream.range(0, 15)
                .mapToObj(h -> day.homes()
                        .get(h)
                        .withHybrid(h % 3 == 0)
                        .withControlled(h % 5 != 1)
                        .withFlexibleLoads(h % 2 == 0 ? loads : List.of()))
                .toList());
        ObjectMapper json = new ObjectMapper();
        Collection<Map.Entry<String, byte[]>> traffic = new ConcurrentLinkedQueue<>();
        try (Street street = new Street(broker.broker(), folder)) {
            street.client(Topics.COORDINATOR, "fairfeeder/#", (topic, bytes) -> traffic.add(Map.entry(topic, bytes)));

            LiveRun run = LiveRun.of(
                    input, Scenario.F, Options.defaults(), TERMS, broker.broker(), "street", street.log::add);

            assertThat(run.result().status()).isEqualTo(Status.FEASIBLE);
            Street.eventually(
                    () -> traffic.size() >= 2 * 12 * run.round().traffic().questions());
        }
        Set<String> series = new TreeSet<>();
        for (Map.Entry<String, byte[]> message : traffic) {
            assertThat(new String(message.getValue(), StandardCharsets.UTF_8)).doesNotContain("heater", "\"car\"");
            json.readTree(message.getValue()).properties().stream()
                    .filter(field -> field.getValue().path(0).isNumber())
                    .forEach(field -> series.add(field.getKey()));
            assertThat(input.homes())
                    .as("no message for a home that is not controlled")
                    .noneMatch(home -> !home.controlled()
                            && List.of(message.getKey().split("/")).contains(home.name()));
        }
        assertThat(series)
                .contains("net_kw")
                .isSubsetOf(
                        "net_kw",
                        "forced_kw",
                        "curtailed_kw",
                        "shortfall_kw",
                        "demand_kvar",
                        "target_kw",
                        "grid_target_kw",
                        "curtailed_target_kw",
                        "penalty",
                        "voltage_v",
                        "export_limit_kw");
    }

    /** The car is plugged in at 18:00, but the agent hears of it at 22:00. The agent also restarts during the night. */
    @Test
    void anAgentThatLearnsOfACarLateStillChargesItByMorning() {
        Home plain = DAYS.homes().get(14);
        Home withCar = plain.withFlexibleLoads(List.of(CAR));
        double chargedKwh = 0;
        try (Street street = new Street(broker.broker(), folder)) {
            Agent agent = street.agent(List.of(plain.name()));
            Coordinator coordinator = street.coordinator(Progress.NONE, TERMS);
            for (int t = 42; t < 64; t++) {
                street.now = DAYS.horizon().time(t).instant();
                street.outlook.set(new Outlook(DAYS.withoutNetwork(List.of(t < 44 ? plain : withCar)), Map.of()));
                if (t == 54) {
                    agent.close();
                    agent = street.agent(List.of(plain.name()));
                }
                Case register = DAYS.withHomes(List.of(plain)).register().part(t, 24);
                Round round = coordinator.plan(register);
                Agent running = agent;
                Street.eventually(() -> running.holds(round.id()));
                double kw = agent.setPoints().get(0).loadsKw().getOrDefault("car", 0.0);
                assertThat(kw).isBetween(0.0, t >= 44 && t < 62 ? 3.6 + 1e-6 : 0);
                chargedKwh += kw / 2;
            }
            assertThat(street.log).noneMatch(line -> line.contains("misses"));
        }
        assertThat(chargedKwh).isCloseTo(14, within(0.01));
    }

    @Test
    void anAgentSaysHowMuchACarMissesIfTooLittleOfItsWindowIsLeft() {
        Home home = DAYS.homes().get(14).withFlexibleLoads(List.of(CAR));
        try (Street street = new Street(broker.broker(), folder)) {
            street.now = DAYS.horizon().time(10).instant();
            street.outlook.set(new Outlook(DAYS.withoutNetwork(List.of(home)), Map.of()));
            Agent agent = street.agent(List.of(home.name()));

            Round round = street.coordinator(Progress.NONE, TERMS)
                    .plan(DAYS.withHomes(List.of(home)).register().part(10, 12));

            Street.eventually(() -> agent.holds(round.id()));
            assertThat(agent.setPoints().get(0).loadsKw().get("car")).isCloseTo(3.6, within(1e-6));
            assertThat(street.log).anyMatch(line -> line.contains("misses 6.80 kWh"));
        }
    }
}
