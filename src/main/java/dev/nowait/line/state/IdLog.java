package dev.nowait.line.state;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A number for each of the latest ids, oldest first. An id of any length is kept as eight bytes of its SHA-256, so a new
 * one passes for a known one less than once in 10^15 times. Immutable, and unboxed because a worker holds millions.
 */
public final class IdLog {
    public static final IdLog EMPTY = new IdLog(new long[0], new long[0]);

    private final long[] digests;
    private final long[] values;

    /** Takes the arrays over. */
    public IdLog(long[] digests, long[] values) {
        if (digests.length != values.length) {
            throw new IllegalArgumentException(digests.length + " digests, but " + values.length + " values");
        }
        this.digests = digests;
        this.values = values;
    }

    public long[] digests() {
        return digests.clone();
    }

    public long[] values() {
        return values.clone();
    }

    /** The id's latest number, or null. */
    public @Nullable Long find(String id) {
        long wanted = digests.length == 0 ? 0 : digest(id);
        for (int index = digests.length - 1; index >= 0; index--) {
            if (digests[index] == wanted) {
                return values[index];
            }
        }
        return null;
    }

    /** This log with more entries at its end, less the first ones if it would grow past {@code capacity}. */
    public IdLog with(Map<String, Long> entries, int capacity) {
        long[] moreDigests = Arrays.copyOf(digests, digests.length + entries.size());
        long[] moreValues = Arrays.copyOf(values, moreDigests.length);
        int index = digests.length;
        for (Map.Entry<String, Long> entry : entries.entrySet()) {
            moreDigests[index] = digest(entry.getKey());
            moreValues[index++] = entry.getValue();
        }
        return new IdLog(moreDigests, moreValues).from(Math.max(0, index - capacity));
    }

    /** This log without the entries at its start whose numbers are below this one. */
    public IdLog since(long least) {
        int first = 0;
        while (first < values.length && values[first] < least) {
            first++;
        }
        return from(first);
    }

    private IdLog from(int first) {
        return first == 0
                ? this
                : new IdLog(
                        Arrays.copyOfRange(digests, first, digests.length),
                        Arrays.copyOfRange(values, first, values.length));
    }

    private static long digest(String id) {
        try {
            byte[] hash = MessageDigest.getInstance("SHA-256").digest(id.getBytes(StandardCharsets.UTF_8));
            return ByteBuffer.wrap(hash).getLong();
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException("Every Java platform has SHA-256", impossible);
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof IdLog log && Arrays.equals(digests, log.digests) && Arrays.equals(values, log.values);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(digests);
    }

    @Override
    public String toString() {
        return Arrays.toString(digests) + Arrays.toString(values);
    }
}
