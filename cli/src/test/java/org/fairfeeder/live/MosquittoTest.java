package org.fairfeeder.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.fairfeeder.options.Progress;
import org.junit.jupiter.api.Test;

class MosquittoTest extends BrokerContract {
    private Mosquitto mosquitto;

    @Override
    Broker startBroker() throws Exception {
        mosquitto = new Mosquitto(folder, Street.NAMES, false);
        return mosquitto.broker("mqtt");
    }

    @Override
    void restartBroker() {
        mosquitto.restart();
    }

    @Override
    void stopBroker() {
        mosquitto.close();
    }

    @Test
    void anOutageIsBlamedOnTheBroker() {
        try (Street street = new Street(mosquitto.broker("mqtt"), folder)) {
            Coordinator coordinator = street.coordinator(
                    Progress.NONE, new Terms(Duration.ofSeconds(1), Duration.ofMillis(200), 1.5, 100));
            mosquitto.close();
            Street.eventually(() -> street.log.stream().anyMatch(line -> line.contains("no connection")));
            assertThat(coordinator.plan(Street.register(0)).refusal().orElseThrow())
                    .contains("the broker at", "cannot be used")
                    .doesNotContain("forecasts");
        }
    }

    @Test
    void aWrongPasswordOrAnUnknownCertificateIsRefused() throws Exception {
        try (Mosquitto secure = new Mosquitto(Files.createDirectory(folder.resolve("tls")), List.of(), true)) {
            Broker trusted = secure.broker("mqtts").trusting(folder.resolve("tls/ca.pem"));
            Map.of(
                            secure.broker("mqtts"),
                            "certification path",
                            trusted.signingIn(Optional.empty(), user -> Optional.of("wrong")),
                            "NOT_AUTHORIZED")
                    .forEach((broker, why) -> {
                        List<String> log = new CopyOnWriteArrayList<>();
                        try (Link link = new Link(broker, "test", Topics.COORDINATOR, Optional.empty(), log::add)) {
                            link.open(() -> {});
                            Street.eventually(() -> log.stream().anyMatch(line -> line.contains(why)));
                            assertThatThrownBy(() -> link.await(Duration.ZERO)).hasMessageContaining(why);
                        }
                    });
        }
    }
}
