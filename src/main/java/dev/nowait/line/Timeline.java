package dev.nowait.line;

import dev.nowait.line.event.Schedule.OrderState;
import dev.nowait.shop.Floor;
import dev.nowait.shop.Job;
import dev.nowait.shop.Shop;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Times lots one after another. Unlike a bare {@link Floor}, it knows of work that began before the plan's start. */
final class Timeline {
    private final Facts facts;
    private final Outages outages;
    private final Floor floor;
    private final List<Timing> timings = new ArrayList<>();
    private final @Nullable LastRun[] closedRuns;

    /** Each stage's last visit by a closed or started order. Time decides, since facts need not follow a sequence. */
    private final @Nullable LastRun[] latestRuns;

    /** When each stage was or will be left; unlike on the floor, this may lie in the past. */
    private final long[] leftAt;

    Timeline(Facts facts, Shop shop, Outages outages) {
        this.facts = facts;
        this.outages = outages;
        floor = new Floor(shop);
        closedRuns = new LastRun[shop.stages()];
        leftAt = new long[shop.stages()];
        Arrays.fill(leftAt, Long.MIN_VALUE);
        for (LastRun run : facts.lastRuns()) {
            int stage = shop.stageIndex(run.stage());
            closedRuns[stage] = run;
            leftAt[stage] = run.exit() - facts.planStart();
            floor.remember(stage, shop.family(run.family()));
        }
        latestRuns = closedRuns.clone();
    }

    List<Timing> timings() {
        return timings;
    }

    /** A copy, on which other sequences can be tried. */
    Floor floor() {
        return floor.copy();
    }

    /** The closed order's visit that came before this operation, or null if there was none or it came after. */
    @Nullable
    LastRun runBefore(Lot started, int step) {
        LastRun run = closedRuns[started.job().stage(step)];
        return isAfter(run, started, step) ? null : run;
    }

    void addFree(Lot lot) {
        add(lot, OrderState.PLANNED, floor.earliestStart(lot.job()), needed(lot.job()));
    }

    /** A changeover that has begun holds its order in place, unless new facts rule that place out. */
    void addFrozen(Lot lot) {
        Job job = lot.job();
        long[] changeovers = needed(job);
        List<BegunChangeover> begun = BegunChangeover.of(lot.open(), facts);
        for (BegunChangeover changeover : begun) {
            for (int step = 0; step < job.steps(); step++) {
                long start = changeover.end() - job.entry(step);
                if (changeover.is(lot.stage(step), changeover.end(), changeovers[step])
                        && allowed(lot, start, changeovers, begun)) {
                    add(lot, OrderState.FROZEN, start, changeovers);
                    return;
                }
            }
        }
        add(lot, OrderState.FROZEN, floor.earliestStart(job), changeovers);
    }

    /**
     * A changeover that lies behind the order, or is under way and still long enough, stays as it was published. One
     * that is still ahead follows the facts, and so do all of them when a report has just placed the order.
     */
    void addStarted(Lot lot) {
        Job job = lot.job();
        Booking booking = lot.open().booking();
        long start = lot.open().start() - facts.planStart();
        long[] changeovers = needed(job);
        for (int step = 0; step < job.steps(); step++) {
            int stage = job.stage(step);
            long planned = booking == null ? 0 : booking.changeoverOn(lot.stage(step));
            long entry = start + job.entry(step);
            boolean overtaken = isAfter(latestRuns[stage], lot, step);
            boolean settled = entry < 0 || (entry < planned && changeovers[step] <= planned);
            if (overtaken || (settled && !lot.open().reported())) {
                changeovers[step] = planned;
            }
            if (!overtaken) {
                latestRuns[stage] = lot.run(step);
            }
        }
        add(lot, OrderState.STARTED, start, changeovers);
        for (int step = 0; step < job.steps(); step++) {
            LastRun latest = Objects.requireNonNull(latestRuns[job.stage(step)]);
            floor.remember(job.stage(step), floor.shop().family(latest.family()));
        }
    }

    /** An order that has closed may have used a stage after one that is still open further down the line. */
    private static boolean isAfter(@Nullable LastRun run, Lot started, int step) {
        return run != null && run.isAfter(started.run(step));
    }

    private boolean allowed(Lot lot, long start, long[] changeovers, List<BegunChangeover> begun) {
        Job job = lot.job();
        for (int step = 0; step < job.steps(); step++) {
            long entry = start + job.entry(step);
            long from = entry - changeovers[step];
            boolean mayBegin = from >= 0;
            for (BegunChangeover changeover : begun) {
                mayBegin |= changeover.is(lot.stage(step), entry, changeovers[step]);
            }
            int stage = job.stage(step);
            if (!mayBegin || from < leftAt[stage] || outages.overlap(stage, from, start + job.exit(step))) {
                return false;
            }
        }
        return start >= job.release();
    }

    private long[] needed(Job job) {
        long[] changeovers = new long[job.steps()];
        for (int step = 0; step < changeovers.length; step++) {
            changeovers[step] = floor.changeover(job, step);
        }
        return changeovers;
    }

    private void add(Lot lot, OrderState state, long start, long[] changeovers) {
        Job job = lot.job();
        floor.occupy(job, start);
        for (int step = 0; step < job.steps(); step++) {
            leftAt[job.stage(step)] = Math.max(leftAt[job.stage(step)], start + job.exit(step));
        }
        timings.add(Timing.of(lot, state, start, changeovers));
    }
}
