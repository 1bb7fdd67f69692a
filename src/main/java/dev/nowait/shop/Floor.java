package dev.nowait.shop;

import java.util.Arrays;
import java.util.List;

/**
 * The stages after the jobs placed so far: when each is free, and which family it held last. Placing jobs one by one
 * times a sequence as {@link Timeline} would, but far more quickly. Not thread-safe.
 */
public final class Floor {
    private final Shop shop;
    private final long[] freeAt;
    private final int[] lastFamily;

    /** A floor on which every stage is free from the plan's start and has never been used. */
    public Floor(Shop shop) {
        this.shop = shop;
        freeAt = new long[shop.stages()];
        lastFamily = new int[shop.stages()];
        Arrays.fill(lastFamily, Changeovers.UNUSED);
    }

    /** The floor behind all this work. */
    public Floor(Timelines work) {
        this(work.shop());
        for (int stage = 0; stage < freeAt.length; stage++) {
            List<Use> uses = work.of(shop.equipment().stages().get(stage)).uses();
            if (!uses.isEmpty()) {
                Use last = uses.get(uses.size() - 1);
                freeAt[stage] = Math.max(0, last.end() - shop.planStart());
                lastFamily[stage] = shop.changeovers().family(last.family());
            }
        }
    }

    public Floor copy() {
        Floor copy = new Floor(shop);
        copy.copyFrom(this);
        return copy;
    }

    public void copyFrom(Floor other) {
        System.arraycopy(other.freeAt, 0, freeAt, 0, freeAt.length);
        System.arraycopy(other.lastFamily, 0, lastFamily, 0, lastFamily.length);
    }

    public Shop shop() {
        return shop;
    }

    /** Whether no job could start sooner here than on the other floor: the same families, and no stage free earlier. */
    public boolean isNoFreerThan(Floor other) {
        for (int stage = 0; stage < freeAt.length; stage++) {
            if (freeAt[stage] < other.freeAt[stage] || lastFamily[stage] != other.lastFamily[stage]) {
                return false;
            }
        }
        return true;
    }

    public long freeAt(int stage) {
        return freeAt[stage];
    }

    public int lastFamily(int stage) {
        return lastFamily[stage];
    }

    private long changeover(Job job, int step) {
        int stage = job.stages[step];
        return shop.changeovers().seconds(stage, lastFamily[stage], job.family());
    }

    /** The earliest start that the rules allow if the job is placed next. */
    public long earliestStart(Job job) {
        long start = startIgnoringDowntimes(job);
        return shop.mayMeetDowntime(job, start) ? clearOfDowntimes(job, start) : start;
    }

    /** The same, no sooner than {@code notBefore} and with these changeovers. */
    public long earliestStart(Job job, long notBefore, long[] changeovers) {
        long start = Math.max(notBefore, job.release());
        for (int step = 0; step < job.stages.length; step++) {
            start = Math.max(start, freeAt[job.stages[step]] + changeovers[step] - job.entries[step]);
        }
        for (int step = 0; step < job.stages.length; ) {
            long shift = clearance(job, step, start, changeovers[step]);
            start += shift;
            step = shift == 0 ? step + 1 : 0;
        }
        return start;
    }

    /** No later than {@link #earliestStart}, whatever other jobs are placed first. */
    public long startAtBest(Job job) {
        long start = job.release();
        for (int step = 0; step < job.stages.length; step++) {
            start = Math.max(start, freeAt[job.stages[step]] - job.entries[step]);
        }
        return start;
    }

    /** What {@link #earliestStart} would be on a line with no downtime. */
    public long startIgnoringDowntimes(Job job) {
        long start = job.release();
        for (int step = 0; step < job.stages.length; step++) {
            start = Math.max(start, freeAt[job.stages[step]] + changeover(job, step) - job.entries[step]);
        }
        return start;
    }

    private long clearOfDowntimes(Job job, long earliest) {
        long start = earliest;
        int step = 0;
        while (step < job.stages.length) {
            long shift = clearance(job, step, start, changeover(job, step));
            start += shift;
            step = shift == 0 ? step + 1 : 0;
        }
        return start;
    }

    private long clearance(Job job, int step, long start, long changeover) {
        Calendar calendar = shop.calendar(job.stages[step]);
        return calendar.isEmpty()
                ? 0
                : calendar.clearance(start + job.entries[step] - changeover, start + job.exits[step]);
    }

    /** Takes up the job's stages for a start that is given, which may lie in the past or clash with other work. */
    public void occupy(Job job, long start) {
        for (int step = 0; step < job.stages.length; step++) {
            int stage = job.stages[step];
            freeAt[stage] = Math.max(freeAt[stage], start + job.exits[step]);
            lastFamily[stage] = job.family();
        }
    }

    /** Places the job as early as possible and gives its start. */
    public long place(Job job) {
        long start = earliestStart(job);
        occupy(job, start);
        return start;
    }
}
