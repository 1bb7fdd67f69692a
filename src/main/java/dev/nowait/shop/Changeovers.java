package dev.nowait.shop;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Looks up changeover times by stage and family number, in constant time and with no allocation. Thread-safe. */
public final class Changeovers {
    /** The last family of a stage that has never held an order. */
    public static final int UNUSED = -1;

    private static final int WILDCARD = 0;
    private static final int NO_FAMILY = 1;

    private final Map<String, Integer> families = new HashMap<>();
    private final @Nullable Table[] tables;
    private final long longest;

    Changeovers(List<String> stages, List<Changeover> entries) {
        Map<String, Integer> counts = new HashMap<>();
        long most = 0;
        for (Changeover entry : entries) {
            counts.merge(entry.stage(), 1, Integer::sum);
            most = Math.max(most, entry.seconds());
        }
        longest = most;
        Map<String, Table> byStage = new HashMap<>();
        for (Changeover entry : entries) {
            byStage.computeIfAbsent(entry.stage(), stage -> new Table(counts.getOrDefault(stage, 0)))
                    .put(pattern(entry.from()), pattern(entry.to()), entry.seconds());
        }
        tables = new Table[stages.size()];
        for (int stage = 0; stage < tables.length; stage++) {
            tables[stage] = byStage.get(stages.get(stage));
        }
    }

    private int pattern(String name) {
        return name.equals(Changeover.ANY) ? WILDCARD : family(name);
    }

    synchronized int family(@Nullable String name) {
        return name == null ? NO_FAMILY : families.computeIfAbsent(name, added -> NO_FAMILY + 1 + families.size());
    }

    /** The longest changeover on any stage. */
    public long longest() {
        return longest;
    }

    /** Whether any changeover is defined on the stage. */
    public boolean existOn(int stage) {
        return tables[stage] != null;
    }

    /** An exact pair wins, then an exact {@code from}, then an exact {@code to}, then two wildcards. */
    public long seconds(int stage, int from, int to) {
        Table table = tables[stage];
        if (table == null || from == UNUSED) {
            return 0;
        }
        long seconds = table.get(from, to);
        if (seconds < 0 && from != to) {
            seconds = table.get(from, WILDCARD);
            seconds = seconds >= 0 ? seconds : table.get(WILDCARD, to);
            seconds = seconds >= 0 ? seconds : table.get(WILDCARD, WILDCARD);
        }
        return Math.max(0, seconds);
    }

    /** Open addressing over pairs: a dense table could need gigabytes, since every order may have its own family. */
    private static final class Table {
        private static final long EMPTY = -1;

        private final long[] pairs;
        private final long[] seconds;

        Table(int entries) {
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
        }

        /** The entry's seconds, or a negative number if there is none. */
        long get(int from, int to) {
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
}
