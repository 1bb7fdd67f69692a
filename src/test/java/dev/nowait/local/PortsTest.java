package dev.nowait.local;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import org.junit.jupiter.api.Test;

class PortsTest {
    @Test
    void theUsualPortIsPreferredOnlyWhileAllThatAreNeededAreFree() throws IOException {
        int usual = Ports.free();
        assertThat(Ports.preferring(usual, 2)).isEqualTo(usual);

        try (ServerSocket next = new ServerSocket(usual + 1, 1, InetAddress.getLoopbackAddress())) {
            assertThat(Ports.preferring(usual, 1)).isEqualTo(usual);
            assertThat(Ports.preferring(usual, 2)).isNotIn(usual, next.getLocalPort());
        }
    }
}
