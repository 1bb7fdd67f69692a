package dev.nowait.local;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;
import org.jspecify.annotations.Nullable;

/** A real Kafka broker inside this process, on loopback. Its data outlives it, and may be opened again on any port. */
public final class LocalBroker implements AutoCloseable {
    /** The same for every local broker, so that nodes and restarts agree without storing it. */
    private static final String CLUSTER_ID = "bm93YWl0LWxvY2FsLWthZg";

    private final BrokerConfig config;
    private @Nullable KafkaRaftServer server;

    /** A broker that has yet to {@link #start}. */
    public LocalBroker(BrokerConfig config) {
        this.config = config;
    }

    /** Returns once clients can connect, which in a cluster takes a majority of the nodes. */
    public synchronized LocalBroker start() {
        if (server == null) {
            requireFreePorts();
            prepareStorage();
            KafkaRaftServer starting = new KafkaRaftServer(new KafkaConfig(config.properties(), false), Time.SYSTEM);
            try {
                starting.startup();
            } catch (RuntimeException e) {
                starting.shutdown();
                throw e;
            }
            server = starting;
        }
        return this;
    }

    public String bootstrapServers() {
        return config.bootstrapServers();
    }

    /** Stops cleanly; {@link #start} brings the broker back with its data. */
    @Override
    public synchronized void close() {
        if (server != null) {
            server.shutdown();
            server.awaitShutdown();
            server = null;
        }
    }

    /** Fails as {@link #start} would, naming the port that is taken. */
    public void requireFreePorts() {
        int first = config.port();
        for (int port = first; port <= first + 1; port++) {
            if (!Ports.isFree(port)) {
                throw new IllegalStateException("Port %d on %s is not free. The broker needs both %d and %d."
                        .formatted(port, Ports.LOOPBACK, first, first + 1));
            }
        }
    }

    private void prepareStorage() {
        String dir = config.logDir().toString();
        try {
            requireUnlocked(Files.createDirectories(config.logDir()).resolve(".lock"));
            new Formatter()
                    .setPrintStream(new PrintStream(OutputStream.nullOutputStream()))
                    .setClusterId(CLUSTER_ID)
                    .setNodeId(config.node())
                    .setControllerListenerName("CONTROLLER")
                    .setDirectories(List.of(dir))
                    .setMetadataLogDirectory(dir)
                    .setReleaseVersion(MetadataVersion.latestProduction())
                    .setIgnoreFormatted(true)
                    .run();
        } catch (Exception e) {
            throw new IllegalStateException(
                    "Cannot keep the broker's data in " + config.dir() + ": " + e.getMessage(), e);
        }
    }

    /** Kafka takes this lock only after its controller has begun to write to the folder. */
    private static void requireUnlocked(Path lock) throws IOException {
        try (FileChannel file = FileChannel.open(lock, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            if (file.tryLock() == null) {
                throw new IOException("another broker is using it");
            }
        } catch (OverlappingFileLockException e) {
            throw new IOException("another broker is using it", e);
        }
    }
}
