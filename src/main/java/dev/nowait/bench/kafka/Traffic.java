package dev.nowait.bench.kafka;

import dev.nowait.kafka.BatchSender;
import dev.nowait.kafka.Settings;
import dev.nowait.kafka.TopicTail;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Schedule;
import dev.nowait.wire.EventCodec;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * Sends batches and reads the schedules back. A batch counts only once a committed schedule covers it, and that
 * schedule has to be the line's next revision and hold all its orders.
 */
final class Traffic implements AutoCloseable {
    private static final Duration SILENCE_LIMIT = Duration.ofMinutes(2);

    /** A schedule, with the time from sending each of its batches to reading it. */
    record Answer(Schedule schedule, List<Duration> waits) {
        Duration solve() {
            return Duration.ofMillis(schedule.search().elapsedMs());
        }
    }

    private final BatchSender sender;
    private final TopicTail tail;
    private final EventCodec codec;
    private final Map<String, SampleLine> lines = new HashMap<>();
    private final Map<String, Integer> openOrders = new HashMap<>();
    private final Map<String, Long> revisions = new HashMap<>();
    private final Map<String, Long> sentAt = new HashMap<>();
    private long lastNews;

    Traffic(Settings settings) {
        sender = new BatchSender(settings);
        tail = new TopicTail(settings, settings.schedulesTopic());
        codec = settings.codec();
    }

    /** Sends the next batch of the sample line that has been answered. */
    void follow(Answer answer) {
        send(Objects.requireNonNull(lines.get(answer.schedule().lineId())));
    }

    void send(SampleLine line) {
        lines.put(line.id(), line);
        send(line.next(), line.orders());
    }

    /** Its line must have so many orders afterwards. */
    @SuppressWarnings("FutureReturnValueIgnored") // a batch that Kafka did not take is never answered, which fails
    void send(Batch batch, int orders) {
        openOrders.put(batch.lineId(), orders);
        if (sentAt.isEmpty()) {
            lastNews = System.nanoTime();
        }
        sentAt.put(batch.batchId(), System.nanoTime());
        sender.post(batch);
    }

    /** Batches sent and not yet answered. */
    int backlog() {
        return sentAt.size();
    }

    List<Answer> poll(Duration wait) throws InterruptedException {
        List<Answer> answers = new ArrayList<>();
        for (ConsumerRecord<byte[], byte[]> record : tail.poll(wait)) {
            lastNews = System.nanoTime();
            answers.add(check(codec.decodeSchedule(record.value()), lastNews));
        }
        if (backlog() > 0 && System.nanoTime() - lastNews > SILENCE_LIMIT.toNanos()) {
            throw new IllegalStateException(
                    backlog() + " batches got no schedule within " + SILENCE_LIMIT.toSeconds() + " s");
        }
        return answers;
    }

    /** Waits until every batch is answered. */
    List<Answer> drain() throws InterruptedException {
        List<Answer> answers = new ArrayList<>();
        while (backlog() > 0) {
            answers.addAll(poll(Duration.ofMillis(100)));
        }
        return answers;
    }

    /** Sends each line a batch, and waits for the answers. */
    List<Answer> round(List<SampleLine> each) throws InterruptedException {
        each.forEach(this::send);
        return drain();
    }

    private Answer check(Schedule schedule, long now) {
        String name = "Revision " + schedule.revision() + " of " + schedule.lineId();
        if (schedule.orders().size() != openOrders.getOrDefault(schedule.lineId(), -1)) {
            throw new IllegalStateException(name + " does not hold the orders that were sent");
        }
        if (schedule.revision() != revisions.merge(schedule.lineId(), 1L, Long::sum)) {
            throw new IllegalStateException(name + " is out of turn");
        }
        List<Duration> waits = new ArrayList<>();
        for (String batchId : schedule.batchIds()) {
            Long sent = sentAt.remove(batchId);
            if (sent == null) {
                throw new IllegalStateException(name + " covers " + batchId + ", which was not waiting");
            }
            waits.add(Duration.ofNanos(now - sent));
        }
        return new Answer(schedule, waits);
    }

    @Override
    public void close() {
        sender.close();
        tail.close();
    }
}
