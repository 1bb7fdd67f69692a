package dev.nowait.line.replay;

import dev.nowait.line.state.LastUse;
import dev.nowait.shop.Floor;
import dev.nowait.shop.Job;
import dev.nowait.shop.PlacedOperation;
import dev.nowait.shop.Placement;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Places a flow line's lots one after another. Unlike a bare {@link Floor}, it knows of work that began in the past. */
final class FlowTimeline {
    private final Moment moment;
    private final MachineQueues started;
    private final Floor floor;
    private final Map<Lot, Placement> placements = new LinkedHashMap<>();

    /** Each stage's latest visit. Time decides, since facts need not follow a sequence. */
    private final @Nullable LastUse[] latest;

    /** The lot that made it, if that has not started. */
    private final @Nullable Lot[] waiting;

    /** The last lot on each stage that has not started, though started ones may have followed it. */
    private final @Nullable Lot[] lastWaiting;

    /** When each stage was or will be left; unlike on the floor, this may lie in the past. */
    private final long[] leftAt;

    private final Set<Lot> obstacles = new HashSet<>();

    FlowTimeline(Moment moment, MachineQueues started) {
        this.moment = moment;
        this.started = started;
        floor = new Floor(moment.shop);
        latest = new LastUse[moment.shop.stages()];
        waiting = new Lot[latest.length];
        lastWaiting = new Lot[latest.length];
        leftAt = new long[latest.length];
        Arrays.fill(leftAt, Long.MIN_VALUE);
        for (LastUse use : moment.facts.lastUses()) {
            visit(moment.equipment().stageIndex(use.machine()), use);
        }
    }

    /** A copy, on which other sequences can be tried. */
    Floor floor() {
        return floor.copy();
    }

    /**
     * The first waiting lot that would not leave a stage in time for a started one behind it. Failing that, a started one
     * that has no time for a changeover which has grown. Null if all is well.
     */
    @Nullable
    Lot firstObstacle() {
        return obstacles.isEmpty()
                ? null
                : placements.keySet().stream()
                        .filter(obstacles::contains)
                        .min(Comparator.comparing(moment::hasStarted))
                        .orElseThrow();
    }

    /** Gives the lots the placements that they have here. */
    void commit() {
        placements.forEach(Lot::place);
    }

    void addClosed(Lot lot) {
        if (moment.hasStarted(lot)) {
            occupy(lot, lot.placement());
        }
    }

    void addAll(List<Lot> lots) {
        for (Lot lot : lots) {
            Placement placement = moment.hasStarted(lot) ? withPresentChangeovers(lot) : placeWaiting(lot);
            placements.put(lot, placement);
            occupy(lot, placement);
        }
    }

    /** A started lot's changeovers that are still ahead follow from whatever now runs before it. */
    private Placement withPresentChangeovers(Lot lot) {
        Placement placement = lot.placement();
        for (int step = 0; step < placement.operations().size(); step++) {
            PlacedOperation placed = placement.get(step);
            int stage = stageOf(placed);
            long needed = placed.start() < moment.time ? placed.changeover() : needed(lot, step);
            boolean kept = moment.keepsChangeover(placed, needed)
                    || (waiting[stage] == null && reportedChangeover(lot, step) != null);
            PlacedOperation now = kept ? placed : placed.withChangeover(needed);
            placement = placement.withChangeover(step, now.changeover());
            long from = now.changeoverStart();
            boolean grown = now.changeover() > placed.changeover();
            if (lastWaiting[stage] != null && (waiting[stage] == null ? now.start() : from) < leftAt[stage]) {
                obstacles.add(lastWaiting[stage]);
            } else if (grown
                    && (from < Math.max(moment.time, leftAt[stage])
                            || from < leftByStartedWork(lot, step)
                            || moment.breakdowns.clearance(now.stage(), now.machine(), from, now.start()) > 0)) {
                obstacles.add(lot);
            }
        }
        return placement;
    }

    private Placement placeWaiting(Lot lot) {
        Job job = moment.shop.job(lot.order);
        long[] needed = floor.changeovers(job);
        long[] ahead = needed.clone();
        long notBefore = moment.notBefore(lot) - moment.time;
        for (int step = 0; step < needed.length; step++) {
            Long reportedAt = reportedChangeover(lot, step);
            if (reportedAt != null) {
                ahead[step] = 0;
                notBefore = Math.max(notBefore, reportedAt + needed[step] - moment.time - job.entry(step));
            }
        }
        long start = moment.time
                + (isHeldInPlace(lot, job, ahead, notBefore)
                        ? lot.start() - moment.time
                        : floor.earliestStart(job, notBefore, ahead));
        for (int step = 0; step < needed.length; step++) {
            Long reportedAt = reportedChangeover(lot, step);
            needed[step] = reportedAt == null
                    ? needed[step]
                    : Moment.afterReportedChangeover(start + job.entry(step), reportedAt, needed[step]);
        }
        return Placement.noWait(lot.order, start, needed);
    }

    /** A changeover that is assumed to have begun holds its order in place, unless new facts rule that place out. */
    private boolean isHeldInPlace(Lot lot, Job job, long[] changeovers, long notBefore) {
        if (!moment.assumesChangeoverOf(lot) || lot.start() - moment.time < Math.max(notBefore, job.release())) {
            return false;
        }
        boolean begun = false;
        for (PlacedOperation placed :
                Placement.noWait(lot.order, lot.start(), changeovers).operations()) {
            long from = placed.changeoverStart();
            boolean same = lot.placement().operations().stream()
                    .anyMatch(former -> former.stage().equals(placed.stage())
                            && former.start() == placed.start()
                            && former.changeover() == placed.changeover());
            if ((from < moment.time && !same) || from < leftAt[stageOf(placed)] || !moment.isOpenFor(placed)) {
                return false;
            }
            begun |= from < moment.time;
        }
        return begun;
    }

    /** Started lots may pass each other, so among them it is time and not the sequence that tells which comes before. */
    private long needed(Lot lot, int step) {
        String stage = lot.operation(step).stage();
        Lot before = waiting[moment.equipment().stageIndex(stage)];
        MachineQueues.Stay stay = new MachineQueues.Stay(lot, step);
        return before == null
                ? started.needed(stay, started.before(stay))
                : moment.equipment().changeover(stage, before.order.family(), lot.order.family());
    }

    private long leftByStartedWork(Lot lot, int step) {
        MachineQueues.Stay before = started.before(new MachineQueues.Stay(lot, step));
        return before == null ? Long.MIN_VALUE : before.placed().end();
    }

    /** A reported changeover is lost if other work has used the stage since, or is to. */
    private @Nullable Long reportedChangeover(Lot lot, int step) {
        Long reportedAt = lot.changeoverReportedAt(step);
        int stage = moment.equipment().stageIndex(lot.operation(step).stage());
        LastUse before = latest[stage];
        return reportedAt == null || waiting[stage] != null || (before != null && before.entry() > reportedAt)
                ? null
                : reportedAt;
    }

    private void occupy(Lot lot, Placement placement) {
        boolean started = moment.hasStarted(lot);
        for (int step = 0; step < placement.operations().size(); step++) {
            PlacedOperation placed = placement.get(step);
            if (!started || (lot.reaches(step) && placed.machine().equals(placed.stage()))) {
                int stage = stageOf(placed);
                visit(stage, new LastUse(placed.machine(), lot.order.family(), placed.start(), placed.end()));
                waiting[stage] = started ? null : lot;
                lastWaiting[stage] = started ? lastWaiting[stage] : lot;
            }
        }
    }

    private void visit(int stage, LastUse use) {
        LastUse before = latest[stage];
        LastUse last = before != null && before.isAfter(use.entry(), use.exit()) ? before : use;
        latest[stage] = last;
        leftAt[stage] = Math.max(leftAt[stage], use.exit());
        floor.hold(stage, use.exit() - moment.time, moment.shop.changeovers().family(last.family()));
    }

    private int stageOf(PlacedOperation placed) {
        return moment.equipment().stageIndex(placed.stage());
    }
}
