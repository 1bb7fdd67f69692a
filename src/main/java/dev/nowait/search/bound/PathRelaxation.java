package dev.nowait.search.bound;

import dev.nowait.search.flow.Delays;
import dev.nowait.search.run.Budget.Allowance;
import java.util.Arrays;

/**
 * A Lagrangian relaxation of the least sum of starts. "Each job once" is dropped and each visit earns the job's reward
 * instead, which leaves a shortest path over (jobs to go, job), with no detour {@code i j i}.
 *
 * <p>All arithmetic is in integers, in units of a power of two of a second. Wherever a cost is rounded or cut off to
 * fit, it is lowered, so the result is a true bound for any rewards.
 */
final class PathRelaxation {
    static final long UNFINISHED = Long.MIN_VALUE;
    static final int MOST_JOBS = 1_000;

    /** With fewer jobs, some node has no second successor. */
    static final int FEWEST_JOBS = 4;

    private static final int RANGE = 1 << 30;

    private final int size;
    private final int scale;
    private final int costBits;
    private final long earliestStart;
    private final long[] firstDelays;
    private final int[][] delaysInto;
    private final int[][] best;
    private final int[][] second;
    private final long[] offsets;
    private final long[] rewards;
    private int first;

    /** Delays above {@code longest} count as that long, which keeps the units fine when a few are huge. */
    PathRelaxation(Delays delays, long longest) {
        size = delays.depot;
        scale = Long.numberOfLeadingZeros(longest * size) - Long.numberOfLeadingZeros(RANGE - 1);
        costBits = -2 * Integer.highestOneBit(size - 1);
        delaysInto = new int[size][size];
        int[] row = new int[delays.nodes];
        for (int from = 0; from < size; from++) {
            delays.row(from, row);
            for (int to = 0; to < size; to++) {
                delaysInto[to][from] = (int) units(Math.min(row[to], longest));
            }
        }
        delays.row(delays.depot, row);
        long earliest = Long.MAX_VALUE;
        for (int job = 0; job < size; job++) {
            earliest = Math.min(earliest, row[job]);
        }
        earliestStart = earliest;
        firstDelays = new long[size];
        for (int job = 0; job < size; job++) {
            firstDelays[job] = units(Math.min(row[job] - earliest, longest));
        }
        best = new int[size][size];
        second = new int[size][size];
        offsets = new long[size];
        rewards = new long[size];
    }

    /** Roughly what {@link #solve} takes. */
    static long nanos(int size) {
        return (long) size * size * (30 + size / 8);
    }

    /**
     * Solves the relaxation.
     *
     * @param wanted each job's reward, in seconds
     * @return a bound on the sum of starts in seconds, or {@link #UNFINISHED}
     */
    long solve(double[] wanted, Allowance allowance) {
        long total = 0;
        for (int job = 0; job < size; job++) {
            rewards[job] = (long) Math.scalb(wanted[job], scale) & costBits;
            total += rewards[job];
        }
        for (int toGo = 1; toGo < size; toGo++) {
            if (!allowance.spend(nanos(size) / size)) {
                return UNFINISHED;
            }
            extend(toGo);
        }
        long lowest = Long.MAX_VALUE;
        for (int job = 0; job < size; job++) {
            long cost = size * firstDelays[job] - rewards[job] + cost(size - 1, best[size - 1][job]);
            if (cost < lowest) {
                lowest = cost;
                first = job;
            }
        }
        return size * earliestStart + seconds(lowest + total);
    }

    private void extend(int toGo) {
        int[] nextBest = best[toGo - 1];
        long lowest = Long.MAX_VALUE;
        for (int job = 0; job < size; job++) {
            lowest = Math.min(lowest, (nextBest[job] & costBits) - rewards[job]);
        }
        offsets[toGo] = offsets[toGo - 1] + lowest;
        Arrays.fill(best[toGo], Integer.MAX_VALUE);
        Arrays.fill(second[toGo], Integer.MAX_VALUE);
        for (int job = 0; job < size; job++) {
            offer(toGo, job, lowest + rewards[job]);
        }
    }

    /** Offers a job to all as their successor, then amends the two cases that the kernel does not tell apart. */
    private void offer(int toGo, int job, long rebate) {
        int[] bests = best[toGo];
        int[] seconds = second[toGo];
        int back = toGo > 1 ? successor(best[toGo - 1][job]) : job;
        int ownBest = bests[job];
        int ownSecond = seconds[job];
        int backBest = bests[back];
        int backSecond = seconds[back];
        MinPlus.relax(delaysInto[job], toGo, costBits, key(best[toGo - 1][job], rebate, job), bests, seconds);
        int detourFree = (delaysInto[job][back] * toGo & costBits) + key(second[toGo - 1][job], rebate, job);
        seconds[back] = Math.min(backSecond, Math.max(backBest, detourFree));
        bests[back] = Math.min(backBest, detourFree);
        bests[job] = ownBest;
        seconds[job] = ownSecond;
    }

    private int key(int next, long rebate, int job) {
        return ((int) Math.min((next & costBits) - rebate, RANGE - 1) & costBits) | job;
    }

    /** Counts how often the last solution's path visits each job. */
    void countVisits(int[] visits) {
        Arrays.fill(visits, 0);
        int previous = -1;
        int job = first;
        for (int toGo = size - 1; toGo >= 0; toGo--) {
            visits[job]++;
            int next = successor(best[toGo][job]);
            next = next == previous ? successor(second[toGo][job]) : next;
            previous = job;
            job = next;
        }
    }

    long reward(int job) {
        return rewards[job];
    }

    /** The successor on the cheapest way to the end from a job with so many still to go. */
    int favourite(int toGo, int job) {
        return successor(best[toGo][job]);
    }

    /** The cost of that way, in units and less its rewards. */
    long costToGo(int toGo, int job) {
        return cost(toGo, best[toGo][job]);
    }

    /** The same for ways that do not begin with the {@link #favourite}. */
    long secondCostToGo(int toGo, int job) {
        return cost(toGo, second[toGo][job]);
    }

    /** Rounds up, which is safe for a bound on whole seconds. */
    long seconds(long units) {
        return scale >= 0 ? -(-units >> scale) : units << -scale;
    }

    private long units(long seconds) {
        return scale >= 0 ? seconds << scale : seconds >> -scale;
    }

    private long cost(int toGo, int key) {
        return offsets[toGo] + (key & costBits);
    }

    private int successor(int key) {
        return key & ~costBits;
    }
}
