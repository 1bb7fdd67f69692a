package dev.nowait.shop;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * One stage's changeovers. Entries are hashed by their pair of families, since every order may have a family of its
 * own; the answers for the first few families, which on most lines are all, are worked out in advance.
 */
final class ChangeoverTable {
    static final int WILDCARD = 0;

    private static final int MOST_RESOLVED = 48;
    private static final long EMPTY = -1;

    private final long[] pairs;
    private final long[] seconds;
    private final Map<Integer, Long> longestByTarget = new HashMap<>();
    private long[] answers = {};
    private int resolved;

    ChangeoverTable(int entries) {
        pairs = new long[Integer.highestOneBit(entries) * 4];
        seconds = new long[pairs.length];
        Arrays.fill(pairs, EMPTY);
        Arrays.fill(seconds, EMPTY);
    }

    void put(int from, int to, long value) {
        long pair = pair(from, to);
        int slot = slot(pair);
        pairs[slot] = pair;
        seconds[slot] = value;
        longestByTarget.merge(to, value, Math::max);
    }

    long longestInto(int to) {
        return Math.max(longestByTarget.getOrDefault(to, 0L), longestByTarget.getOrDefault(WILDCARD, 0L));
    }

    /** Call after the last {@link #put}. Leaves room for some families that only orders name. */
    void resolve(int namedFamilies) {
        resolved = Math.min(MOST_RESOLVED, namedFamilies + 12);
        answers = new long[resolved * resolved];
        for (int cell = 0; cell < answers.length; cell++) {
            answers[cell] = lookUp(cell / resolved, cell % resolved);
        }
    }

    long seconds(int from, int to) {
        return from < resolved && to < resolved ? answers[from * resolved + to] : lookUp(from, to);
    }

    /** An exact pair wins, then an exact {@code from}, then an exact {@code to}, then two wildcards. */
    private long lookUp(int from, int to) {
        long found = entry(from, to);
        if (found == EMPTY && from != to) {
            found = entry(from, WILDCARD);
            found = found != EMPTY ? found : entry(WILDCARD, to);
            found = found != EMPTY ? found : entry(WILDCARD, WILDCARD);
        }
        return Math.max(0, found);
    }

    private long entry(int from, int to) {
        return seconds[slot(pair(from, to))];
    }

    private static long pair(int from, int to) {
        return ((long) from << Integer.SIZE) | to;
    }

    private int slot(long pair) {
        int mask = pairs.length - 1;
        int slot = (int) ((pair * 0x9E3779B97F4A7C15L) >>> 44) & mask;
        while (pairs[slot] != pair && pairs[slot] != EMPTY) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }
}
