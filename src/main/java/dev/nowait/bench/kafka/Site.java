package dev.nowait.bench.kafka;

import dev.nowait.local.Cleanup;
import dev.nowait.local.WorkerGroup;
import java.nio.file.Path;
import java.util.Map;

/**
 * What the scenarios share.
 *
 * @param scale multiplies every duration and count of rounds
 */
record Site(String bootstrapServers, Path dir, Cleanup cleanup, double scale) {
    /** Fresh topics, and a group whose workers get these settings beside the defaults. */
    Rig rig(Map<String, String> settings) {
        WorkerGroup workers = cleanup.open(() -> new WorkerGroup(bootstrapServers, dir));
        workers.set(settings);
        return new Rig(workers);
    }

    int scaled(int amount) {
        return (int) Math.max(1, Math.round(amount * scale));
    }
}
