package dev.nowait.line.replay;

import dev.nowait.shop.PlacedOperation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;

/**
 * Sorts started orders as the stages really serve them, by Kahn's topological sort. Start times alone would not do:
 * an order that skips the first stages may start later and still be served first.
 */
final class ServiceOrder {
    private record Stay(int lot, long entry, long exit) {}

    private final List<Lot> lots;
    private final List<List<Integer>> followers = new ArrayList<>();
    private final int[] ahead;

    private ServiceOrder(List<Lot> lots) {
        this.lots = lots;
        ahead = new int[lots.size()];
        Map<String, List<Stay>> stays = new HashMap<>();
        for (int lot = 0; lot < lots.size(); lot++) {
            followers.add(new ArrayList<>());
            for (PlacedOperation placed : lots.get(lot).placement().operations()) {
                stays.computeIfAbsent(placed.stage(), stage -> new ArrayList<>())
                        .add(new Stay(lot, placed.start(), placed.end()));
            }
        }
        for (List<Stay> queue : stays.values()) {
            queue.sort(Comparator.comparingLong(Stay::entry).thenComparingLong(Stay::exit));
            for (int place = 1; place < queue.size(); place++) {
                followers.get(queue.get(place - 1).lot()).add(queue.get(place).lot());
                ahead[queue.get(place).lot()]++;
            }
        }
    }

    /** Keeps the given order where the stages leave it open. Where they disagree, the earlier start goes first. */
    static List<Lot> of(List<Lot> started) {
        return new ServiceOrder(started).sorted();
    }

    private List<Lot> sorted() {
        Queue<Integer> ready = new PriorityQueue<>();
        Queue<Integer> byStart =
                new PriorityQueue<>(Comparator.comparingLong(this::start).thenComparing(Comparator.naturalOrder()));
        IntStream.range(0, lots.size()).forEach(byStart::add);
        IntStream.range(0, lots.size()).filter(lot -> ahead[lot] == 0).forEach(ready::add);
        boolean[] taken = new boolean[lots.size()];
        List<Lot> sorted = new ArrayList<>();
        while (sorted.size() < lots.size()) {
            int lot = ready.isEmpty() ? byStart.remove() : ready.remove();
            if (!taken[lot]) {
                taken[lot] = true;
                sorted.add(lots.get(lot));
                for (int follower : followers.get(lot)) {
                    if (--ahead[follower] == 0) {
                        ready.add(follower);
                    }
                }
            }
        }
        return sorted;
    }

    private long start(int lot) {
        return lots.get(lot).start();
    }
}
