package dev.nowait.worker;

import static dev.nowait.harness.Batches.add;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.harness.History.DeadLetter;
import dev.nowait.harness.Plant;
import dev.nowait.kafka.DeadLetterHeaders;
import dev.nowait.line.Draft;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Schedule;
import dev.nowait.wire.BatchJson;
import dev.nowait.worker.runtime.Clients;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.errors.TimeoutException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Transactions that the broker refuses, or whose answer never comes. */
class CommitFaultsIT {
    private final Plant plant = Plant.open().set("NOWAIT_PARTITIONS", "2").createTopics();

    @AfterEach
    void close() {
        plant.close();
    }

    @Test
    void aCommitThatTimesOutIsNeitherLostNorRepeatedWhicheverWayItWent() {
        AtomicInteger commits = new AtomicInteger();
        Clients unsure = new Clients(plant.settings()) {
            @Override
            public Producer<byte[], byte[]> producer(boolean recordByRecord) {
                return timingOut(super.producer(recordByRecord), commits);
            }
        };
        try (var _ = new InProcessWorker(unsure, Draft::replan, Plant.PATIENCE)) {
            for (int i = 0; i < 4; i++) {
                plant.sendInvalid("line", ("text " + i).getBytes(UTF_8));
                plant.send(add("a" + i, "line", "A" + i), add("b" + i, "other", "B" + i));
                plant.awaitSchedule("a" + i);
            }
            plant.assertPromisesKept();
        }
        assertThat(commits).hasValueGreaterThanOrEqualTo(8);
    }

    /** Every commit times out: the even ones before they reach the broker, the odd ones after. */
    @SuppressWarnings("unchecked")
    private static Producer<byte[], byte[]> timingOut(Producer<byte[], byte[]> real, AtomicInteger commits) {
        return (Producer<byte[], byte[]>) Proxy.newProxyInstance(
                Producer.class.getClassLoader(), new Class<?>[] {Producer.class}, (proxy, method, arguments) -> {
                    if (method.getName().equals("commitTransaction")) {
                        real.flush();
                        if (commits.getAndIncrement() % 2 == 1) {
                            real.commitTransaction();
                        }
                        throw new TimeoutException("no answer");
                    }
                    try {
                        return method.invoke(real, arguments);
                    } catch (InvocationTargetException e) {
                        throw e.getCause();
                    }
                });
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theBatchesThatCrossATopicsRecordLimitAreDeadLettersEvenInsideAFold(boolean ofSchedules) {
        String topic = ofSchedules
                ? plant.settings().schedulesTopic()
                : plant.settings().stateTopic();
        Books.configure(plant, topic, "max.message.bytes", "20000");
        // Names that do not compress, of which the limit takes about a hundred.
        Random random = new Random(1);
        List<Batch> batches = IntStream.range(0, 8)
                .mapToObj(i -> add(
                        "b" + i,
                        "growing",
                        Stream.generate(() -> name(random)).limit(20).toArray(String[]::new)))
                .toList();
        batches.subList(0, 4).forEach(plant::send);
        batches.subList(4, 8).forEach(batch -> plant.sendInvalid("growing", BatchJson.write(batch)));
        plant.send(add("small", "growing", "A"), add("elsewhere", "other", "A"));

        try (var _ = new InProcessWorker(plant)) {
            Schedule last = plant.awaitSchedule("small");

            plant.assertPromisesKept();
            assertThat(last.orders()).hasSize(81);
            assertThat(plant.deadLetters())
                    .allSatisfy(letter -> assertThat(letter.reason()).contains(topic, "max.message.bytes"));
        }
    }

    @Test
    void recordsThatFitATinyLimitOnlyOneByOneAreAllCommitted() {
        Books.configure(plant, plant.settings().rejectedTopic(), "max.message.bytes", "2000");
        Random random = new Random(1);
        for (int i = 0; i < 3; i++) {
            byte[] noise = new byte[1_200];
            random.nextBytes(noise);
            plant.sendInvalid("line", noise);
        }

        try (var _ = new InProcessWorker(plant.set("KAFKA_LINGER_MS", "100").set("KAFKA_MAX_BLOCK_MS", "3000"))) {
            plant.assertPromisesKept();
        }
    }

    private static String name(Random random) {
        return random.ints(200, 'A', 'z' + 1)
                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                .toString();
    }

    @Test
    void aDeadLetterThatIsTooLargeKeepsItsReasonAndPosition() {
        Books.configure(plant, plant.settings().rejectedTopic(), "max.message.bytes", "20000");
        byte[] noise = new byte[50_000];
        new Random(1).nextBytes(noise);
        byte[] key = "line".getBytes(UTF_8);
        RecordMetadata sent =
                plant.sendRaw(new ProducerRecord<>(plant.settings().batchesTopic(), key, noise));
        plant.send(add("after", "line", "A"));

        try (var _ = new InProcessWorker(plant)) {
            plant.awaitSchedule("after");
            DeadLetter letter = plant.awaitDeadLetters(1).getFirst();

            assertThat(letter.reason()).contains("neither a JSON object");
            assertThat(letter.bytes().key().array()).isEqualTo(key);
            assertThat(letter.headers())
                    .containsEntry(DeadLetterHeaders.TOPIC, sent.topic())
                    .containsEntry(DeadLetterHeaders.PARTITION, String.valueOf(sent.partition()))
                    .containsEntry(DeadLetterHeaders.OFFSET, String.valueOf(sent.offset()))
                    .containsEntry(DeadLetterHeaders.OMITTED_BYTES, "50000");
        }
    }
}
