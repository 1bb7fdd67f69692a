package dev.nowait.line.replay;

import dev.nowait.line.state.LastUse;
import dev.nowait.shop.Equipment;
import dev.nowait.shop.PlacedOperation;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One machine while a {@link Projection} runs: what it holds, what it held last, and what is first in its queue. */
final class MachineUse {
    /** The visit that leaves last, if it came after the one that the line remembers. */
    @Nullable
    Visit last;

    @Nullable
    Visit firstInQueue;

    private final int capacity;
    private final @Nullable LastUse remembered;
    private final List<Visit> present = new ArrayList<>();

    MachineUse(int capacity, @Nullable LastUse remembered) {
        this.capacity = capacity;
        this.remembered = remembered;
    }

    boolean isSingle() {
        return capacity == 1;
    }

    /** The remembered visit, if it is the latest before this time. */
    private @Nullable LastUse rememberedBefore(long time) {
        boolean latest = remembered != null
                && remembered.entry() <= time
                && isSingle()
                && (last == null
                        || remembered.isAfter(placed(last).start(), placed(last).end()));
        return latest ? remembered : null;
    }

    /** The first time from this one on at which it has room. */
    long freeFrom(long time) {
        LastUse use = rememberedBefore(time);
        return Math.max(time, use == null ? roomFrom() : Math.max(use.exit(), roomFrom()));
    }

    /** When its last work ended, or will. */
    long idleFrom(long time) {
        LastUse use = rememberedBefore(time);
        return use != null
                ? use.exit()
                : last == null ? Long.MIN_VALUE / 2 : Math.max(placed(last).end(), roomFrom());
    }

    private long roomFrom() {
        if (present.size() < capacity) {
            return Long.MIN_VALUE;
        }
        long[] ends = present.stream()
                .mapToLong(visit -> placed(visit).end())
                .sorted()
                .toArray();
        return ends[ends.length - capacity];
    }

    /** The changeover that a visit needs if it comes next. */
    long changeoverFor(Visit visit, Equipment equipment) {
        LastUse use = rememberedBefore(visit.time);
        if (use == null && (!isSingle() || last == null || last.lot == visit.lot)) {
            return 0;
        }
        String family = use != null
                ? use.family()
                : Objects.requireNonNull(last).lot.order.family();
        return equipment.changeover(visit.operation.stage(), family, visit.lot.order.family());
    }

    /** Whether other work has begun on it after this time. */
    boolean wasUsedAfter(long time) {
        return (last != null && placed(last).start() > time) || (remembered != null && remembered.entry() > time);
    }

    /** The time at which something that the line remembers shows a visit to have left. */
    long clearedBy(long start, long end) {
        return remembered != null && isSingle() && remembered.entry() >= start && remembered.isAfter(start, end)
                ? remembered.entry()
                : Long.MAX_VALUE;
    }

    void take(Visit visit) {
        long start = placed(visit).start();
        if (present.size() >= capacity) {
            present.removeIf(earlier -> placed(earlier).end() <= start);
        }
        present.add(visit);
        last = last != null && leavesAfter(last, visit) ? last : visit;
    }

    /** Work of no length at one instant is taken to pass in sequence, as in {@link MachineQueues}. */
    private static boolean leavesAfter(Visit one, Visit other) {
        return placed(one).coincidesWith(placed(other))
                ? one.rank > other.rank
                : placed(one).end() > placed(other).end();
    }

    static PlacedOperation placed(Visit visit) {
        return Objects.requireNonNull(visit.placed);
    }
}
