package org.fairfeeder.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

/** Mosquitto grants every subscription and filters later. Other brokers refuse one, so a few lines of MQTT stand for them. */
class RefusedSubscriptionTest {
    private static final int GRANTED = 1;
    private static final int REFUSED = 0x80;

    @Test
    void aClientThatIsRefusedAfterReconnectingSaysSoAndAsksAgain() throws Exception {
        List<String> log = new CopyOnWriteArrayList<>();
        List<String> heard = new CopyOnWriteArrayList<>();
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                Link link = new Link(
                        Broker.at("mqtt://127.0.0.1:" + server.getLocalPort(), false),
                        "c",
                        "u",
                        Optional.empty(),
                        log::add)) {
            server.setSoTimeout(60_000);
            link.open(() -> {}, "t", Runnable::run, (topic, bytes) -> heard.add(topic));
            try (Socket first = accept(server)) {
                answerSubscription(first, GRANTED);
                link.await(Duration.ofSeconds(30));
            }
            try (Socket second = accept(server)) {
                answerSubscription(second, REFUSED);
                Street.eventually(() -> log.stream().anyMatch(line -> line.contains("refuses the subscription to t")));
                assertThat(link.isUp()).isFalse();
                assertThat(log).noneMatch(line -> line.startsWith("connected"));

                answerSubscription(second, GRANTED);
                second.getOutputStream().write(new byte[] {0x30, 3, 0, 1, 't'});
                Street.eventually(() -> link.isUp() && !heard.isEmpty());
                assertThat(heard).containsExactly("t");
                assertThat(log).last().asString().startsWith("connected");
            }
        }
    }

    private static Socket accept(ServerSocket server) throws IOException {
        Socket socket = server.accept();
        socket.setSoTimeout(60_000);
        packet(socket);
        socket.getOutputStream().write(new byte[] {0x20, 2, 0, 0});
        return socket;
    }

    private static void answerSubscription(Socket socket, int code) throws IOException {
        byte[] subscribe = packet(socket);
        socket.getOutputStream().write(new byte[] {(byte) 0x90, 3, subscribe[0], subscribe[1], (byte) code});
    }

    /** The body of a packet that is shorter than 128 bytes. */
    private static byte[] packet(Socket socket) throws IOException {
        return socket.getInputStream().readNBytes(socket.getInputStream().readNBytes(2)[1]);
    }
}
