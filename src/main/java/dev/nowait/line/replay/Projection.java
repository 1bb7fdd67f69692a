package dev.nowait.line.replay;

import dev.nowait.line.state.Reports.OfOperation;
import dev.nowait.shop.Calendars;
import dev.nowait.shop.PlacedOperation;
import dev.nowait.shop.Placement;
import dev.nowait.shop.Seconds;
import dev.nowait.shop.Timeline;
import dev.nowait.shop.Timelines;
import dev.nowait.shop.Use;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;

/**
 * Times the operations of the started lots, in order of time. What the facts fix stays. Any other operation begins as
 * soon as its order and a machine are ready for it, however long that makes the order wait, and pauses during downtimes.
 * Each operation is looked at once in the past and once in the future.
 */
final class Projection {
    private final Premises premises;
    private final long now;
    private final Timelines timelines;
    private final Calendars downtimes;
    private final Calendars publishedDowntimes;
    private final Map<String, MachineQueue> queues = new HashMap<>();
    private final Queue<Visit> ready = new PriorityQueue<>();

    private Projection(Premises premises) {
        this.premises = premises;
        now = premises.now();
        timelines = premises.timelines(List.of(), lot -> false);
        downtimes = premises.shop().downtimes();
        publishedDowntimes = new Calendars(premises.facts().published().rules().allDowntimes(), List.of(), now);
    }

    /** Places the started lots of a sequence anew, in that list, and gives the machines with their work. */
    static Timelines run(List<Lot> lots, Premises premises) {
        Projection projection = new Projection(premises);
        List<Visit[]> started = new ArrayList<>();
        for (int index = 0; index < lots.size(); index++) {
            Lot lot = lots.get(index);
            Placement untouched = premises.untouched(lot);
            if (untouched != null) {
                lots.set(index, lot.at(untouched));
                premises.add(index, lots.get(index), projection.timelines);
            } else if (lot.hasStarted()) {
                started.add(Visit.of(index, lot, premises.partsAt()));
            }
            projection.noteChangeovers(index, lot);
        }
        projection.place(started.stream().flatMap(Arrays::stream).toList());
        for (Visit[] visits : started) {
            Lot lot = visits[0].lot;
            List<PlacedOperation> placed = Arrays.stream(visits)
                    .map(visit -> Objects.requireNonNull(visit.placed))
                    .toList();
            lots.set(visits[0].index, lot.at(lot.routing().placement(placed)));
        }
        return projection.timelines;
    }

    private void noteChangeovers(int index, Lot lot) {
        for (OfOperation report : lot.reports().operations().values()) {
            if (report.changeoverStart() != null && report.machine() != null) {
                queueFor(report.machine()).claimBy(report.changeoverStart(), index);
            }
        }
    }

    private void place(List<Visit> visits) {
        List<Visit> fixed = new ArrayList<>();
        for (Visit visit : visits) {
            if (visit.isAttested()
                    && (visit.knownMachine() != null || visit.claim.machines().size() == 1)) {
                queueFor(ownMachine(visit)).expect(visit);
            }
            if (visit.isFixed()) {
                visit.time = visit.fixedStart;
                fixed.add(visit);
            }
        }
        Collections.sort(fixed);
        for (Visit visit : fixed) {
            book(
                    visit,
                    use(
                            visit,
                            visit.knownMachine() == null ? bestMachine(visit) : ownMachine(visit),
                            visit.time,
                            true));
        }
        ready.addAll(fixed);
        while (!ready.isEmpty()) {
            Visit visit = ready.remove();
            if (visit.isFixed() || begins(visit)) {
                release(visit);
            }
        }
    }

    /** Places a visit, unless it must wait for attested work or for the present. */
    private boolean begins(Visit visit) {
        String own = ownMachine(visit);
        if (!visit.lot.reaches(visit.time)) {
            book(visit, use(visit, own, visit.time, false));
            return true;
        }
        if (queueFor(own).parks(visit)) {
            return false;
        }
        boolean mayChoose = visit.knownMachine() == null || (visit.time >= now && !visit.isAttested());
        Use use = earliestUse(visit, mayChoose ? bestMachine(visit) : own);
        MachineQueue queue = queueFor(use.placed().machine());
        if (visit.isAttested()) {
            book(visit, use.start() > Math.max(visit.time, visit.latestStart) ? latestUse(visit, own) : use);
            return true;
        }
        long retryAt = Math.min(
                visit.time < now && use.start() >= now ? now : Visit.OPEN, queue.retryAt(visit.time, use.end()));
        long served = retryAt == Visit.OPEN && !timelines.of(use).isRoom() ? use.end() : use.start();
        queue.servedUpTo = Math.max(queue.servedUpTo, Math.min(retryAt, served));
        if (retryAt == Visit.OPEN) {
            book(visit, use);
            return true;
        }
        visit.time = retryAt;
        ready.add(visit);
        return false;
    }

    private void release(Visit visit) {
        for (Visit behind : visit.isAttested() ? queueFor(ownMachine(visit)).begin(visit) : List.<Visit>of()) {
            behind.time =
                    Math.max(behind.time, Objects.requireNonNull(visit.placed).start());
            ready.add(behind);
        }
        for (Visit next : visit.successors) {
            if (!next.isFixed() && next.advance(now)) {
                ready.add(next);
            }
        }
    }

    /** The machine that a visit has unless it chooses another. In the past that may be one which could no longer do it. */
    private String ownMachine(Visit visit) {
        String known = visit.knownMachine();
        PlacedOperation was = visit.published;
        if (premises.isFlowLine()) {
            boolean history = was != null
                    && was.end() < premises.partsAt()
                    && visit.lot.booking().closedAs() != null;
            return was != null && history ? was.machine() : visit.claim.stage();
        }
        boolean stays = visit.report.machineAtWork() != null
                || !visit.isFixed()
                || visit.fixedStart == visit.turnOn(known)
                || !visit.lot.reports().showStart();
        return known != null && (stays || visit.claim.machines().contains(known))
                ? known
                : visit.claim.machines().get(0);
    }

    /** It keeps its machine, or the one that is being changed over to it, unless another gives it less trouble. */
    private String bestMachine(Visit visit) {
        List<String> choices = visit.claim.machines();
        String preferred = visit.lot.preferredMachine(visit.step, true);
        String own = choices.contains(ownMachine(visit)) ? ownMachine(visit) : choices.get(0);
        String best = preferred != null && choices.contains(preferred) ? preferred : own;
        long lowest = choices.size() == 1 ? 0 : trouble(visit, best);
        for (int choice = 0; lowest > 0 && choice < choices.size(); choice++) {
            long trouble = trouble(visit, choices.get(choice));
            if (trouble < lowest) {
                lowest = trouble;
                best = choices.get(choice);
            }
        }
        return best;
    }

    /** The seconds of forced wait and pause that a machine would bring; one that is off shift is the last resort. */
    private long trouble(Visit visit, String machine) {
        PlacedOperation placed = earliestUse(visit, machine).placed();
        boolean stopped = premises.shop().calendars().clearance(placed.stage(), machine, visit.time, placed.end()) > 0;
        long paused = placed.seconds() - downtimes.secondsAtWork(placed);
        long wait = placed.start() - (visit.isFixed() ? visit.time : Math.max(visit.time, visit.due));
        return Math.max(0, wait) + paused + (stopped ? Seconds.DAY : 0);
    }

    /** For a visit that the facts hold to a time, the search ends once it is past that. */
    private Use earliestUse(Visit visit, String machine) {
        Timeline timeline = timelines.of(machine);
        boolean queues =
                !visit.isAttested() && !visit.isFixed() && (!timeline.isRoom() || visit.claim.secondsOn(machine) > 0);
        long start = queues ? Math.max(visit.time, queueFor(machine).servedUpTo) : visit.time;
        long enough = Math.max(visit.time, visit.isFixed() ? visit.time : visit.latestStart);
        for (long delay = 0; ; start += delay) {
            Use use = use(visit, machine, start, false);
            boolean isPast = queues && visit.time < now && start >= now;
            delay = start > enough || isPast || !visit.lot.reaches(start) ? 0 : timeline.delay(use);
            if (delay == 0) {
                return use;
            }
            // Where it was published, it may need less of a changeover.
            delay = visit.turnOn(machine) > start && visit.turnOn(machine) != Visit.OPEN
                    ? Math.min(delay, visit.turnOn(machine) - start)
                    : delay;
        }
    }

    /** No queue or changeover can have held attested work up for longer than the reports allow; only other work or a stop. */
    private Use latestUse(Visit visit, String machine) {
        long start = Math.max(visit.time, visit.latestStart);
        Use holder = timelines.of(machine).holderAt(start);
        start = holder == null ? start : holder.end();
        start += downtimes.clearance(
                visit.claim.stage(), machine, start, start + Math.min(1, visit.claim.secondsOn(machine)));
        return use(visit, machine, Math.max(visit.time, Math.min(start, visit.deadline)), true);
    }

    private void book(Visit visit, Use use) {
        boolean reached = visit.lot.reaches(use.start());
        long left = Math.min(use.start(), Math.max(visit.lot.start(), visit.lot.leftAt()));
        visit.placed = reached ? use.placed() : use.placed().at(left, left);
        if (reached) {
            timelines.add(use);
        }
    }

    /** @param certain whether it began then, whatever that leaves of its time */
    private Use use(Visit visit, String machine, long start, boolean certain) {
        PlacedOperation placed =
                new PlacedOperation(visit.claim.stage(), machine, start, end(visit, machine, start, certain), 0);
        return premises.use(visit.index, visit.lot, visit.step, placed, true);
    }

    /** A report may show that it has left early. If that leaves under half of its time, it is likelier to have waited. */
    private long end(Visit visit, String machine, long start, boolean certain) {
        PlacedOperation was = visit.published;
        if (visit.report.end() != null) {
            return Math.max(start, visit.report.end());
        }
        if (was != null
                && was.start() == start
                && was.end() < premises.partsAt()
                && !visit.lot.takesOtherTime(visit.step)) {
            return was.end();
        }
        long done = downtimes.endOfWork(visit.claim.stage(), machine, start, secondsOn(visit, machine));
        long cancelledAt = visit.lot.reaches(done) ? Visit.OPEN : visit.lot.leftAt();
        long end = Math.max(start, Math.min(done, Math.min(visit.deadline, cancelledAt)));
        long left =
                visit.report.start() != null ? Visit.OPEN : queueFor(machine).leftBy(visit, start);
        if (left < end) {
            return certain || 2 * (left - start) >= end - start ? left : end;
        }
        long heldUntil = heldUntil(visit, end);
        return heldUntil <= end
                ? end
                : Math.max(end, Math.min(heldUntil, queueFor(machine).clearedBy(visit, start)));
    }

    /** It keeps the stretch that was published. */
    private long secondsOn(Visit visit, String machine) {
        long seconds = visit.claim.secondsOn(machine);
        PlacedOperation was = visit.published;
        return was == null
                        || !was.machine().equals(machine)
                        || visit.claim.stretched(seconds) == seconds
                        || visit.lot.takesOtherTime(visit.step)
                ? seconds
                : Math.max(seconds, Math.min(visit.claim.stretched(seconds), publishedDowntimes.secondsAtWork(was)));
    }

    /** An order's last operation lasts until the order is reported complete, or until now if it should have been. */
    private long heldUntil(Visit visit, long end) {
        Lot lot = visit.lot;
        if (!lot.routing().isFinal(visit.step) || visit.step != lot.lastStep()) {
            return end;
        }
        if (News.lastsUntilCompletion(lot, premises.facts())) {
            return visit.deadline;
        }
        return News.overruns(lot, end + lot.routing().tail(visit.step), premises.facts()) ? now : end;
    }

    private MachineQueue queueFor(String machine) {
        return queues.computeIfAbsent(
                machine,
                unseen ->
                        new MachineQueue(timelines.of(machine), premises.facts().lastUses()));
    }
}
