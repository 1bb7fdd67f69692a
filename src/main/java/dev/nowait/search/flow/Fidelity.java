package dev.nowait.search.flow;

import dev.nowait.shop.Floor;
import dev.nowait.shop.Instance;
import dev.nowait.shop.Job;

/** How well {@link Delays} describe an instance. */
public enum Fidelity {
    /** Each job starts exactly its delay after the one before. */
    EXACT,
    /** Releases, downtimes or a job further back can hold a job up longer, so delays still give valid bounds. */
    RELAXED,
    /** Jobs begin at different stages, so one may start before its predecessor; or times are too long. Delays only guide. */
    ROUGH;

    /** Whether no job can start sooner than its delay after the one before, which the bounds on delays rest on. */
    public boolean bounds() {
        return this == EXACT || this == RELAXED;
    }

    /** {@link #ROUGH}, unless more can be shown. */
    public static Fidelity of(Instance instance) {

        Floor floor = instance.floor();
        Job first = instance.jobs().get(0);
        long changeover = floor.shop().changeovers().longest();
        long soonest = Long.MAX_VALUE;
        long latest = 0;
        long lastRelease = 0;
        long work = 0;
        boolean oneRoute = true;
        for (Job job : instance.jobs()) {
            long start = floor.startIgnoringDowntimes(job);
            if (job.stage(0) != first.stage(0)
                    || Math.max(Math.max(start, job.length()), changeover) >= Delays.LIMIT / 2) {
                return ROUGH;
            }
            oneRoute &= sameRoute(first, job);
            soonest = Math.min(soonest, start);
            latest = Math.max(latest, start);
            lastRelease = Math.max(lastRelease, job.release());
            work += job.length() + changeover;
        }
        for (int step = 0; step < first.steps(); step++) {
            if (floor.shop().calendar(first.stage(step)).clearance(0, latest + work + 1) > 0) {
                return RELAXED;
            }
        }
        return oneRoute && lastRelease <= soonest ? EXACT : RELAXED;
    }

    private static boolean sameRoute(Job one, Job other) {
        if (one.steps() != other.steps()) {
            return false;
        }
        for (int step = 0; step < one.steps(); step++) {
            if (one.stage(step) != other.stage(step)) {
                return false;
            }
        }
        return true;
    }
}
