package dev.nowait.kafka;

/** The headers that a dead letter has beside those of the refused record. Their values are UTF-8 text. */
public final class DeadLetterHeaders {
    public static final String REASON = "dead-letter-reason";
    public static final String TOPIC = "dead-letter-topic";
    public static final String PARTITION = "dead-letter-partition";
    public static final String OFFSET = "dead-letter-offset";

    /** Only on a dead letter that the topic had no room for: the size of the value that was left out. */
    public static final String OMITTED_BYTES = "dead-letter-omitted-bytes";

    private DeadLetterHeaders() {}
}
