package dev.nowait.validator;

import dev.nowait.line.event.Progress;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the floor has reported of one order. The maps are by operation, counted from 0. */
final class Told {
    final Map<Integer, Long> starts = new HashMap<>();
    final Map<Integer, Long> ends = new HashMap<>();
    final Map<Integer, String> machines = new HashMap<>();
    final Set<String> changeoverStages = new HashSet<>();

    @Nullable
    Long completedAt;

    /** Reported as not started since the last schedule. */
    boolean waiting;

    /** It is not sure which operation a time was reported of, or which of two that contradict each other counts. */
    boolean vague;

    Told copy() {
        Told copy = new Told();
        copy.starts.putAll(starts);
        copy.ends.putAll(ends);
        copy.machines.putAll(machines);
        copy.changeoverStages.addAll(changeoverStages);
        copy.completedAt = completedAt;
        copy.waiting = waiting;
        copy.vague = vague;
        return copy;
    }

    /** The operations that a report could be about; the first, if it is about the whole order. */
    static List<Integer> steps(Progress report, Order order, Rules rules) {
        if (report.stage() == null && report.machine() == null && report.operation() == null) {
            return List.of(0);
        }
        return IntStream.range(0, order.operations().size())
                .filter(step -> report.operation() == null || report.operation() == step)
                .filter(step -> report.stage() == null
                        || report.stage().equals(order.operations().get(step).stage()))
                .filter(step -> report.machine() == null
                        || rules.serves(
                                report.machine(), order.operations().get(step).stage()))
                .boxed()
                .toList();
    }

    void add(Progress report, Order order, List<Integer> steps, long now) {
        int step = steps.get(0);
        boolean whole = report.stage() == null && report.machine() == null && report.operation() == null;
        if (report.changeoverStartedAt() != null) {
            changeoverStages.add(order.operations().get(step).stage());
        }
        if (report.startedAt() == null && report.completedAt() == null) {
            return;
        }
        if (steps.size() > 1) {
            vague = true;
            return;
        }
        if (report.machine() != null) {
            machines.put(step, report.machine());
        }
        if (report.startedAt() != null) {
            starts.put(step, Rules.up(report.startedAt()));
        }
        if (report.completedAt() != null && whole) {
            completedAt = Math.min(now, Rules.up(report.completedAt()));
        } else if (report.completedAt() != null) {
            ends.put(step, Rules.up(report.completedAt()));
        }
        vague |= !consistent(order)
                || (completedAt != null
                        && Stream.concat(starts.values().stream(), ends.values().stream())
                                .anyMatch(time -> time > completedAt));
    }

    /** After an amendment only the order's own start is sure to be where it was. */
    void amended() {
        vague = ofOperations();
        starts.keySet().retainAll(Set.of(0));
        ends.clear();
        machines.clear();
    }

    boolean showStart() {
        return completedAt != null || !starts.isEmpty() || ofOperations();
    }

    /** Whether they say more than when the whole order started and ended. */
    boolean ofOperations() {
        return vague || !ends.isEmpty() || starts.keySet().stream().anyMatch(step -> step > 0);
    }

    /** When each branch ended, with its transfer; later than any time if that was not reported. */
    LongStream branchEnds(Order order) {
        List<Operation> operations = order.operations();
        return IntStream.range(0, operations.size())
                .filter(step -> step + 1 == operations.size()
                        || operations.get(step + 1).offsetSeconds() != null)
                .mapToLong(step -> ends.containsKey(step)
                        ? ends.get(step) + operations.get(step).transferSeconds()
                        : Long.MAX_VALUE);
    }

    /** Whether all the times can be true at once. */
    private boolean consistent(Order order) {
        long time = Long.MIN_VALUE;
        for (int step = 0; step < order.operations().size(); step++) {
            if (order.operations().get(step).offsetSeconds() != null && step > 0) {
                time = starts.getOrDefault(0, Long.MIN_VALUE);
            }
            for (Long reported : Arrays.asList(starts.get(step), ends.get(step))) {
                if (reported != null && reported < time) {
                    return false;
                }
                time = reported == null ? time : reported;
            }
        }
        return true;
    }
}
