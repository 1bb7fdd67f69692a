package dev.nowait.line;

import dev.nowait.line.event.Schedule.OrderState;
import dev.nowait.shop.Floor;
import dev.nowait.shop.Job;
import dev.nowait.shop.Shop;
import java.util.Arrays;
import java.util.List;

/**
 * The head of the previous sequence that the search may not touch: its started and frozen orders.
 *
 * @param timeline holds the head
 * @param free the rest of the previous sequence
 */
record FixedWork(Timeline timeline, List<Lot> free) {
    private static final int NONE = Integer.MAX_VALUE;

    static FixedWork of(List<Lot> previous, Facts facts, Shop shop, Outages outages) {
        List<Lot> sequence = previous;
        for (int attempt = 0; ; attempt++) {
            Timeline timeline = new Timeline(facts, shop, outages);
            extend(timeline, sequence, begunCount(sequence, facts));
            int obstacle = firstInTheWay(timeline.timings(), shop.stages());
            if (obstacle == NONE) {
                int fixed = frozenCount(timeline, sequence, facts.setup().freezeSeconds());
                extend(timeline, sequence, fixed);
                return new FixedWork(timeline, sequence.subList(fixed, sequence.size()));
            }
            // Moving one order away can lengthen the changeover after another. Then all make way, which always works.
            sequence = PreviousSequence.startedFirst(sequence, attempt == 0 ? obstacle : 0);
        }
    }

    private static void extend(Timeline timeline, List<Lot> sequence, int count) {
        for (Lot lot : sequence.subList(timeline.timings().size(), count)) {
            if (lot.open().started()) {
                timeline.addStarted(lot);
            } else {
                timeline.addFrozen(lot);
            }
        }
    }

    /** The length of the sequence up to the last order that has started or whose changeover has. */
    private static int begunCount(List<Lot> sequence, Facts facts) {
        for (int count = sequence.size(); count > 0; count--) {
            OpenOrder open = sequence.get(count - 1).open();
            if (open.started() || !BegunChangeover.of(open, facts).isEmpty()) {
                return count;
            }
        }
        return 0;
    }

    /** The length of the sequence up to the last order that would start within the freeze window. */
    private static int frozenCount(Timeline timeline, List<Lot> sequence, long freezeSeconds) {
        int count = timeline.timings().size();
        Floor floor = timeline.floor();
        for (int index = count; index < sequence.size() && freezeSeconds > 0; index++) {
            if (floor.place(sequence.get(index).job()) < freezeSeconds) {
                count = index + 1;
            }
        }
        return count;
    }

    /**
     * With skipped stages an order can start before one that precedes it. This finds the first order that, under new
     * facts, would no longer leave a stage in time for such a started one.
     */
    private static int firstInTheWay(List<Timing> timings, int stages) {
        int[] waiting = new int[stages];
        long[] leftAt = new long[stages];
        Arrays.fill(leftAt, Long.MIN_VALUE);
        int first = NONE;
        for (int index = 0; index < timings.size(); index++) {
            Timing timing = timings.get(index);
            Job job = timing.lot().job();
            for (int step = 0; step < job.steps(); step++) {
                int stage = job.stage(step);
                if (timing.state() != OrderState.STARTED) {
                    waiting[stage] = index;
                    leftAt[stage] = timing.exit(step);
                } else if (timing.entry(step) - timing.changeover(step) < leftAt[stage]) {
                    first = Math.min(first, waiting[stage]);
                }
            }
        }
        return first;
    }
}
