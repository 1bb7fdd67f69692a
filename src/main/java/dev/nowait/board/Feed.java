package dev.nowait.board;

import dev.nowait.kafka.Settings;
import dev.nowait.kafka.TopicTail;
import dev.nowait.line.event.Text;
import java.time.Duration;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TimeoutException;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Runs a {@link TopicTail} on a thread of its own, through every outage, and knows how current it is. */
final class Feed {
    private static final Logger LOG = Logger.getLogger(Feed.class);
    private static final Duration POLL = Duration.ofMillis(500);
    private static final Duration SURVEY_EVERY = Duration.ofSeconds(2);
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    enum State {
        CATCHING_UP,
        LIVE,
        NO_TOPIC,
        NO_BROKER
    }

    private final Settings settings;
    private final String topic;
    private final long offsetsBack;
    private final Consumer<Iterable<ConsumerRecord<byte[], byte[]>>> reader;
    private final Thread thread;
    private volatile State state = State.CATCHING_UP;

    private @Nullable TopicTail tail;
    private Map<TopicPartition, Long> ends = Map.of();
    private long nextSurvey = System.nanoTime();

    /** Each partition is read from {@code offsetsBack} before its end. */
    Feed(Settings settings, String topic, long offsetsBack, Consumer<Iterable<ConsumerRecord<byte[], byte[]>>> reader) {
        this.settings = settings;
        this.topic = topic;
        this.offsetsBack = offsetsBack;
        this.reader = reader;
        thread = new Thread(this::run, "board-" + topic);
        thread.setDaemon(true);
    }

    void start() {
        thread.start();
    }

    void stop() {
        thread.interrupt();
    }

    State state() {
        return state;
    }

    private void run() {
        try {
            while (true) {
                step();
            }
        } catch (InterruptedException | InterruptException stopped) {
            // Kafka sets the flag again, and would refuse to close on an interrupted thread.
            var _ = Thread.interrupted();
        } finally {
            // Whatever ended this thread, the page must not go on saying that it is live.
            state = State.NO_BROKER;
            if (tail != null) {
                tail.close();
            }
        }
    }

    private void step() throws InterruptedException {
        try {
            if (tail == null) {
                tail = new TopicTail(properties(), topic, offsetsBack);
            }
            read(tail);
        } catch (InterruptException stopped) {
            throw stopped;
        } catch (RuntimeException e) {
            // The worker reports a broker that is away. Anything else, such as a missing right, is the board's own.
            if (state != State.NO_BROKER && !(e instanceof TimeoutException)) {
                LOG.warnf("The board cannot read %s, and keeps trying: %s", topic, Text.printable(e.toString()));
            }
            state = State.NO_BROKER;
            ends = Map.of();
            nextSurvey = System.nanoTime() + SURVEY_EVERY.toNanos();
            Thread.sleep(POLL.toMillis());
        }
    }

    private void read(TopicTail tail) throws InterruptedException {
        if (System.nanoTime() - nextSurvey >= 0) {
            ends = tail.ends(PATIENCE);
            nextSurvey = System.nanoTime() + SURVEY_EVERY.toNanos();
            if (ends.isEmpty()) {
                state = State.NO_TOPIC;
            }
        }
        reader.accept(tail.poll(POLL));
        if (state != State.LIVE && !ends.isEmpty()) {
            state = tail.isBehind(ends, PATIENCE) ? State.CATCHING_UP : State.LIVE;
        }
    }

    private Map<String, Object> properties() {
        Map<String, Object> properties = settings.consumerProperties();
        properties.put(ConsumerConfig.CLIENT_ID_CONFIG, "nowait-board-" + topic);
        properties.put(ConsumerConfig.METADATA_MAX_AGE_CONFIG, 30_000);
        // A few fetches a second however fast schedules come, and little memory however large the backlog.
        properties.put(ConsumerConfig.FETCH_MIN_BYTES_CONFIG, 512 * 1024);
        properties.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 250);
        properties.put(ConsumerConfig.FETCH_MAX_BYTES_CONFIG, 2 * 1024 * 1024);
        properties.put(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 100);
        return properties;
    }
}
