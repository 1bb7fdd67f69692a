package dev.nowait.shop;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Looks up changeover times by stage and family number, in constant time and with no allocation. Thread-safe. */
public final class Changeovers {
    /** The last family of a stage that has never held an order. */
    public static final int UNUSED = -1;

    private static final int NO_FAMILY = 1;

    private final Map<String, Integer> families = new HashMap<>();
    private final @Nullable ChangeoverTable[] tables;
    private final long longest;

    Changeovers(List<String> stages, List<Changeover> entries) {
        Map<String, Integer> counts = new HashMap<>();
        long most = 0;
        for (Changeover entry : entries) {
            counts.merge(entry.stage(), 1, Integer::sum);
            most = Math.max(most, entry.seconds());
        }
        longest = most;
        Map<String, ChangeoverTable> byStage = new HashMap<>();
        for (Changeover entry : entries) {
            byStage.computeIfAbsent(entry.stage(), stage -> new ChangeoverTable(counts.getOrDefault(stage, 0)))
                    .put(pattern(entry.from()), pattern(entry.to()), entry.seconds());
        }
        for (ChangeoverTable table : byStage.values()) {
            table.resolve(NO_FAMILY + 1 + families.size());
        }
        tables = new ChangeoverTable[stages.size()];
        for (int stage = 0; stage < tables.length; stage++) {
            tables[stage] = byStage.get(stages.get(stage));
        }
    }

    private int pattern(String name) {
        return name.equals(Changeover.ANY) ? ChangeoverTable.WILDCARD : family(name);
    }

    /** The number of a family; orders with none share one that no changeover can name. */
    public synchronized int family(@Nullable String name) {
        return name == null ? NO_FAMILY : families.computeIfAbsent(name, added -> NO_FAMILY + 1 + families.size());
    }

    /** The longest changeover on any stage. */
    public long longest() {
        return longest;
    }

    /** The longest changeover that work of this family may need on the stage. */
    public long longestInto(int stage, int family) {
        ChangeoverTable table = tables[stage];
        return table == null ? 0 : table.longestInto(family);
    }

    synchronized long longestFrom(int stage, int family) {
        long most = seconds(stage, family, ChangeoverTable.WILDCARD);
        for (int to : families.values()) {
            most = Math.max(most, seconds(stage, family, to));
        }
        return most;
    }

    /** Whether any changeover is defined on the stage. */
    public boolean existOn(int stage) {
        return tables[stage] != null;
    }

    public long seconds(int stage, int from, int to) {
        ChangeoverTable table = tables[stage];
        return table == null || from == UNUSED ? 0 : table.seconds(from, to);
    }
}
