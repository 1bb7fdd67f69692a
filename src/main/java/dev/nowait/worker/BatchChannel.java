package dev.nowait.worker;

import dev.nowait.worker.runtime.Halt;
import dev.nowait.worker.runtime.OutageLog;
import dev.nowait.worker.runtime.WorkerThreads;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.mutiny.Multi;
import io.smallrye.reactive.messaging.kafka.KafkaClientService;
import io.smallrye.reactive.messaging.kafka.KafkaConsumer;
import io.smallrye.reactive.messaging.kafka.api.IncomingKafkaRecordBatchMetadata;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.Message;

/**
 * The SmallRye channel that brings the batches. It is subscribed to by hand, not by {@code @Incoming}, so that the
 * worker joins its group only when it is warm and has checked the topics.
 */
@Singleton
final class BatchChannel {
    static final String NAME = "batches";

    private final Multi<Message<List<byte[]>>> polls;
    private final KafkaClientService kafka;
    private final Worker worker;
    private final WorkerThreads threads;

    BatchChannel(
            @Channel(NAME) Multi<Message<List<byte[]>>> polls,
            KafkaClientService kafka,
            Worker worker,
            WorkerThreads threads) {
        this.polls = polls;
        this.kafka = kafka;
        this.worker = worker;
        this.threads = threads;
    }

    void start(@Observes StartupEvent event) {
        worker.start(this::subscribe);
    }

    /** SmallRye closes the consumer after this, which leaves the group. */
    void stop(@Observes ShutdownEvent event) {
        worker.stop();
    }

    private void subscribe() {
        polls.subscribe()
                .with(
                        poll -> threads.guard(() -> deliver(poll)),
                        failure -> threads.guard(() -> {
                            throw new Halt("Cannot read the batches topic: " + OutageLog.cause(failure));
                        }));
        threads.execute(() -> {
            KafkaConsumer<byte[], byte[]> consumer = kafka.getConsumer(NAME);
            while (threads.rest(Duration.ofMillis(50))) {
                consumer.runOnPollingThread(_ -> {
                            worker.betweenPolls();
                        })
                        .await()
                        .indefinitely();
            }
        });
    }

    @SuppressWarnings("unchecked") // Metadata is looked up by its class, which has no type arguments.
    private void deliver(Message<List<byte[]>> poll) {
        IncomingKafkaRecordBatchMetadata<byte[], byte[]> metadata =
                poll.getMetadata(IncomingKafkaRecordBatchMetadata.class).orElseThrow();
        worker.deliver(metadata.getRecords());
    }
}
