package dev.nowait.worker.startup;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.kafka.TopicRole;
import java.util.Collections;
import java.util.List;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.TopicPartitionInfo;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The risks that take a cluster of several brokers to have. {@link ManagedLimitsIT} has the others. */
class TopicRisksTest {
    @ParameterizedTest
    @CsvSource({
        "3, 3, min.insync.replicas, 2,",
        "1, 1, min.insync.replicas, 1,",
        "3, 3, retention.ms, -1,",
        "3, 1, min.insync.replicas, 1, has one replica",
        "3, 3, min.insync.replicas, 1, Set it to 2",
        "3, 3, unclean.leader.election.enable, true, Set it to false"
    })
    void warnsOnlyOfWhatCanLoseRecords(int brokers, int replicas, String name, String value, String warning) {
        List<Node> nodes = Collections.nCopies(replicas, Node.noNode());
        var topic = new TopicDescription("orders", false, List.of(new TopicPartitionInfo(0, null, nodes, nodes)));
        var config = new Config(List.of(new ConfigEntry(name, value), new ConfigEntry("cleanup.policy", "delete")));

        List<String> warnings = new TopicRisks(TopicRole.BATCHES, topic, config, brokers).warnings();

        assertThat(warnings).hasSize(warning == null ? 0 : 1).allMatch(text -> text.contains(warning));
    }
}
