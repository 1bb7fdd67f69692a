package dev.nowait.wire.state;

import dev.nowait.line.state.IdLog;
import java.util.Arrays;
import java.util.List;

/** A log of ids as it is stored. Each step is an id's number, less that of the id before. */
record StoredLog(List<Long> digests, List<Long> steps) {
    static StoredLog of(IdLog log) {
        long[] steps = log.values();
        for (int index = steps.length - 1; index > 0; index--) {
            steps[index] -= steps[index - 1];
        }
        return new StoredLog(
                Arrays.stream(log.digests()).boxed().toList(),
                Arrays.stream(steps).boxed().toList());
    }

    IdLog restore() {
        long[] values = steps.stream().mapToLong(Long::longValue).toArray();
        for (int index = 1; index < values.length; index++) {
            values[index] += values[index - 1];
        }
        return new IdLog(digests.stream().mapToLong(Long::longValue).toArray(), values);
    }
}
