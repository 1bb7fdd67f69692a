package dev.nowait.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.harness.History.Bytes;
import dev.nowait.harness.History.DeadLetter;
import dev.nowait.harness.History.Sent;
import dev.nowait.kafka.Settings;
import dev.nowait.kafka.Topics;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Schedule;
import dev.nowait.local.WorkerGroup;
import dev.nowait.local.WorkerProcess;
import dev.nowait.wire.BatchJson;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;

/**
 * One test's installation: its own topics, group and worker processes, and a record of all that it sent. Closing it
 * kills the workers; their logs stay under {@code target/plants}.
 */
public final class Plant implements AutoCloseable {
    /** An upper limit for a loaded machine, never a measure of speed. */
    public static final Duration PATIENCE = Duration.ofMinutes(3);

    /** Settings under which a dead worker's partitions and transaction are given up within seconds. */
    public static final Map<String, String> QUICK_FAILOVER = Map.of(
            "KAFKA_SESSION_TIMEOUT_MS", "4000",
            "KAFKA_HEARTBEAT_INTERVAL_MS", "300",
            "KAFKA_TRANSACTION_TIMEOUT_MS", "4000");

    private final Path dir;
    private final WorkerGroup group;
    private final List<Sent> valid = new CopyOnWriteArrayList<>();
    private final List<Bytes> invalid = new CopyOnWriteArrayList<>();
    private final Readers readers = new Readers();
    private final List<WorkerProcess> workers = new CopyOnWriteArrayList<>();
    private List<String> jvmOptions = Command.QUICK_START;
    private KafkaProducer<byte[], byte[]> producer;

    private Plant(String bootstrapServers) {
        try {
            dir = Files.createTempDirectory(
                    Files.createDirectories(Path.of("target", "plants").toAbsolutePath()), "");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        group = new WorkerGroup(bootstrapServers, dir);
    }

    /** On the shared broker. */
    public static Plant open() {
        return on(TestKafka.bootstrapServers());
    }

    public static Plant on(String bootstrapServers) {
        return new Plant(bootstrapServers);
    }

    /** A setting in environment form, for workers and clients started from now on. */
    public Plant set(String variable, String value) {
        return set(Map.of(variable, value));
    }

    public Plant set(Map<String, String> variables) {
        group.set(variables);
        return this;
    }

    /** Adds options for workers started from now on. */
    public Plant jvm(String... options) {
        jvmOptions = Stream.concat(jvmOptions.stream(), Stream.of(options)).toList();
        return this;
    }

    /** Starts workers with the JVM's defaults, at some cost, where the quality of the search matters. */
    public Plant atFullSpeed() {
        jvmOptions = List.of();
        return this;
    }

    public Map<String, String> environment() {
        return group.environment();
    }

    public Settings settings() {
        return group.settings();
    }

    /** A folder for this plant's files. */
    public Path dir() {
        return dir;
    }

    /** For sending before any worker has started. */
    public Plant createTopics() {
        Topics.createMissing(settings());
        return this;
    }

    /** The caller closes it. */
    public Admin admin() {
        return Admin.create(settings().clientProperties());
    }

    /** Starts a worker and waits until it is ready. */
    public WorkerProcess startWorker() throws InterruptedException {
        return launchWorker().awaitReady();
    }

    /** Starts a worker and does not wait. */
    public WorkerProcess launchWorker() {
        WorkerProcess worker = group.launch(jvmOptions(ClassArchive.options()));
        workers.add(worker);
        return worker;
    }

    /** The same in another environment, such as one with another login. {@link #awaitBalance} does not count it. */
    public WorkerProcess launchWorker(Map<String, String> environment) {
        return launchWorker(environment, ClassArchive.options());
    }

    WorkerProcess launchWorker(Map<String, String> environment, List<String> archiveOptions) {
        WorkerProcess worker = WorkerProcess.start(environment, jvmOptions(archiveOptions), dir);
        workers.add(worker);
        return worker;
    }

    private List<String> jvmOptions(List<String> more) {
        return Stream.concat(jvmOptions.stream(), more.stream()).toList();
    }

    /** Waits until the running workers hold all partitions in even shares. */
    public void awaitBalance() throws InterruptedException {
        group.awaitBalance();
    }

    /** Sends valid batches, or repeats of them, as JSON keyed by line. */
    public void send(Batch... batches) {
        for (Batch batch : batches) {
            sendTo(null, batch.lineId(), batch);
        }
    }

    /** The same, to any partition and with any key; either may be null. */
    public void sendTo(Integer partition, String key, Batch batch) {
        expect(batch, sendRaw(record(partition, key, BatchJson.write(batch))).partition());
    }

    /** Notes a valid batch that reached this partition by another way. */
    public void expect(Batch batch, int partition) {
        valid.add(new Sent(batch, partition));
    }

    /** Sends what has to become a dead letter. */
    public RecordMetadata sendInvalid(String key, byte[] value) {
        return sendInvalidTo(null, key, value);
    }

    public RecordMetadata sendInvalidTo(Integer partition, String key, byte[] value) {
        return sendInvalid(record(partition, key, value));
    }

    public RecordMetadata sendInvalid(ProducerRecord<byte[], byte[]> record) {
        RecordMetadata position = sendRaw(record);
        invalid.add(Bytes.of(record.key(), record.value()));
        return position;
    }

    /** Sends a record of which the checkers hear nothing, and waits until Kafka has it. */
    public RecordMetadata sendRaw(ProducerRecord<byte[], byte[]> record) {
        try {
            return producer().send(record).get();
        } catch (ExecutionException | InterruptedException e) {
            throw new IllegalStateException("Could not send to " + record.topic(), e);
        }
    }

    /** Every committed record of a topic so far; in order within each partition. */
    public List<ConsumerRecord<byte[], byte[]>> records(String topic) {
        return readers.records(settings(), topic);
    }

    /** Every schedule so far; in order within each line. */
    public List<Schedule> schedules() {
        return readers.schedules(settings());
    }

    public List<DeadLetter> deadLetters() {
        return readers.deadLetters(settings());
    }

    /** The schedule that covers this batch. */
    public Schedule awaitSchedule(String batchId) {
        await("a schedule for batch " + batchId, () -> scheduleOf(batchId).isPresent());
        return scheduleOf(batchId).orElseThrow();
    }

    /** All dead letters, once there are at least this many. */
    public List<DeadLetter> awaitDeadLetters(int count) {
        await(count + " dead letters", () -> deadLetters().size() >= count);
        return deadLetters();
    }

    /** Waits for a condition; a failure shows the end of each worker's log. */
    public void await(String what, BooleanSupplier condition) {
        if (!becomesTrue(condition)) {
            throw new AssertionError("Waited in vain for " + what + logTails());
        }
    }

    public History history() {
        return new History(List.copyOf(valid), List.copyOf(invalid), schedules(), deadLetters());
    }

    /** Waits for the answers to all that was sent, then runs every checker. */
    public void assertPromisesKept() {
        boolean answered = becomesTrue(() -> isAnswered(history()));
        History history = history();
        List<String> breaches = Promise.ALL.stream()
                .flatMap(promise -> promise.breaches(history).stream()
                        .map(breach -> promise.getClass().getSimpleName() + ": " + breach))
                .toList();
        assertThat(breaches)
                .as(() -> "broken promises; logs are in " + dir + (answered ? "" : logTails()))
                .isEmpty();
    }

    @Override
    public void close() {
        group.close();
        workers.forEach(WorkerProcess::kill);
        readers.close();
        if (producer != null) {
            producer.close(Duration.ZERO);
        }
    }

    private static boolean isAnswered(History history) {
        return new HashSet<>(history.covered()).containsAll(history.firstSent().keySet())
                && history.deadLetters().size() >= history.invalid().size();
    }

    /** Gives up early once every worker has ended, since then nothing more can happen. */
    private boolean becomesTrue(BooleanSupplier condition) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (System.nanoTime() < deadline
                && (workers.isEmpty() || workers.stream().anyMatch(WorkerProcess::isAlive))) {
            if (condition.getAsBoolean()) {
                return true;
            }
            LockSupport.parkNanos(Duration.ofMillis(100).toNanos());
        }
        return condition.getAsBoolean();
    }

    private Optional<Schedule> scheduleOf(String batchId) {
        return schedules().stream()
                .filter(schedule -> schedule.batchIds().contains(batchId))
                .findFirst();
    }

    private String logTails() {
        return workers.stream()
                .map(worker -> worker.failure("\nWorker " + worker.address()).getMessage())
                .collect(Collectors.joining());
    }

    private ProducerRecord<byte[], byte[]> record(Integer partition, String key, byte[] value) {
        return new ProducerRecord<>(
                settings().batchesTopic(), partition, key == null ? null : key.getBytes(UTF_8), value);
    }

    private synchronized KafkaProducer<byte[], byte[]> producer() {
        if (producer == null) {
            Map<String, Object> properties = settings().producerProperties();
            properties.put("linger.ms", 0);
            producer = new KafkaProducer<>(properties);
        }
        return producer;
    }
}
