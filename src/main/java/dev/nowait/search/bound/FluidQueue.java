package dev.nowait.search.bound;

import dev.nowait.search.run.Budget.Allowance;
import dev.nowait.shop.Job;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;

/**
 * Work that queues for one supply, relaxed: a piece may be interrupted, and may use all free places at once. Serving
 * the highest priority first is then optimal, both for the latest end with a tail and for the weighted sum of the mean
 * times at which pieces are served. Not thread-safe.
 */
final class FluidQueue {
    /**
     * Seconds of work, above 0, that a job needs from the supply.
     *
     * @param head it cannot begin before this time
     * @param tail its job ends at least this long after it
     */
    record Piece(int job, long head, long seconds, long tail) {}

    final List<Piece> pieces;

    /** After {@link #serve}: when each piece was finished, and the mean time at which it was served. */
    final double[] ends;

    final double[] meanTimes;

    private final Supply supply;

    FluidQueue(List<Piece> pieces, Supply supply) {
        this.pieces = new ArrayList<>(pieces);
        this.pieces.sort(Comparator.comparingLong(Piece::head));
        this.supply = supply;
        ends = new double[pieces.size()];
        meanTimes = new double[pieces.size()];
    }

    /** False if the allowance ends first. */
    boolean serve(double[] priorities, Allowance allowance) {
        Queue<Integer> waiting =
                new PriorityQueue<>((one, other) -> Double.compare(priorities[other], priorities[one]));
        double[] left = new double[ends.length];
        double time = 0;
        int period = 0;
        for (int next = 0; next < left.length || !waiting.isEmpty(); ) {
            if (!allowance.spend(100 + 20L * supply.sources())) {
                return false;
            }
            for (; next < left.length && pieces.get(next).head() <= time; next++) {
                left[next] = (double) pieces.get(next).seconds();
                meanTimes[next] = 0;
                waiting.add(next);
            }
            double until = (double) Math.min(
                    supply.end(period), next < left.length ? pieces.get(next).head() : Job.NEVER);
            Integer piece = waiting.peek();
            if (piece != null && supply.places(period) > 0) {
                double served = Math.min(left[piece], (until - time) * supply.places(period));
                until = served < left[piece] ? until : Math.min(until, time + served / supply.places(period));
                meanTimes[piece] +=
                        served * (time + until) / 2 / (double) pieces.get(piece).seconds();
                left[piece] -= served;
                if (left[piece] <= 1e-6) {
                    meanTimes[piece] +=
                            left[piece] * until / (double) pieces.get(piece).seconds();
                    ends[waiting.remove()] = until;
                }
            }
            time = until;
            period += time >= supply.end(period) ? 1 : 0;
        }
        return true;
    }
}
