package org.fairfeeder.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.PrimitiveIterator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EmbeddedBrokerPortTest {
    @Test
    void aPortThatIsTakenBeforeItIsBoundIsPassedOver() throws IOException {
        InetAddress host = InetAddress.getLoopbackAddress();
        try (ServerSocket taken = new ServerSocket(0, 1, host)) {
            int free = EmbeddedBroker.freePort();
            PrimitiveIterator.OfInt ports =
                    IntStream.of(taken.getLocalPort(), free).iterator();
            try (EmbeddedBroker embedded = new EmbeddedBroker(ports::nextInt);
                    Socket client = new Socket(host, free)) {
                assertThat(client.isConnected()).isTrue();
                assertThat(embedded.broker().toString()).contains(":" + free);
            }
        }
    }
}
