package dev.nowait.worker;

import io.smallrye.common.annotation.Identifier;
import io.smallrye.reactive.messaging.ClientCustomizer;
import io.smallrye.reactive.messaging.kafka.KafkaConsumerRebalanceListener;
import jakarta.inject.Singleton;
import java.util.Collection;
import java.util.Map;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.common.TopicPartition;
import org.eclipse.microprofile.config.Config;

/** Gives SmallRye's consumer its properties, and tells the worker of its rebalances. */
@Singleton
@Identifier(BatchChannel.NAME)
final class GroupMember implements ClientCustomizer<Map<String, Object>>, KafkaConsumerRebalanceListener {
    private final Worker worker;

    GroupMember(Worker worker) {
        this.worker = worker;
    }

    @Override
    public Map<String, Object> customize(String channel, Config channelConfig, Map<String, Object> properties) {
        return worker.memberProperties();
    }

    @Override
    public void onPartitionsAssigned(Consumer<?, ?> consumer, Collection<TopicPartition> partitions) {
        worker.assigned(consumer, partitions);
    }

    @Override
    public void onPartitionsRevoked(Consumer<?, ?> consumer, Collection<TopicPartition> partitions) {
        worker.revoked(partitions);
    }
}
