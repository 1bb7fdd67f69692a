package dev.nowait.cli.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nowait.cli.Format;
import dev.nowait.cli.SchedulePrinter;
import dev.nowait.cli.ScheduleTable;
import dev.nowait.cli.Stderr;
import dev.nowait.files.ExtraColumns;
import dev.nowait.kafka.BatchSender;
import dev.nowait.kafka.DeadLetterHeaders;
import dev.nowait.kafka.Settings;
import dev.nowait.kafka.TopicTail;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Refusal;
import dev.nowait.line.event.Schedule;
import dev.nowait.local.WorkerProcess;
import dev.nowait.wire.EventCodec;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;

/** Sends the sample bakery's batches, and prints all that comes back, also for batches that the user sends. */
final class DemoRun implements AutoCloseable {
    private static final long SEED = 1;
    private static final int ROWS = 12;
    private static final Duration POLL = Duration.ofMillis(200);

    /** Well past the longest time box, which a batch of the user's may hold the line for. */
    private static final Duration ANSWER_LIMIT = Duration.ofMinutes(10);

    private final SampleBakery bakery = new SampleBakery(SEED, Instant.now());
    private final SchedulePrinter printer = new SchedulePrinter(
            Format.TABLE, ScheduleTable.forTerminal().showingAtMost(ROWS), ExtraColumns.FOR_ANY_SCHEDULE);
    private final WorkerProcess worker;
    private final EventCodec codec;
    private final BatchSender sender;
    private final TopicTail schedules;
    private final TopicTail deadLetters;

    /** The batches that were planned or refused since the last one was sent. */
    private final List<String> answered = new ArrayList<>();

    DemoRun(Settings settings, WorkerProcess worker) {
        this.worker = worker;
        this.codec = settings.codec();
        this.sender = new BatchSender(settings);
        this.schedules = new TopicTail(settings, settings.schedulesTopic());
        this.deadLetters = new TopicTail(settings, settings.rejectedTopic());
    }

    void planNextBatch() throws InterruptedException {
        Batch batch = bakery.next(Instant.now());
        answered.clear();
        sender.send(List.of(batch));
        long deadline = System.nanoTime() + ANSWER_LIMIT.toNanos();
        while (!answered.contains(batch.batchId())) {
            if (System.nanoTime() > deadline) {
                throw worker.failure("The worker did not answer batch " + batch.batchId());
            }
            printNews();
        }
    }

    void idle(Duration time) throws InterruptedException {
        long end = System.nanoTime() + time.toNanos();
        while (System.nanoTime() < end) {
            printNews();
        }
    }

    private void printNews() throws InterruptedException {
        boolean workerWasAlive = worker.isAlive();
        for (ConsumerRecord<byte[], byte[]> record : schedules.poll(POLL)) {
            Schedule schedule = codec.decodeSchedule(record.value());
            printer.print(schedule);
            answered.addAll(schedule.batchIds());
        }
        deadLetters.poll(Duration.ZERO).forEach(this::printRefusal);
        if (!workerWasAlive) {
            throw worker.failure("The worker stopped");
        }
    }

    private void printRefusal(ConsumerRecord<byte[], byte[]> record) {
        Header reason = record.headers().lastHeader(DeadLetterHeaders.REASON);
        Stderr.note("the worker refused a batch: " + (reason == null ? "" : new String(reason.value(), UTF_8)));
        try {
            answered.add(codec.decodeBatch(record.value()).batchId());
        } catch (Refusal unreadable) {
            // Not the bakery's, then.
        }
    }

    @Override
    public void close() {
        sender.close();
        schedules.close();
        deadLetters.close();
    }
}
