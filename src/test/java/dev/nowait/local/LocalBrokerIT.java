package dev.nowait.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nowait.line.event.Limits;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LocalBrokerIT {
    @TempDir
    Path dir;

    @Test
    void keepsARecordOfTheLargestSizeForALaterBrokerOnAnotherPort() throws Exception {
        QuietLogs.off();
        Files.createDirectory(dir.resolve("something else"));
        try (LocalBroker first = startIn(dir);
                var producer = new KafkaProducer<>(
                        Map.of("bootstrap.servers", first.bootstrapServers(), "max.request.size", Integer.MAX_VALUE),
                        new ByteArraySerializer(),
                        new ByteArraySerializer())) {
            producer.send(new ProducerRecord<>("large", 0, null, new byte[Limits.RECORD_BYTES]))
                    .get();

            assertThatThrownBy(() -> startIn(dir)).hasMessageContaining("another broker is using it");
        }
        try (LocalBroker second = startIn(dir);
                var consumer = new KafkaConsumer<>(
                        Map.of("bootstrap.servers", second.bootstrapServers(), "auto.offset.reset", "earliest"),
                        new ByteArrayDeserializer(),
                        new ByteArrayDeserializer())) {
            consumer.assign(List.of(new TopicPartition("large", 0)));

            assertThat(consumer.poll(Duration.ofMinutes(1)))
                    .extracting(record -> record.value().length)
                    .containsExactly(Limits.RECORD_BYTES);
        }
    }

    @Test
    void namesThePortThatIsTaken() throws Exception {
        int port = Ports.free();
        try (ServerSocket other = new ServerSocket()) {
            other.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), port + 1));

            assertThatThrownBy(() -> new LocalBroker(BrokerConfig.single(port, dir)).start())
                    .hasMessageStartingWith("Port " + (port + 1) + " on 127.0.0.1 is not free");
        }
    }

    private static LocalBroker startIn(Path dir) {
        return new LocalBroker(BrokerConfig.single(Ports.free(), dir)).start();
    }
}
