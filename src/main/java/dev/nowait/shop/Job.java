package dev.nowait.shop;

import java.util.Arrays;

/**
 * A routing in the numbers that a search works with: stage indices, and seconds after the plan's start. Its times are the
 * earliest and shortest possible. Immutable.
 */
public final class Job {
    /** The due time of an order that has none: later than any end, and safe to subtract from. */
    public static final long NEVER = Long.MAX_VALUE / 4;

    final int[] stages;
    final long[] entries;
    final long[] exits;
    private final Routing routing;
    private final int family;
    private final long length;
    private final long release;
    private final long due;
    private final int weight;

    /** The release counts from the plan's start. */
    public Job(Routing routing, Shop shop, long release) {
        this.routing = routing;
        this.release = release;
        stages = new int[routing.steps()];
        entries = new long[stages.length];
        exits = new long[stages.length];
        for (int step = 0; step < stages.length; step++) {
            stages[step] = shop.equipment().stageIndex(routing.claim(step).stage());
            entries[step] = routing.entry(step);
            exits[step] = routing.exit(step);
        }
        Order order = routing.order();
        family = shop.changeovers().family(order.family());
        length = routing.length();
        due = order.dueAt() == null ? NEVER : Seconds.floor(order.dueAt()) - shop.planStart();
        weight = order.weight();
    }

    public Routing routing() {
        return routing;
    }

    /** The number of operations. */
    public int steps() {
        return stages.length;
    }

    public int stage(int step) {
        return stages[step];
    }

    /** Seconds from the job's start to the start of an operation. */
    public long entry(int step) {
        return entries[step];
    }

    /** Seconds from the job's start to the end of an operation. */
    public long exit(int step) {
        return exits[step];
    }

    /** The least time that an operation takes. */
    public long seconds(int step) {
        return exits[step] - entries[step];
    }

    public int family() {
        return family;
    }

    /** Seconds from start to end, the last transfer included. */
    public long length() {
        return length;
    }

    /** The earliest start; never below 0. */
    public long release() {
        return release;
    }

    public long due() {
        return due;
    }

    public int weight() {
        return weight;
    }

    /** Whether the two differ at most in their due times. */
    public boolean runsLike(Job other) {
        return length == other.length
                && family == other.family
                && weight == other.weight
                && release == other.release
                && Arrays.equals(stages, other.stages)
                && Arrays.equals(entries, other.entries)
                && Arrays.equals(exits, other.exits);
    }

    public long flowtime(long end) {
        return Math.max(0, end - release);
    }

    public long tardiness(long end) {
        return Math.max(0, end - due);
    }
}
