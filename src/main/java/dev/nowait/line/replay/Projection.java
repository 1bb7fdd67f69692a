package dev.nowait.line.replay;

import static dev.nowait.line.replay.MachineUse.placed;

import dev.nowait.line.state.LastUse;
import dev.nowait.shop.Operation;
import dev.nowait.shop.PlacedOperation;
import dev.nowait.shop.Placement;
import dev.nowait.shop.Seconds;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Times the operations of started orders, in order of time, from one moment on. What began before that moment stays,
 * and so does what was reported. Any other operation begins as soon as its order and a machine are ready for it, however
 * long that makes the order wait, and pauses during downtimes.
 */
final class Projection {
    private final Moment moment;
    private final boolean trustsChangeovers;
    private final Map<String, LastUse> remembered = new HashMap<>();
    private final Map<String, MachineUse> machines = new HashMap<>();
    private final Queue<Visit> queue = new PriorityQueue<>();

    private Projection(Moment moment, boolean trustsChangeovers) {
        this.moment = moment;
        this.trustsChangeovers = trustsChangeovers;
        for (LastUse use : moment.facts.lastUses()) {
            remembered.put(use.machine(), use);
        }
    }

    /**
     * Places the started lots of a sequence anew.
     *
     * @param trustsChangeovers whether an operation that nothing has disturbed keeps its changeover. It may be from the
     *     family of an order that has yet to start, which the caller must then place or else project again.
     */
    static void run(List<Lot> sequence, Moment moment, boolean trustsChangeovers) {
        List<List<Visit>> lots = new ArrayList<>();
        for (Lot lot : sequence) {
            if (moment.hasStarted(lot)) {
                lots.add(Visit.of(lot, lots.size(), moment.time));
            }
        }
        if (!lots.isEmpty()) {
            new Projection(moment, trustsChangeovers).run(lots);
        }
    }

    private void run(List<List<Visit>> lots) {
        for (List<Visit> visits : lots) {
            for (Visit visit : visits) {
                if (moment.equipment().isFlowLine() && moment.isPresent() && !moment.hasClosed(visit.lot)) {
                    // The line may have had other machines when this work began.
                    visit.machine = visit.operation.stage();
                }
                if (!visit.lot.order.follows(visit.step)) {
                    long offset = Objects.requireNonNullElse(visit.operation.offsetSeconds(), 0L);
                    visit.readyAt(Math.max(visit.lot.start(), Math.min(visit.lot.start() + offset, visit.deadline)));
                    queue.add(visit);
                }
            }
        }
        while (!queue.isEmpty()) {
            attempt(queue.remove());
        }
        for (List<Visit> visits : lots) {
            Lot lot = visits.get(0).lot;
            lot.place(Placement.of(
                    lot.order, visits.stream().map(MachineUse::placed).toList()));
            lot.fresh = false;
        }
    }

    /** Begins the visit at its time, or sends it back to the queue with a later one. */
    private void attempt(Visit visit) {
        if (visit.fixedStart == null) {
            visit.machine = chooseMachine(visit);
            long start = earliestStart(visit, visit.machine);
            if (start > visit.time) {
                MachineUse use = use(visit.machine);
                if (use.isSingle() && !isQueuedAhead(use, visit, visit.machine)) {
                    use.firstInQueue = visit;
                }
                visit.time = start;
                queue.add(visit);
                return;
            }
        }
        begin(visit);
    }

    /** It keeps its machine unless that would hold it up, pause it or be off shift, and another would end it sooner. */
    private String chooseMachine(Visit visit) {
        List<String> choices = moment.equipment().choicesFor(visit.operation);
        if (visit.isAttested()) {
            return visit.machine;
        }
        String planned = visit.former.machine();
        String best = choices.contains(planned) ? planned : choices.get(0);
        long allowedWait = visit.lot.order.follows(visit.step) ? unusedWait(visit) : 0;
        long lowest = choices.size() == 1 ? 0 : trouble(visit, best, allowedWait);
        for (int index = 0; lowest > 0 && index < choices.size(); index++) {
            long trouble = trouble(visit, choices.get(index), allowedWait);
            if (trouble < lowest) {
                lowest = trouble;
                best = choices.get(index);
            }
        }
        return best;
    }

    private static long unusedWait(Visit visit) {
        return visit.lot.operation(visit.step - 1).maxWaitSeconds() - plannedWait(visit.lot, visit.step);
    }

    /** The seconds of forced wait and pause that a machine would bring; one that is off shift is the last resort. */
    private long trouble(Visit visit, String machine, long allowedWait) {
        String stage = visit.operation.stage();
        long start = earliestStart(visit, machine);
        long seconds = visit.operation.secondsOn(machine);
        long end = moment.breakdowns.endOfWork(stage, machine, start, seconds);
        long offShift = moment.isOnShift(stage, machine, visit.ready, end) ? 0 : Seconds.DAY;
        return Math.max(0, start - visit.ready - allowedWait) + end - start - seconds + offShift;
    }

    private long earliestStart(Visit visit, String machine) {
        MachineUse use = use(machine);
        String stage = visit.operation.stage();
        long start = use.isSingle() || visit.operation.secondsOn(machine) > 0 ? use.freeFrom(visit.time) : visit.time;
        if (use.isSingle() && use.last != null && visit.isAttested()) {
            // An order that is only taken to overrun must have made way for one that is known to have passed.
            start = Math.max(visit.time, Math.min(start, Math.max(visit.latestStart, use.last.naturalEnd)));
        }
        // Neither a queue nor a changeover can have held it up for longer than the reports allow.
        long latest = Math.max(start, visit.latestStart);
        if (isQueuedAhead(use, visit, machine) && latest > visit.time) {
            long turn = Math.max(start, Objects.requireNonNull(use.firstInQueue).time);
            return Math.min(Math.min(turn, latest), Math.max(visit.time, visit.deadline));
        }
        long changeover = changeoverAt(visit, machine, start);
        Long reportedAt = reportedChangeover(visit, use);
        if (reportedAt != null) {
            start = Math.max(start, reportedAt + use.changeoverFor(visit, moment.equipment()));
            changeover = 0;
        } else if (changeover > 0 && !isAsPlanned(visit, machine, start)) {
            long notBefore = visit.lot.fresh ? Long.MIN_VALUE : Math.min(moment.time, visit.former.changeoverStart());
            start = Math.max(start, Math.max(notBefore, Math.min(use.idleFrom(visit.time), start)) + changeover);
        }
        start = Math.min(start, latest);
        long firstSecond = Math.min(1, visit.operation.secondsOn(machine));
        for (long shift = 1; shift > 0; start += shift) {
            shift = moment.breakdowns.clearance(stage, machine, start - changeover, start + firstSecond);
        }
        return Math.min(start, Math.max(visit.time, visit.deadline));
    }

    private static boolean isQueuedAhead(MachineUse use, Visit visit, String machine) {
        Visit first = use.firstInQueue;
        return first != null
                && first.placed == null
                && first.machine.equals(machine)
                && first.time > visit.time
                && first.compareWaits(visit) < 0;
    }

    private long changeoverAt(Visit visit, String machine, long start) {
        MachineUse use = use(machine);
        long needed = use.changeoverFor(visit, moment.equipment());
        Long reportedAt = reportedChangeover(visit, use);
        if (reportedAt != null) {
            return Moment.afterReportedChangeover(start, reportedAt, needed);
        }
        return isAsPlanned(visit, machine, start) ? visit.former.changeover() : needed;
    }

    /** Whether the visit would begin where it did, behind work that has not moved, so that its changeover still holds. */
    private boolean isAsPlanned(Visit visit, String machine, long start) {
        PlacedOperation former = visit.former;
        if (start != former.start() || !machine.equals(former.machine())) {
            return false;
        }
        MachineUse use = use(machine);
        return (start < moment.time && (visit.fixedStart != null || use.idleFrom(start) <= former.changeoverStart()))
                || (!visit.lot.fresh
                        && (use.last == null || use.last.isUnmoved())
                        && (!use.isSingle() || use.idleFrom(start) <= former.changeoverStart())
                        && (trustsChangeovers
                                || moment.keepsChangeover(former, use.changeoverFor(visit, moment.equipment()))));
    }

    /** A reported changeover is lost if other work has used the machine since. */
    private static @Nullable Long reportedChangeover(Visit visit, MachineUse use) {
        Long reportedAt = visit.lot.changeoverReportedAt(visit.step);
        return reportedAt == null || use.wasUsedAfter(reportedAt) ? null : reportedAt;
    }

    private void begin(Visit visit) {
        MachineUse use = use(visit.machine);
        long start = visit.time;
        boolean reached = start < visit.lot.leftAt() || visit.lot.reports.completedAt() != null;
        if (reached && use.isSingle() && use.last != null && visit.isAttested()) {
            cutShort(use.last, start);
        }
        long changeover = changeoverAt(visit, visit.machine, start);
        visit.placed = new PlacedOperation(visit.operation.stage(), visit.machine, start, end(visit, use), changeover);
        if (reached) {
            use.take(visit);
            recallOvertaken(visit, use);
        }
        releaseNext(visit);
    }

    /** Those that were waiting for the machine reckoned with another family on it, so they try again. */
    private void recallOvertaken(Visit visit, MachineUse use) {
        if (use.firstInQueue != null && use.firstInQueue.placed == null) {
            List<Visit> overtaken = queue.stream()
                    .filter(other -> other.fixedStart == null && other.machine.equals(visit.machine))
                    .toList();
            queue.removeAll(Set.copyOf(overtaken));
            overtaken.forEach(other -> other.time = Math.max(other.ready, visit.time));
            queue.addAll(overtaken);
        }
    }

    private long end(Visit visit, MachineUse use) {
        Lot lot = visit.lot;
        long start = visit.time;
        if (visit.report.end() != null || (!lot.fresh && visit.former.end() < moment.time)) {
            visit.naturalEnd = Math.max(start, Objects.requireNonNullElse(visit.report.end(), visit.former.end()));
            return visit.naturalEnd;
        }
        long seconds = visit.operation.secondsOn(visit.machine);
        if (visit.machine.equals(visit.former.machine()) && visit.operation.maxSeconds() != null) {
            seconds = Math.max(
                    seconds,
                    Math.min(visit.operation.maxSeconds(), moment.formerBreakdowns.secondsAtWork(visit.former)));
        }
        long end = moment.breakdowns.endOfWork(visit.operation.stage(), visit.machine, start, seconds);
        visit.naturalEnd = Math.max(start, Math.min(end, visit.deadline));
        if (visit.next != null || visit.step != lot.lastStep()) {
            return visit.naturalEnd;
        }
        if (lot.informed && News.lastsUntilCompletion(lot, moment.facts)) {
            visit.naturalEnd = Math.max(start, visit.deadline);
        } else if (News.overruns(lot, visit.naturalEnd + visit.operation.transferSeconds(), moment.facts)) {
            return Math.max(
                    visit.naturalEnd, Math.min(moment.facts.clock().now(), use.clearedBy(start, visit.naturalEnd)));
        }
        return visit.naturalEnd;
    }

    /** A fact beats an assumed duration. Where both were reported, the two clash, and are left to. */
    private void cutShort(Visit holder, long time) {
        PlacedOperation was = placed(holder);
        boolean reported = holder.report.start() != null || holder.report.end() != null;
        long end = Math.max(time, reported ? holder.naturalEnd : was.start());
        Visit next = holder.next;
        boolean over = !holder.lot.fresh && holder.former.end() < moment.time;
        if (!over && end < was.end() && (next == null || next.placed == null)) {
            holder.placed = new PlacedOperation(was.stage(), was.machine(), was.start(), end, was.changeover());
            if (next != null && queue.remove(next)) {
                releaseNext(holder);
            }
        }
    }

    private void releaseNext(Visit visit) {
        Visit next = visit.next;
        if (next != null) {
            long end = placed(visit).end();
            long arrival = end + visit.operation.transferSeconds();
            // An order that is late uses up the wait that was planned for it first.
            long planned = Math.min(arrival + plannedWait(visit.lot, next.step), next.former.start());
            next.readyAt(Math.max(end, Math.min(Math.max(arrival, planned), next.deadline)));
            queue.add(next);
        }
    }

    private static long plannedWait(Lot lot, int step) {
        Operation before = lot.operation(step - 1);
        long wait = lot.placement().get(step).start()
                - lot.placement().get(step - 1).end()
                - before.transferSeconds();
        return Math.max(0, Math.min(wait, before.maxWaitSeconds()));
    }

    private MachineUse use(String machine) {
        return machines.computeIfAbsent(
                machine, name -> new MachineUse(moment.equipment().capacity(name), remembered.get(name)));
    }
}
