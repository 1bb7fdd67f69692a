package dev.nowait.validator;

import dev.nowait.shop.Operation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Pairs an order's operations with those of its amendment: by stage, in their order, and as many as can be. */
final class Matching {
    private final List<Operation> old;
    private final List<Operation> sent;

    /** How many pairs can be made from these places on. */
    private final int[][] most;

    private Matching(List<Operation> old, List<Operation> sent) {
        this.old = old;
        this.sent = sent;
        most = new int[old.size() + 1][sent.size() + 1];
        for (int from = old.size() - 1; from >= 0; from--) {
            for (int to = sent.size() - 1; to >= 0; to--) {
                most[from][to] =
                        alike(from, to) ? most[from + 1][to + 1] + 1 : Math.max(most[from + 1][to], most[from][to + 1]);
            }
        }
    }

    /** From old steps to sent ones. Where a stage repeats, a finished visit is the one that is left out. */
    static List<Map<Integer, Integer>> all(List<Operation> old, List<Operation> sent, List<Phase> phases) {
        List<Map<Integer, Integer>> all = new Matching(old, sent).from(0, 0);
        return all.stream()
                .filter(pairs -> all.stream()
                        .noneMatch(other -> Set.copyOf(other.values()).equals(Set.copyOf(pairs.values()))
                                && ended(other, phases) < ended(pairs, phases)))
                .toList();
    }

    private static long ended(Map<Integer, Integer> pairs, List<Phase> phases) {
        return pairs.keySet().stream()
                .filter(step -> phases.get(step) == Phase.ENDED)
                .count();
    }

    private List<Map<Integer, Integer>> from(int firstOld, int firstSent) {
        List<Map<Integer, Integer>> found = new ArrayList<>();
        for (int from = firstOld; from < old.size(); from++) {
            for (int to = firstSent; to < sent.size(); to++) {
                if (alike(from, to) && most[from + 1][to + 1] + 1 == most[firstOld][firstSent]) {
                    for (Map<Integer, Integer> pairs : from(from + 1, to + 1)) {
                        pairs.put(from, to);
                        found.add(pairs);
                    }
                }
            }
        }
        return found.isEmpty() ? List.of(new HashMap<>()) : found;
    }

    private boolean alike(int from, int to) {
        return old.get(from).stage().equals(sent.get(to).stage());
    }
}
