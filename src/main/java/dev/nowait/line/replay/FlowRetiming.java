package dev.nowait.line.replay;

import dev.nowait.shop.Floor;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Times a flow line's waiting orders again, in sequence, around the started ones. In the past that is the orders that
 * were due to start; at present, the frozen ones.
 */
final class FlowRetiming {
    private final List<Lot> sequence;
    private final Moment moment;

    /** Corrects the sequence in place. */
    FlowRetiming(List<Lot> sequence, Moment moment) {
        this.sequence = sequence;
        this.moment = moment;
    }

    FixedWork run() {
        followReports();
        for (int attempt = 0; ; attempt++) {
            List<Lot> open = new ArrayList<>();
            FlowTimeline timeline = new FlowTimeline(
                    moment,
                    new MachineQueues(
                            sequence.stream().filter(moment::hasStarted).toList(), moment));
            for (Lot lot : sequence) {
                if (moment.isAside(lot)) {
                    timeline.addClosed(lot);
                } else {
                    open.add(lot);
                }
            }
            int fixed = begunCount(open);
            timeline.addAll(open.subList(0, fixed));
            Lot obstacle = timeline.firstObstacle();
            if (obstacle == null || attempt == 2) {
                int frozen = frozenCount(open, fixed, timeline.floor());
                timeline.addAll(open.subList(fixed, frozen));
                timeline.commit();
                return new FixedWork.OnFlowLine(
                        open.subList(0, frozen), open.subList(frozen, open.size()), timeline.floor());
            }
            // Moving one order away can lengthen the changeover after another. Then all make way, and started work
            // waits.
            if (attempt == 0 && !moment.hasStarted(obstacle)) {
                moveStartedAhead(sequence.indexOf(obstacle));
            } else {
                attempt = 1;
                moveStartedAhead(0);
                Projection.run(sequence, moment, false);
            }
        }
    }

    /** Orders that started out of turn go ahead of all that wait; then come those to run next, and those being changed over to. */
    private void followReports() {
        List<Lot> next = new ArrayList<>();
        boolean displaced = false;
        for (Lot lot : sequence) {
            displaced |= lot.displaced;
            if (moment.isPresent() && lot.order.runNext() && !moment.hasStarted(lot) && !moment.isAside(lot)) {
                next.add(lot);
            }
        }
        if (startedOutOfTurn()) {
            moveStartedAhead(0);
        }
        if (displaced) {
            Iterator<Lot> served = ServiceOrder.of(
                            sequence.stream().filter(moment::hasStarted).toList())
                    .iterator();
            sequence.replaceAll(lot -> moment.hasStarted(lot) ? served.next() : lot);
        }
        for (Lot lot : List.copyOf(sequence)) {
            if (moment.isPresent() && !moment.hasStarted(lot) && !moment.isAside(lot) && lot.hasReportedChangeover()) {
                moveAhead(lot, other -> !other.order.runNext() && (!other.isPlaced() || usesPreparedStage(other, lot)));
            }
        }
        next.sort(Comparator.comparingLong(lot -> lot.booking.arrival()));
        Set<Lot> ahead = new HashSet<>();
        for (Lot lot : next) {
            moveAhead(lot, other -> !ahead.contains(other));
            ahead.add(lot);
        }
    }

    /** With skipped stages an order may be meant to start before one that precedes it. That is not out of turn. */
    private boolean startedOutOfTurn() {
        long firstWaiting = Long.MAX_VALUE;
        boolean passedOver = false;
        for (Lot lot : sequence) {
            if (moment.hasStarted(lot)) {
                if (passedOver || (lot.displaced && firstWaiting < Math.max(lot.publishedStart(), lot.start()))) {
                    return true;
                }
            } else if (!moment.isAside(lot)) {
                firstWaiting = Math.min(firstWaiting, lot.start());
                passedOver |= !lot.isPlaced() || lot.booking.reports().waiting();
            }
        }
        return false;
    }

    private static boolean usesPreparedStage(Lot other, Lot prepared) {
        return prepared.booking.reports().operations().keySet().stream()
                .anyMatch(step ->
                        prepared.changeoverReportedAt(step) != null && other.order.stepLike(prepared.order, step) >= 0);
    }

    /** Moves a lot in front of the first waiting one that it must pass, and so behind every started one. */
    private void moveAhead(Lot lot, Predicate<Lot> mustPass) {
        for (int index = 0; sequence.get(index) != lot; index++) {
            Lot other = sequence.get(index);
            if (!moment.hasStarted(other) && !moment.hasClosed(other) && mustPass.test(other)) {
                sequence.remove(lot);
                sequence.add(index, lot);
                moveStartedAhead(index);
                return;
            }
        }
    }

    /** Moves the orders that have not started, from index {@code from} on, behind all that have. */
    private void moveStartedAhead(int from) {
        sequence.subList(from, sequence.size()).sort(Comparator.comparing(lot -> !moment.hasStarted(lot)));
    }

    /** The length of the sequence up to the last order that has begun in any way, is due to, or must run next. */
    private int begunCount(List<Lot> open) {
        for (int count = open.size(); count > 0; count--) {
            Lot lot = open.get(count - 1);
            boolean claimed = moment.isPresent() && (lot.order.runNext() || lot.hasReportedChangeover());
            if (claimed || moment.hasStarted(lot) || moment.isDue(lot) || moment.assumesChangeoverOf(lot)) {
                return count;
            }
        }
        return 0;
    }

    /** The length of the sequence up to the last order of the latest schedule that would start within the freeze window. */
    private int frozenCount(List<Lot> open, int fixed, Floor floor) {
        long freezeSeconds = moment.isPresent() ? moment.facts.setup().freezeSeconds() : 0;
        int count = fixed;
        for (int index = fixed;
                freezeSeconds > 0 && index < open.size() && open.get(index).isPlaced();
                index++) {
            if (floor.place(moment.shop.job(open.get(index).order)) < freezeSeconds) {
                count = index + 1;
            }
        }
        return count;
    }
}
