package org.fairfeeder.live;

import io.moquette.BrokerConstants;
import io.moquette.broker.Server;
import io.moquette.broker.config.IConfig;
import io.moquette.broker.config.MemoryConfig;
import io.moquette.broker.security.IAuthorizatorPolicy;
import io.moquette.broker.subscriptions.Topic;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A broker that runs in this process and listens on 127.0.0.1. Each user gets a random password, and each home may use
 * only its own topics.
 *
 * <p>Use this broker only for trials on one machine. It is Moquette 0.17, which lacks later security fixes.
 */
public final class EmbeddedBroker implements AutoCloseable {
    private static final String HOST = "127.0.0.1";
    private static final int PORT_ATTEMPTS = 5;

    private final Map<String, String> passwords = new ConcurrentHashMap<>();
    private final SecureRandom random = new SecureRandom();
    private final int port;
    private Server server;

    /** Starts on a free port. */
    public EmbeddedBroker() {
        this(EmbeddedBroker::freePort);
    }

    /** Tries the given ports in turn, because another program can take a free port before the server binds it. */
    EmbeddedBroker(IntSupplier ports) {
        int tried = ports.getAsInt();
        Optional<Server> started = start(tried);
        for (int attempt = 1; started.isEmpty() && attempt < PORT_ATTEMPTS; attempt++) {
            tried = ports.getAsInt();
            started = start(tried);
        }
        port = tried;
        server = started.orElseThrow(this::portInUse);
    }

    /**
     * Asks the operating system for a free port. Moquette could choose its own port, but that port would have to be
     * read with {@code Server.getPort}. That method writes to a map that the server's thread also writes to. A call
     * during start-up can therefore throw an exception, or lose the port number permanently.
     */
    static int freePort() {
        try (ServerSocket probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return probe.getLocalPort();
        } catch (IOException failure) {
            throw cannotStart(failure);
        }
    }

    private LiveException portInUse() {
        return cannotStart(new BindException("port " + port + " is in use"));
    }

    private static LiveException cannotStart(IOException failure) {
        return new LiveException(
                "the embedded broker cannot start: " + failure.getMessage() + ". Give --broker.", failure);
    }

    /** Starts a server on the given port. Returns empty if the port is in use. */
    private Optional<Server> start(int onPort) {
        Properties settings = new Properties();
        Map.of(
                        IConfig.HOST_PROPERTY_NAME,
                        HOST,
                        IConfig.PORT_PROPERTY_NAME,
                        onPort,
                        IConfig.ENABLE_TELEMETRY_NAME,
                        false,
                        IConfig.PERSISTENCE_ENABLED_PROPERTY_NAME,
                        false,
                        IConfig.ALLOW_ANONYMOUS_PROPERTY_NAME,
                        false,
                        IConfig.NETTY_MAX_BYTES_PROPERTY_NAME,
                        2 * Message.mostBytes(Message.MOST_INTERVALS),
                        IConfig.SESSION_QUEUE_SIZE,
                        1 << 18,
                        IConfig.BUFFER_FLUSH_MS_PROPERTY_NAME,
                        BrokerConstants.IMMEDIATE_BUFFER_FLUSH,
                        BrokerConstants.NETTY_SO_BACKLOG_PROPERTY_NAME,
                        4096)
                .forEach((key, value) -> settings.setProperty(key, value.toString()));
        Server started = new Server();
        try {
            started.startServer(
                    new MemoryConfig(settings),
                    List.of(),
                    null,
                    (client, user, password) -> signsIn(user, password),
                    new OwnTopics());
            return Optional.of(started);
        } catch (IOException failure) {
            throw cannotStart(failure);
        } catch (RuntimeException failure) {
            if (!(failure.getCause() instanceof BindException)) {
                throw failure;
            }
            started.stopServer();
            return Optional.empty();
        }
    }

    private boolean signsIn(@Nullable String user, byte @Nullable [] password) {
        String known = user == null ? null : passwords.get(user);
        return known != null && MessageDigest.isEqual(known.getBytes(StandardCharsets.UTF_8), password);
    }

    /** Returns the address and the passwords with which clients in this process connect. */
    public Broker broker() {
        return Broker.at("mqtt://" + HOST + ":" + port, false)
                .signingIn(
                        Optional.empty(),
                        user -> Optional.of(passwords.computeIfAbsent(
                                user,
                                unused -> Long.toHexString(random.nextLong()) + Long.toHexString(random.nextLong()))));
    }

    /** Stops the broker and starts it again. All retained messages are lost. */
    void restart() {
        server.stopServer();
        server = start(port).orElseThrow(this::portInUse);
    }

    @Override
    public void close() {
        server.stopServer();
    }

    private static final class OwnTopics implements IAuthorizatorPolicy {
        @Override
        public boolean canWrite(Topic topic, String user, String client) {
            return allows(topic, user, "from", 4);
        }

        @Override
        public boolean canRead(Topic topic, String user, String client) {
            return allows(topic, user, "to", 5);
        }

        private static boolean allows(Topic topic, String user, String way, int levels) {
            String[] parts = topic.toString().split("/", -1);
            return user.equals(Topics.COORDINATOR)
                    || (parts.length == levels && parts[2].equals(way) && parts[3].equals(user));
        }
    }
}
