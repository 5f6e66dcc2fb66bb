package org.fairfeeder.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fairfeeder.live.Street.CASE;
import static org.fairfeeder.live.Street.NAMES;
import static org.fairfeeder.live.Street.TERMS;
import static org.fairfeeder.live.Street.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.net.Proxy;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.fairfeeder.model.Battery;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.FlexibleLoad;
import org.fairfeeder.model.Home;
import org.fairfeeder.operation.EnvelopeTerms;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Progress;
import org.fairfeeder.options.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a pilot needs around its rounds: start-up, certificates, Home Assistant and metrics. */
class PilotTest {
    @TempDir
    Path folder;

    private final List<String> log = new CopyOnWriteArrayList<>();

    private Coordinator patient(Broker broker) {
        return Coordinator.awaitingBroker(
                broker, "street", Scenario.D, Options.defaults(), TERMS, Optional.empty(), log::add);
    }

    private Agent agent(Agent.Setup setup) {
        List<Home> first = CASE.homes().subList(0, 1);
        return new Agent(first, () -> new Outlook(CASE.withoutNetwork(first), Map.of()), setup);
    }

    private Agent.Setup setup(Broker broker, String feeder, Optional<Broker> own) {
        return new Agent.Setup(
                broker, feeder, Optional.empty(), own, 0.5, Clock.system(ZoneId.systemDefault()), log::add);
    }

    private static Round issue(Coordinator coordinator) {
        return coordinator.issueEnvelopes(CASE.register().part(24, 2), EnvelopeTerms.USUAL, Duration.ofHours(1));
    }

    @Test
    void bothSidesWaitForABrokerThatIsDownButNotForAWrongPassword() throws Exception {
        try (Mosquitto mosquitto = new Mosquitto(folder, NAMES, false)) {
            Broker broker = mosquitto.broker("mqtt");
            mosquitto.close();
            CompletableFuture<Coordinator> starting =
                    CompletableFuture.supplyAsync(() -> patient(broker), task -> new Thread(task).start());
            try (Agent agent = agent(setup(broker, "street", Optional.empty()))) {
                eventually(() -> log.stream()
                                .filter(line -> line.contains("trying again"))
                                .count()
                        >= 2);
                assertThat(starting).isNotDone();
                mosquitto.restart();
                try (Coordinator coordinator = starting.join()) {
                    Round round = issue(coordinator);
                    eventually(() -> agent.holds(round.id()));
                }
            }
            assertThatThrownBy(() -> patient(broker.signingIn(Optional.empty(), user -> Optional.of("wrong"))))
                    .isInstanceOf(LiveException.class)
                    .hasMessageContaining("NOT_AUTHORIZED");
        }
    }

    @Test
    void clientCertificatesTakeThePlaceOfPasswords() throws Exception {
        try (Mosquitto mosquitto = new Mosquitto(folder, List.of(), true)) {
            mosquitto.requireCertificates(List.of(Topics.COORDINATOR, "h1"));
            Broker bare =
                    Broker.at("mqtts://127.0.0.1:" + mosquitto.port, false).trusting(folder.resolve("ca.pem"));
            Path certificate = folder.resolve("h1.pem");
            try (Coordinator coordinator = patient(bare.presenting(
                            folder.resolve(Topics.COORDINATOR + ".pem"), folder.resolve(Topics.COORDINATOR + ".key")));
                    Agent agent = agent(setup(
                            bare.presenting(certificate, folder.resolve("h1.key")), "street", Optional.empty()))) {
                Round round = issue(coordinator);
                eventually(() ->
                        agent.holds(round.id()) && !coordinator.unconfirmed().contains("h1"));
            }
            assertThatThrownBy(() -> patient(bare)).hasMessageContaining("cannot be used");
            assertThatThrownBy(() -> patient(mosquitto.broker("mqtts"))).hasMessageContaining("certification path");
            Map.of(
                            Topics.COORDINATOR + ".key",
                            "is not the key of",
                            "key.pem",
                            "is not the key of",
                            "h1.pem",
                            "openssl pkcs8",
                            "none.key",
                            "cannot be read")
                    .forEach((key, why) -> assertThatThrownBy(
                                    () -> patient(bare.presenting(certificate, folder.resolve(key))))
                            .hasMessageContaining(why));
        }
    }

    @Test
    void homeAssistantHearsOfTheSetPointOnTheHomesBrokerOnly() throws Exception {
        Path inside = Files.createDirectory(folder.resolve("home"));
        try (Mosquitto outer = new Mosquitto(folder, NAMES, false);
                Mosquitto inner = new Mosquitto(inside, List.of(), true);
                Street street = new Street(outer.broker("mqtt"), folder)) {
            Broker own = inner.broker("mqtts")
                    .trusting(inside.resolve("ca.pem"))
                    .signingIn(Optional.of(Topics.COORDINATOR), user -> Optional.of(Mosquitto.PASSWORD));
            Map<String, String> outside = street.watch("fairfeeder/#");
            // The access list lets this user write only beneath fairfeeder.
            Agent.Setup setup =
                    setup(outer.broker("mqtt"), "a/b_\"#", Optional.of(own)).withDiscoveryPrefix("fairfeeder/ha");
            try (Agent agent = agent(setup);
                    Street home = new Street(own, inside)) {
                agent.awaitConnected(Duration.ofMinutes(1));
                Map<String, String> seen = home.watch("fairfeeder/#");
                eventually(() -> seen.size() == 7);
                String id = "fairfeeder__a_2Fb_5F_22_23__h1__export_limit_kw";
                JsonNode config = new ObjectMapper().readTree(seen.get("fairfeeder/ha/sensor/" + id + "/config"));
                assertThat(config.get("unique_id").asText()).isEqualTo(id);
                assertThat(config.get("unit_of_measurement").asText()).isEqualTo("kW");
                assertThat(config.get("value_template").asText()).contains("'export_limit_kw'");
                assertThat(config.at("/device/name").asText()).isEqualTo("FairFeeder h1");
                assertThat(seen.get(config.get("state_topic").asText())).contains("\"export_limit_kw\":0.5");

                inner.restart();
                Map<String, String> later = home.watch("fairfeeder/ha/#");
                eventually(() -> later.size() == 6);
                assertThat(outside).isEmpty();
            }
        }
    }

    /** The car needs its energy from 02:00 to 04:00, and charging evenly would break the import limit while the house also draws. */
    @Test
    void aCarChargesWithinTheImportLimitAndIsNotChargedTwiceAfterAWithdrawal() throws Exception {
        try (Mosquitto mosquitto = new Mosquitto(folder, NAMES, false);
                Street street = new Street(mosquitto.broker("mqtt"), folder)) {
            Home home = CASE.homes()
                    .get(0)
                    .withBattery(Battery.NONE)
                    .withDemand(IntStream.range(0, 96)
                            .mapToDouble(t -> t == 4 || t == 5 ? 0.5 : 0)
                            .toArray())
                    .withFlexibleLoads(
                            List.of(FlexibleLoad.daily("car", LocalTime.of(2, 0), LocalTime.of(4, 0), 0.8, 50)));
            street.outlook.set(new Outlook(CASE.withoutNetwork(List.of(home)), Map.of()));
            Agent agent = street.agent(List.of("h1"));
            Coordinator coordinator = street.coordinator(Scenario.F, Progress.NONE, TERMS);
            double kwh = 0;
            for (int t = 4; t < 8; t++) {
                street.now = CASE.horizon().time(t).instant();
                Case register = CASE.register().part(t, 6);
                Round withdrawn = coordinator.withdraw(register.horizon(), "a test");
                eventually(() -> withdrawn.homes().isEmpty() || agent.holds(withdrawn.id()));
                Round round = coordinator.issueEnvelopes(register, EnvelopeTerms.USUAL, Duration.ofHours(1));
                eventually(() -> agent.holds(round.id()));
                SetPoint point = agent.setPoints().get(0);
                double kw = point.loadsKw().getOrDefault("car", 0.0);
                assertThat(kw + home.demandKw().get(t))
                        .isLessThanOrEqualTo(point.importLimitKw().orElseThrow() + 1e-4);
                kwh += kw / 2;
            }
            assertThat(kwh).isBetween(0.799, 0.801);
            assertThat(street.log).noneMatch(line -> line.contains("may import only"));

            Home hungry =
                    home.withDemand(IntStream.range(0, 96).mapToDouble(t -> 30).toArray());
            street.outlook.set(new Outlook(CASE.withoutNetwork(List.of(hungry)), Map.of()));
            issue(coordinator);
            eventually(() -> street.log.stream().anyMatch(line -> line.contains("may import only")));
        }
    }

    @Test
    void metricsFollowTheRounds() throws Exception {
        try (Metrics metrics = new Metrics("127.0.0.1", 0);
                Mosquitto mosquitto = new Mosquitto(folder, NAMES, false);
                Street street = new Street(mosquitto.broker("mqtt"), folder)) {
            assertThat(scrape(metrics))
                    .contains("fairfeeder_broker_connected 0.0")
                    .doesNotContain("rounds_total{");
            street.agent(NAMES.subList(0, 13));
            Coordinator coordinator = street.coordinator();
            metrics.watch(coordinator);
            Round round = issue(coordinator);
            eventually(() -> coordinator.unconfirmed().size() == 2);
            assertThat(scrape(metrics))
                    .contains(
                            "fairfeeder_broker_connected 1.0",
                            "fairfeeder_rounds_total{state=\"issued\"} 1.0",
                            "fairfeeder_issued_homes 15.0",
                            "fairfeeder_unconfirmed_homes 2.0",
                            "fairfeeder_skewed_homes 13.0",
                            "fairfeeder_default_limits 0.0");
            coordinator.withdraw(round.horizon(), "a test");
            assertThat(scrape(metrics)).contains("fairfeeder_default_limits 1.0", "{state=\"default\"} 1.0");
            assertThatThrownBy(() -> new Metrics("127.0.0.1", metrics.port()))
                    .hasMessageContaining("Choose a free port");
        }
    }

    private static String scrape(Metrics metrics) throws IOException {
        try (InputStream in = URI.create("http://127.0.0.1:" + metrics.port() + "/metrics")
                .toURL()
                .openConnection(Proxy.NO_PROXY)
                .getInputStream()) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
