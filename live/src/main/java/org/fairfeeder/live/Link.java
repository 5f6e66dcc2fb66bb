package org.fairfeeder.live;

import com.hivemq.client.mqtt.MqttClientSslConfig;
import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.lifecycle.MqttClientDisconnectedContext;
import com.hivemq.client.mqtt.mqtt3.Mqtt3AsyncClient;
import com.hivemq.client.mqtt.mqtt3.Mqtt3Client;
import com.hivemq.client.mqtt.mqtt3.Mqtt3ClientBuilder;
import com.hivemq.client.mqtt.mqtt3.message.publish.Mqtt3Publish;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import javax.net.ssl.TrustManagerFactory;
import org.fairfeeder.internal.util.Text;

/** One MQTT 3.1.1 connection at QoS 1, which comes back by itself. Nothing is queued while it is down, since it would be stale. */
final class Link implements AutoCloseable {
    private static final int KEEP_ALIVE_SECONDS = 30;
    private static final long FIRST_RETRY_MILLIS = 200;
    private static final long LONGEST_RETRY_MILLIS = 2_000;

    private final Broker broker;
    private final Consumer<String> log;
    private final Mqtt3AsyncClient client;
    private volatile CompletableFuture<?> ready = new CompletableFuture<>();
    private volatile String trouble = "no answer";
    private volatile boolean closed;
    private volatile boolean down;
    private volatile Runnable onConnected = () -> {};

    /** The will is what the broker keeps on its topic if this client vanishes. */
    Link(
            Broker broker,
            String clientId,
            String ownName,
            Optional<Map.Entry<String, byte[]>> will,
            Consumer<String> log) {
        this.broker = broker;
        this.log = log;
        boolean secure = broker.url().getScheme().equals("mqtts");
        Mqtt3ClientBuilder builder = Mqtt3Client.builder()
                .identifier(clientId)
                .serverHost(broker.url().getHost())
                .serverPort(broker.url().getPort() > 0 ? broker.url().getPort() : secure ? 8883 : 1883)
                .addConnectedListener(context -> connected())
                .addDisconnectedListener(this::disconnected);
        if (secure) {
            builder = builder.sslConfig(MqttClientSslConfig.builder()
                    .trustManagerFactory(broker.trusted().map(Link::trust).orElse(null))
                    .build());
        }
        String user = broker.user().orElse(ownName);
        Optional<String> password = broker.password().apply(user);
        if (password.isPresent()) {
            builder = builder.simpleAuth()
                    .username(user)
                    .password(password.get().getBytes(StandardCharsets.UTF_8))
                    .applySimpleAuth();
        }
        if (will.isPresent()) {
            builder =
                    builder.willPublish(message(will.get().getKey(), will.get().getValue(), true));
        }
        client = builder.buildAsync();
    }

    private static TrustManagerFactory trust(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
            store.load(null, null);
            for (Certificate certificate :
                    CertificateFactory.getInstance("X.509").generateCertificates(in)) {
                store.setCertificateEntry("trusted " + store.size(), certificate);
            }
            TrustManagerFactory factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            factory.init(store);
            return factory;
        } catch (IOException | GeneralSecurityException unusable) {
            throw new LiveException(
                    file + " has no certificates that can be read. Give a PEM file of those to trust.", unusable);
        }
    }

    /** Starts to connect, only to publish. The task runs each time that it does, on a thread that must not wait. */
    void open(Runnable whenConnected) {
        onConnected = whenConnected;
        ready = client.connectWith().keepAlive(KEEP_ALIVE_SECONDS).send();
    }

    /** The same, and hands over the topic and the bytes of each message that matches a filter. */
    void open(Runnable whenConnected, String filter, Executor executor, BiConsumer<String, byte[]> receiver) {
        CompletableFuture<?> subscribed = client.subscribeWith()
                .topicFilter(filter)
                .qos(MqttQos.AT_LEAST_ONCE)
                .callback(message -> receiver.accept(message.getTopic().toString(), message.getPayloadAsBytes()))
                .executor(executor)
                .send();
        open(whenConnected);
        ready = subscribed;
    }

    /** Waits for the first connection and any subscription. */
    void await(Duration patience) {
        if (!finishes(ready, patience)) {
            throw new LiveException(
                    "the broker at " + broker.url() + " cannot be used: " + trouble
                            + ". Check its address, the password and its access list.",
                    null);
        }
    }

    /** Whether something succeeds in time. */
    static boolean finishes(CompletableFuture<?> future, Duration patience) {
        try {
            future.get(patience.toNanos(), TimeUnit.NANOSECONDS);
            return true;
        } catch (ExecutionException | TimeoutException failed) {
            return false;
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    private void connected() {
        if (closed) {
            close();
            return;
        } else if (down) {
            log.accept("connected to " + broker.url());
        }
        down = false;
        onConnected.run();
    }

    private void disconnected(MqttClientDisconnectedContext context) {
        if (!closed) {
            String why = Text.printable(String.valueOf(context.getCause().getMessage()));
            if (!down || !why.equals(trouble)) {
                log.accept("no connection to " + broker.url() + ": " + why + "; trying again");
            }
            down = true;
            trouble = why;
            context.getReconnector()
                    .reconnect(true)
                    .delay(
                            Math.min(
                                    LONGEST_RETRY_MILLIS,
                                    FIRST_RETRY_MILLIS
                                            << Math.min(
                                                    5, context.getReconnector().getAttempts())),
                            TimeUnit.MILLISECONDS);
        }
    }

    private static Mqtt3Publish message(String topic, byte[] bytes, boolean retained) {
        return Mqtt3Publish.builder()
                .topic(topic)
                .qos(MqttQos.AT_LEAST_ONCE)
                .retain(retained)
                .payload(bytes)
                .build();
    }

    boolean isUp() {
        return client.getState().isConnected();
    }

    /** Sends a message that matters only now. Whoever waits for an answer sends it again. */
    void send(String topic, byte[] bytes) {
        if (isUp()) {
            CompletableFuture<?> unused = client.publish(message(topic, bytes, false));
        }
    }

    /** Has the broker keep messages, by their topics, for whoever subscribes later, and says whether it took them all in time. */
    boolean retain(Map<String, byte[]> messages, Duration patience) {
        List<CompletableFuture<?>> sent = new ArrayList<>();
        for (Map.Entry<String, byte[]> each : messages.entrySet()) {
            if (!isUp()) {
                return false;
            }
            sent.add(client.publish(message(each.getKey(), each.getValue(), true)));
        }
        return finishes(CompletableFuture.allOf(sent.toArray(CompletableFuture<?>[]::new)), patience);
    }

    @Override
    public void close() {
        closed = true;
        CompletableFuture<?> unused = client.disconnect();
    }
}
