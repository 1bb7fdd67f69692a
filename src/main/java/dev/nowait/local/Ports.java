package dev.nowait.local;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;

/** Finds free ports on the loopback interface. */
public final class Ports {
    public static final String LOOPBACK = "127.0.0.1";

    // Below the range that systems give to outgoing connections, which could take a port while its server restarts.
    private static final int FIRST = 20_000;
    private static final int LAST = 32_000;
    private static final int ATTEMPTS = 1_000;

    // A server takes seconds to start, and until then its port looks free.
    private static final Set<Integer> HANDED_OUT = ConcurrentHashMap.newKeySet();

    private Ports() {}

    /** A port that is free, as is the one after it. */
    public static int free() {
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            int port = 2 * ThreadLocalRandom.current().nextInt(FIRST / 2, LAST / 2);
            if (HANDED_OUT.add(port) && isFree(port) && isFree(port + 1)) {
                return port;
            }
        }
        throw new IllegalStateException("Found no free port from " + FIRST + " to " + LAST + " on " + LOOPBACK);
    }

    /** The usual port if so many from it on are free, else a {@link #free} one. */
    public static int preferring(int usual, int count) {
        return IntStream.range(usual, usual + count).allMatch(Ports::isFree) ? usual : free();
    }

    static boolean isFree(int port) {
        InetSocketAddress address = new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
        try (ServerSocket socket = new ServerSocket()) {
            socket.bind(address);
        } catch (IOException taken) {
            return false;
        }
        // BSD systems allow that binding beside a server on all interfaces, whose local clients it would then steal.
        try (Socket socket = new Socket()) {
            socket.connect(address, 1_000);
            return false;
        } catch (IOException nobodyThere) {
            return true;
        }
    }
}
