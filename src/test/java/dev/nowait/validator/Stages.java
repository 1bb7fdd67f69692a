package dev.nowait.validator;

import dev.nowait.line.event.Schedule.PlannedOrder;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A flow line's stages after some orders, and the score of those orders. */
final class Stages {
    final Map<String, Set<String>> lastFamilies = new HashMap<>();
    final Map<String, Long> freeAt = new HashMap<>();
    Score score = Score.NOTHING;
    private final Rules rules;
    private final long planStart;

    Stages(Rules rules, long planStart) {
        this.rules = rules;
        this.planStart = planStart;
    }

    Stages copy() {
        Stages copy = new Stages(rules, planStart);
        copy.lastFamilies.putAll(lastFamilies);
        copy.freeAt.putAll(freeAt);
        copy.score = score;
        return copy;
    }

    /** Whether every changeover from here on is known, so that other sequences can be timed. */
    boolean certain() {
        return rules.setup.changeovers().isEmpty()
                || lastFamilies.values().stream().allMatch(families -> families.size() == 1);
    }

    /** Tries the plan's start, and each time that a rule objects, the first start that this rule would allow. */
    long earliest(Order order, List<Long> changeovers) {
        long start = rules.release(order, planStart);
        long tried;
        do {
            tried = start;
            long offset = 0;
            for (int step = 0; step < changeovers.size(); step++) {
                Operation operation = order.operations().get(step);
                long from = start + offset - changeovers.get(step);
                long free = Math.max(planStart, freeAt.getOrDefault(operation.stage(), planStart));
                long up = rules.hours.nextTry(
                        operation.stage(), operation.stage(), from, start + offset + operation.seconds());
                start += Math.max(free, up) - from;
                offset += operation.seconds() + operation.transferSeconds();
            }
        } while (start != tried);
        return start;
    }

    /** The order takes the stages as a schedule says. */
    void occupy(Order order, PlannedOrder planned) {
        for (Work work : Work.of(planned)) {
            freeAt.merge(work.stage(), work.end(), Math::max);
            lastFamilies.put(work.stage(), Set.of(Rules.family(order)));
        }
        score = rules.add(score, order, planned.end().getEpochSecond(), planStart);
    }

    private void occupy(Order order, long start) {
        long time = start;
        for (Operation operation : order.operations()) {
            freeAt.merge(operation.stage(), time + operation.seconds(), Math::max);
            lastFamilies.put(operation.stage(), Set.of(Rules.family(order)));
            time += operation.seconds() + operation.transferSeconds();
        }
        score = rules.add(score, order, time, planStart);
    }

    long place(Order order) {
        List<Long> changeovers = new ArrayList<>();
        for (Operation operation : order.operations()) {
            String last = lastFamilies.get(operation.stage()).iterator().next();
            changeovers.add(rules.changeover(operation.stage(), last, Rules.family(order)));
        }
        long start = earliest(order, changeovers);
        occupy(order, start);
        return start;
    }

    Score scoreAfter(List<Order> sequence) {
        Stages stages = copy();
        sequence.forEach(stages::place);
        return stages.score;
    }

    /** The best score over every sequence of the orders, with no pruning at all. */
    Score bruteForce(List<Order> orders) {
        Score best = null;
        for (Order next : orders) {
            Stages stages = copy();
            stages.place(next);
            List<Order> rest = new ArrayList<>(orders);
            rest.remove(next);
            Score found = stages.bruteForce(rest);
            best = best == null || found.beats(best) ? found : best;
        }
        return best == null ? score : best;
    }
}
