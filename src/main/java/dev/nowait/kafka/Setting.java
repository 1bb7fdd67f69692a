package dev.nowait.kafka;

/** Every {@code nowait.*} setting. {@code docs/operations.md} explains them. */
enum Setting {
    TOPIC_BATCHES("nowait.topic.batches"),
    TOPIC_SCHEDULES("nowait.topic.schedules"),
    TOPIC_REJECTED("nowait.topic.rejected"),
    TOPIC_STATE("nowait.topic.state"),
    GROUP_ID("nowait.group-id"),
    PARTITIONS("nowait.partitions"),
    THREADS("nowait.threads"),
    TIME_LIMIT_MS("nowait.time-limit-ms"),
    GENERATIONS("nowait.generations"),
    OUTPUT_FORMAT("nowait.output-format"),
    LOG_FORMAT("nowait.log-format"),
    BOARD_ENABLED("nowait.board.enabled"),
    BOARD_PASSWORD("nowait.board.password"),
    REGISTRY_URL("nowait.registry.url"),
    REGISTRY_USERNAME("nowait.registry.username"),
    REGISTRY_PASSWORD("nowait.registry.password"),
    REGISTRY_AUTO_REGISTER("nowait.registry.auto-register"),
    REGISTRY_TRUSTSTORE("nowait.registry.truststore.location"),
    REGISTRY_TRUSTSTORE_PASSWORD("nowait.registry.truststore.password"),
    REGISTRY_KEYSTORE("nowait.registry.keystore.location"),
    REGISTRY_KEYSTORE_PASSWORD("nowait.registry.keystore.password");

    private final String property;

    Setting(String property) {
        this.property = property;
    }

    String property() {
        return property;
    }

    String variable() {
        return SettingValues.variable(property);
    }
}
