package dev.nowait.line.replay;

import dev.nowait.shop.Timeline;
import dev.nowait.shop.Timelines;
import dev.nowait.shop.Use;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Brings a flow line's sequence into line with the facts. */
final class FlowSequence {
    private FlowSequence() {}

    /** Lots that started out of turn go ahead of all that wait. Tells whether started ones have changed places. */
    static boolean sortAsServed(List<Lot> lots, Premises premises) {
        if (startedOutOfTurn(lots)) {
            moveStartedAhead(lots, 0);
        }
        boolean moved = lots.stream().anyMatch(lot -> lot.hasStarted() && lot.start() != lot.publishedStart());
        return moved
                && replace(lots, Lot::hasStarted, asServed(lots, premises.timelines(lots, Lot::hasStarted)))
                        < lots.size();
    }

    /** Lots to run next go first, and then those that are being changed over to. */
    static void sortWaiting(List<Lot> lots) {
        moveStartedAhead(
                lots,
                replace(
                        lots,
                        Lot::isWaiting,
                        byUrgency(lots.stream().filter(Lot::isWaiting).toList())));
    }

    /** Puts some lots into their places in another order, and gives the first place that has changed. */
    private static int replace(List<Lot> lots, Predicate<Lot> some, List<Lot> sorted) {
        Iterator<Lot> next = sorted.iterator();
        int first = lots.size();
        for (int index = 0; index < lots.size(); index++) {
            if (some.test(lots.get(index))
                    && !lots.set(index, next.next()).id().equals(lots.get(index).id())) {
                first = Math.min(first, index);
            }
        }
        return first;
    }

    /** Moves the lots that have not started, from index {@code from} on, behind all that have. */
    static void moveStartedAhead(List<Lot> lots, int from) {
        lots.subList(from, lots.size()).sort(Comparator.comparing(lot -> !lot.hasStarted()));
    }

    /** With skipped stages an order may be meant to start before one that precedes it. That is not out of turn. */
    private static boolean startedOutOfTurn(List<Lot> lots) {
        long firstWaiting = Long.MAX_VALUE;
        for (Lot lot : lots) {
            if (lot.hasStarted()
                    && lot.isNewlyReported()
                    && firstWaiting < Math.max(lot.publishedStart(), lot.start())) {
                return true;
            }
            if (lot.isWaiting()) {
                firstWaiting = Math.min(firstWaiting, lot.mayFollowPlan() ? lot.publishedStart() : Long.MIN_VALUE);
            } else if (lot.hasStarted() && firstWaiting == Long.MIN_VALUE) {
                return true;
            }
        }
        return false;
    }

    /** A lot whose changeover has just been reported goes in front of the first that needs the same stage, or is new. */
    private static List<Lot> byUrgency(List<Lot> waiting) {
        Map<String, Integer> firstUsers = new HashMap<>();
        Map<String, Long> ranks = new HashMap<>();
        int firstNew = waiting.size();
        for (int place = 0; place < waiting.size(); place++) {
            Lot lot = waiting.get(place);
            long rank = 2L * place + 1;
            for (int step = 0; !lot.order().runNext() && step < lot.routing().steps(); step++) {
                int first = firstUsers.merge(lot.routing().claim(step).stage(), place, Math::min);
                rank = lot.isNewlyChangedOver(step) ? Math.min(rank, 2L * Math.min(first, firstNew)) : rank;
            }
            firstNew = lot.placed() == null && !lot.order().runNext() ? Math.min(firstNew, place) : firstNew;
            ranks.put(
                    lot.id(),
                    lot.order().runNext() ? Long.MIN_VALUE + lot.booking().arrival() : rank);
        }
        return waiting.stream()
                .sorted(Comparator.comparing(lot -> ranks.getOrDefault(lot.id(), 0L)))
                .toList();
    }

    /**
     * The started lots as the stages really serve them, by Kahn's topological sort. Start times alone would not do: a lot
     * that skips the first stages may start later and still be served first. Where the stages disagree, the start decides.
     */
    private static List<Lot> asServed(List<Lot> lots, Timelines timelines) {
        Map<Integer, List<Integer>> followers = new HashMap<>();
        int[] ahead = new int[lots.size()];
        for (Timeline timeline : timelines.all()) {
            int[] served = timeline.uses().stream()
                    .mapToInt(Use::order)
                    .filter(order -> order != Use.FORGOTTEN)
                    .toArray();
            for (int place = 1; place < served.length; place++) {
                followers
                        .computeIfAbsent(served[place - 1], unseen -> new ArrayList<>())
                        .add(served[place]);
                ahead[served[place]]++;
            }
        }
        NavigableSet<Integer> left = new TreeSet<>(
                Comparator.comparingLong((Integer index) -> lots.get(index).start())
                        .thenComparing(index -> index));
        IntStream.range(0, lots.size())
                .filter(index -> lots.get(index).hasStarted())
                .forEach(left::add);
        Queue<Integer> ready = new PriorityQueue<>(
                left.stream().filter(index -> ahead[index] == 0).toList());
        List<Lot> sorted = new ArrayList<>();
        while (!left.isEmpty()) {
            int index = ready.isEmpty() ? left.first() : ready.remove();
            left.remove(index);
            sorted.add(lots.get(index));
            for (int follower : followers.getOrDefault(index, List.of())) {
                if (--ahead[follower] == 0 && left.contains(follower)) {
                    ready.add(follower);
                }
            }
        }
        return sorted;
    }
}
