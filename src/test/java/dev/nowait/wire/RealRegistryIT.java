package dev.nowait.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.nowait.line.event.Refusal;
import dev.nowait.wire.registry.RegistrySettings;
import dev.nowait.wire.registry.RegistryUnavailableException;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.containers.Network;
import org.testcontainers.containers.wait.strategy.Wait;
import org.testcontainers.kafka.KafkaContainer;

@EnabledIfSystemProperty(
        named = "nowait.containers",
        matches = "true",
        disabledReason = "Needs a container engine: run with -Pcontainers")
class RealRegistryIT {
    @Test
    void confluentsRegistryAnswersAsTheStandInDoes() {
        try (Network network = Network.newNetwork();
                KafkaContainer kafka = new KafkaContainer("apache/kafka:4.1.2");
                GenericContainer<?> registry = new GenericContainer<>("confluentinc/cp-schema-registry:8.0.0")) {
            kafka.withNetwork(network).withListener("kafka:19092").start();
            registry.withNetwork(network)
                    .withEnv("SCHEMA_REGISTRY_HOST_NAME", "registry")
                    .withEnv("SCHEMA_REGISTRY_LISTENERS", "http://0.0.0.0:8081")
                    .withEnv("SCHEMA_REGISTRY_KAFKASTORE_BOOTSTRAP_SERVERS", "PLAINTEXT://kafka:19092")
                    .withExposedPorts(8081)
                    .waitingFor(Wait.forHttp("/subjects").withStartupTimeout(Duration.ofMinutes(3)))
                    .start();
            check("http://" + registry.getHost() + ":" + registry.getMappedPort(8081));
        }
    }

    private static void check(String url) {
        EventCodec registering =
                new EventCodec(EventCodec.Format.AVRO, new RegistrySettings(url, null, null, true, null, null));
        EventCodec lookingUp =
                new EventCodec(EventCodec.Format.AVRO, new RegistrySettings(url, null, null, false, null, null));
        assertThatExceptionOfType(RegistryUnavailableException.class)
                .isThrownBy(() -> lookingUp.encodeSchedule("schedules", Samples.SCHEDULE));

        byte[] schedule = registering.encodeSchedule("schedules", Samples.SCHEDULE);
        assertThat(lookingUp.encodeSchedule("schedules", Samples.SCHEDULE)).isEqualTo(schedule);
        assertThat(lookingUp.decodeSchedule(schedule)).isEqualTo(Samples.SCHEDULE);
        assertThat(lookingUp.decodeBatch(registering.encodeBatch("batches", Samples.BATCH)))
                .isEqualTo(Samples.BATCH);
        assertThatExceptionOfType(Refusal.class)
                .isThrownBy(() -> lookingUp.decodeBatch(OtherWriter.framed(9999, new byte[1])))
                .withMessageContaining("9999");
    }
}
