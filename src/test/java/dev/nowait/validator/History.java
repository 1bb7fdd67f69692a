package dev.nowait.validator;

import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The visits that orders have paid to each stage, from which its last family follows. */
final class History {
    /** The order entered the stage at some time from {@code earliest} to {@code latest}. */
    private record Visit(String family, long earliest, long latest) {}

    private final Map<String, List<Visit>> visits = new HashMap<>();

    History copy() {
        History copy = new History();
        visits.forEach((stage, list) -> copy.visits.put(stage, new ArrayList<>(list)));
        return copy;
    }

    /** The order ran from {@code start} as its durations say, and entered no further stage from {@code until} on. */
    void ran(Order order, long start, long until) {
        long entry = start;
        for (Operation operation : order.operations()) {
            long time = Math.min(entry, until);
            add(operation.stage(), new Visit(Rules.family(order), time, time));
            entry += operation.seconds() + operation.transferSeconds();
            if (entry >= until) {
                break;
            }
        }
    }

    /** The order passed all its stages by {@code latest}, but the reports do not say just when. */
    void ranSometime(Order order, long latest) {
        for (Operation operation : order.operations()) {
            add(operation.stage(), new Visit(Rules.family(order), Long.MIN_VALUE, latest));
        }
    }

    void keepOnly(List<String> stages) {
        visits.keySet().retainAll(stages);
    }

    /** More than one only where the reports, or operations of no length, leave it open. */
    Set<String> lastFamilies(String stage) {
        Set<String> families = new HashSet<>();
        visits.getOrDefault(stage, List.of()).forEach(visit -> families.add(visit.family()));
        return families.isEmpty() ? Set.of(Rules.UNUSED) : families;
    }

    private void add(String stage, Visit visit) {
        List<Visit> list = visits.computeIfAbsent(stage, unused -> new ArrayList<>());
        list.add(visit);
        long surelyUsedAt = list.stream().mapToLong(Visit::earliest).max().orElseThrow();
        list.removeIf(other -> other.latest() < surelyUsedAt);
    }
}
