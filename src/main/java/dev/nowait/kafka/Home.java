package dev.nowait.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.apache.kafka.common.utils.Utils;

/** Where a line lives: the one partition that holds its state and whose owner plans it. */
public final class Home {
    private Home() {}

    /** The partition that Java's producer picks for this key, given the state topic's partition count. */
    public static int partition(String lineId, int count) {
        return Utils.toPositive(Utils.murmur2(lineId.getBytes(UTF_8))) % count;
    }
}
