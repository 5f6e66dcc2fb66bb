package org.fairfeeder.live;

import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.lifecycle.MqttClientDisconnectedContext;
import com.hivemq.client.mqtt.mqtt3.Mqtt3AsyncClient;
import com.hivemq.client.mqtt.mqtt3.Mqtt3Client;
import com.hivemq.client.mqtt.mqtt3.Mqtt3ClientBuilder;
import com.hivemq.client.mqtt.mqtt3.exceptions.Mqtt3ConnAckException;
import com.hivemq.client.mqtt.mqtt3.exceptions.Mqtt3SubAckException;
import com.hivemq.client.mqtt.mqtt3.message.connect.connack.Mqtt3ConnAckReturnCode;
import com.hivemq.client.mqtt.mqtt3.message.publish.Mqtt3Publish;
import java.nio.charset.StandardCharsets;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import org.fairfeeder.text.Text;

/**
 * One MQTT 3.1.1 connection at QoS 1, which reconnects automatically. No messages are queued while the connection is
 * down, because they would be out of date when they were sent.
 */
final class Link implements AutoCloseable {
    private static final int KEEP_ALIVE_SECONDS = 30;
    private static final long FIRST_RETRY_MILLIS = 200;
    private static final long LONGEST_RETRY_MILLIS = 2_000;

    private record Subscription(String filter, Executor executor, BiConsumer<String, byte[]> receiver) {}

    private final Broker broker;
    private final Consumer<String> log;
    private final Mqtt3AsyncClient client;
    private final List<Subscription> subscriptions = new CopyOnWriteArrayList<>();
    private final CompletableFuture<?> ready = new CompletableFuture<>();

    /**
     * Increases at every connection and disconnection. A pending subscription uses this count to detect that its
     * connection has ended.
     */
    private final AtomicInteger changes = new AtomicInteger();

    private volatile boolean up;
    private volatile String trouble = "no answer";
    private volatile boolean closed;
    private volatile boolean down;

    /** Whether the latest trouble is one that waiting will not cure, such as a wrong password. */
    private volatile boolean refused;

    private volatile Runnable onConnected = () -> {};

    /**
     * Prepares a connection, but does not open it.
     *
     * @param will the topic and bytes of a retained message that the broker publishes if this connection is lost
     */
    Link(
            Broker broker,
            String clientId,
            String ownName,
            Optional<Map.Entry<String, byte[]>> will,
            Consumer<String> log) {
        this.broker = broker;
        this.log = log;
        Mqtt3ClientBuilder builder = Mqtt3Client.builder()
                .identifier(clientId)
                .serverHost(broker.url().getHost())
                .serverPort(broker.port())
                .addConnectedListener(context -> connected())
                .addDisconnectedListener(this::disconnected);
        if (broker.isSecure()) {
            builder = builder.sslConfig(Tls.of(broker));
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

    /**
     * Registers a receiver for the topic and bytes of each message that matches a filter. Messages start to arrive
     * after the link is opened.
     */
    void subscribe(String filter, Executor executor, BiConsumer<String, byte[]> receiver) {
        subscriptions.add(new Subscription(filter, executor, receiver));
    }

    /**
     * Starts to connect. The given task runs each time that the link has connected and made all its subscriptions. The
     * task must not block its thread.
     */
    void open(Runnable whenConnected) {
        onConnected = whenConnected;
        CompletableFuture<?> unused =
                client.connectWith().keepAlive(KEEP_ALIVE_SECONDS).send();
    }

    /** Registers one subscription, and then starts to connect as {@link #open(Runnable)} does. */
    void open(Runnable whenConnected, String filter, Executor executor, BiConsumer<String, byte[]> receiver) {
        subscribe(filter, executor, receiver);
        open(whenConnected);
    }

    /** Waits until the link has connected for the first time and has made all its subscriptions. */
    void await(Duration patience) {
        if (!isReadyWithin(patience)) {
            throw new LiveException(
                    trouble() + ". Check its address, the password, the certificates and its access list.", null);
        }
    }

    /** Waits as {@link #await} does, but for as long as it takes, unless the broker turns this client away. */
    void awaitUnlessRefused() {
        boolean connected = false;
        while (!connected && !refused && !Thread.currentThread().isInterrupted()) {
            connected = isReadyWithin(Duration.ofMillis(FIRST_RETRY_MILLIS));
        }
        await(Duration.ZERO);
    }

    private static boolean isRefusal(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .anyMatch(cause -> cause instanceof Mqtt3ConnAckException answer
                        ? answer.getMqttMessage().getReturnCode() != Mqtt3ConnAckReturnCode.SERVER_UNAVAILABLE
                        : cause instanceof CertificateException
                                || (cause instanceof SSLException
                                        && String.valueOf(cause.getMessage()).contains("fatal alert")));
    }

    boolean isReadyWithin(Duration patience) {
        return finishes(ready, patience);
    }

    /** Returns a message that names the broker and gives the latest reason why the link was down. */
    String trouble() {
        return "the broker at " + broker.url() + " cannot be used: " + trouble;
    }

    /** Waits for a future, and returns true if the future completes successfully within the given time. */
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
            CompletableFuture<?> unused = client.disconnect();
        } else {
            subscribeFrom(0, changes.incrementAndGet());
        }
    }

    /**
     * Makes the subscriptions in turn, starting at the given index. The MQTT library could subscribe again by itself
     * after a reconnection, but it would not report a refusal by the broker.
     */
    private void subscribeFrom(int next, int connection) {
        if (closed || connection != changes.get()) {
            return;
        } else if (next == subscriptions.size()) {
            if (down) {
                log.accept("connected to " + broker.url());
            }
            down = false;
            up = true;
            ready.complete(null);
            onConnected.run();
            return;
        }
        Subscription wanted = subscriptions.get(next);
        CompletableFuture<?> unused = client.subscribeWith()
                .topicFilter(wanted.filter)
                .qos(MqttQos.AT_LEAST_ONCE)
                .callback(message -> wanted.receiver.accept(message.getTopic().toString(), message.getPayloadAsBytes()))
                .executor(wanted.executor)
                .send()
                .whenComplete((granted, failure) -> {
                    if (failure == null) {
                        subscribeFrom(next + 1, connection);
                        return;
                    } else if (failure instanceof Mqtt3SubAckException) {
                        noteTrouble("it refuses the subscription to " + wanted.filter + ", so nothing can be heard");
                        refused = true;
                    }
                    CompletableFuture.delayedExecutor(LONGEST_RETRY_MILLIS, TimeUnit.MILLISECONDS)
                            .execute(() -> subscribeFrom(next, connection));
                });
    }

    private void noteTrouble(String why) {
        if (!down || !why.equals(trouble)) {
            log.accept("no connection to " + broker.url() + ": " + why + "; trying again");
        }
        down = true;
        trouble = why;
    }

    private void disconnected(MqttClientDisconnectedContext context) {
        up = false;
        changes.incrementAndGet();
        if (!closed) {
            noteTrouble(Text.printable(String.valueOf(context.getCause().getMessage())));
            refused = isRefusal(context.getCause());
            context.getReconnector()
                    .reconnect(true)
                    .resubscribeIfSessionExpired(false)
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

    /** Whether the link is connected, and the broker has granted all its subscriptions. */
    boolean isUp() {
        return up;
    }

    /**
     * Sends a message that is not retained. The message is discarded if there is no connection, so a caller that needs
     * an answer must send the message again.
     */
    void send(String topic, byte[] bytes) {
        if (client.getState().isConnected()) {
            CompletableFuture<?> unused = client.publish(message(topic, bytes, false));
        }
    }

    /**
     * Publishes retained messages, which the broker keeps for clients that subscribe later.
     *
     * @param messages the bytes of each message, by topic
     * @return whether the broker acknowledged all the messages in time
     */
    boolean retain(Map<String, byte[]> messages, Duration patience) {
        List<CompletableFuture<?>> sent = new ArrayList<>();
        for (Map.Entry<String, byte[]> each : messages.entrySet()) {
            if (!client.getState().isConnected()) {
                return false;
            }
            sent.add(client.publish(message(each.getKey(), each.getValue(), true)));
        }
        return finishes(CompletableFuture.allOf(sent.toArray(CompletableFuture<?>[]::new)), patience);
    }

    /** Disconnects cleanly, so that the broker discards the will. */
    @Override
    public void close() {
        closed = true;
        up = false;
        finishes(client.disconnect(), Duration.ofSeconds(1));
    }
}
