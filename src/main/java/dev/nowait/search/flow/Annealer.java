package dev.nowait.search.flow;

import dev.nowait.search.run.Budget;
import dev.nowait.shop.Floor;
import dev.nowait.shop.Instance;
import dev.nowait.shop.MoveCost;
import java.util.SplittableRandom;

/** Tries random moves on a tour. One that loses a little is still taken, ever less often as the box runs out. Not thread-safe. */
final class Annealer {
    private static final int LOSSES = 1 << 10;

    /** Draws from the exponential distribution. */
    private static final double[] LOSS = new double[LOSSES];

    static {
        for (int index = 0; index < LOSSES; index++) {
            LOSS[index] = -Math.log((index + 0.5) / LOSSES);
        }
    }

    final StretchTour tour;

    /** The best real sequence of the last run. */
    final int[] best;

    private final Instance instance;
    private final int real;
    private final Neighbours neighbours;
    private final Guide guide;
    private final SwapEstimator estimator;
    private final MoveCost moveCost;
    private final SplittableRandom random;
    private final Swap swap = new Swap();
    private final Floor floor;
    private final int size;
    private final int[] lateRounds;
    private final int[] preview;
    private final int[] scratch;
    private long movesCost;
    private double bestValue;
    private long priced;
    private int untilUnscreened;

    Annealer(FlowProblem problem, Guide guide, MoveCost moveCost, SplittableRandom random) {
        this.guide = guide;
        this.moveCost = moveCost;
        this.random = random;
        neighbours = problem.neighbours();
        instance = guide.nights.instance();
        size = instance.size();
        real = problem.size();
        tour = new StretchTour(guide);
        estimator = new SwapEstimator(tour, problem.delays(), guide);
        floor = instance.floor().copy();
        lateRounds = new int[size - real];
        best = new int[real];
        preview = new int[real];
        scratch = new int[real];
    }

    long priced() {
        return priced;
    }

    double cost() {
        return tour.cost + movesCost;
    }

    void run(int[] sequence, double progress, Budget.Allowance allowance) {
        tour.load(sequence);
        tour.copyTo(best);
        movesCost = moveCost.of(best, real, scratch);
        bestValue = Double.MAX_VALUE;
        noteIfBest();
        double temperature = guide.temperature(progress);
        for (int round = 0; round < Tuning.MOVES_PER_JOB && allowance.spend(100L * size); round++) {
            for (int position = 1; position <= size; position++) {
                tryMove(position, temperature);
            }
            priced += size;
            for (int night = real; night < size; night++) {
                lateRounds[night - real] += tour.isLate(night) ? 1 : 0;
            }
        }
        for (int night = real; night < size; night++) {
            guide.adapt(night, (double) lateRounds[night - real] / Tuning.MOVES_PER_JOB, progress);
            lateRounds[night - real] = 0;
        }
        if (bestValue == Double.MAX_VALUE) {
            tour.copyTo(best);
        }
    }

    private void tryMove(int position, double temperature) {
        long bits = random.nextLong();
        if (!((bits >>> 45 & 0xFF) < 256 * Tuning.EXCHANGE_RATE
                ? drawExchange(position, bits)
                : drawSwap(position, bits))) {
            return;
        }
        double limit = temperature * LOSS[(int) (bits >>> 54)];
        double refund = Math.min(movesCost, moveCost.seconds() * (swap.middle - swap.x + swap.rest - swap.y));
        if (--untilUnscreened < 0) {
            untilUnscreened = size * size / Tuning.UNSCREENED;
        } else if (estimator.estimate(swap) > limit + refund
                || estimator.forecast(swap, limit + refund) > limit + refund) {
            return;
        }
        double change = tour.price(swap);
        long newMovesCost = movesCost;
        if (change <= limit + refund && !moveCost.isFree()) {
            tour.preview(swap, preview);
            newMovesCost = moveCost.of(preview, real, scratch);
        }
        if (change + newMovesCost - movesCost <= limit) {
            double expected = tour.cost + change;
            tour.apply(swap);
            movesCost = newMovesCost;
            noteIfBest();
            assert isPricedAt(expected) : "a move was priced or applied wrongly";
        }
    }

    /** Exchanges two adjacent blocks so that two of the three new neighbours fit well. False if that would split the tour. */
    private boolean drawExchange(int first, long bits) {
        int second = neighbour(first, bits >>> 8);
        int third = neighbour(second, bits >>> 16);
        int low = Math.min(first, Math.min(second, third));
        int high = Math.max(first, Math.max(second, third));
        int middle = first + second + third - low - high;
        swap.set(low, middle, middle, high, size);
        return ((first - second) >>> 31) + ((second - third) >>> 31) + ((third - first) >>> 31) == 2;
    }

    /**
     * Swaps a short run at this position with one that begins with a listed neighbour, or at a distance whose logarithm is
     * even. False if the bits give no move.
     */
    private boolean drawSwap(int position, long bits) {
        int other;
        if ((bits & 0xFF) < 256 * Tuning.NEIGHBOUR_RATE) {
            other = neighbour(position, bits >>> 8);
        } else {
            int reach = Math.min(size, 4 << (bits >>> 8 & 7));
            other = position + (int) ((((bits >>> 11) & 0x3FFF) * (2 * reach + 1)) >>> 14) - reach;
        }
        int own = length(bits >>> 25);
        int others = 1 + length(bits >>> 29) / 2;
        int first = Math.min(position, other);
        int second = Math.max(position, other);
        int firstLength = position < other ? own : others;
        int secondLength = position < other ? others : own;
        if ((bits >>> 33 & 0xFF) < 256 * Tuning.ADJACENT_RATE) {
            firstLength = second - first;
            secondLength = 1 + (int) (bits >>> 41 & 15);
        }
        swap.set(first, first + firstLength, second, second + secondLength, size);
        return first >= 1
                && first < second
                && swap.middle <= second
                && swap.rest <= size + 1
                && (swap.middle < second || secondLength > 0);
    }

    /** Where one of the jobs stands that would follow best before this position; the best are drawn most often. */
    private int neighbour(int position, long bits) {
        long draw = bits & 0xFF;
        int slot = (int) ((((draw * draw) >>> 8) * neighbours.width) >>> 8);
        int next = neighbours.successors[Math.min(real, tour.nodes[position - 1]) * neighbours.width + slot];
        return tour.positions[next < real ? next : real + random.nextInt(size + 1 - real)];
    }

    /** Mostly 0 or 1, and up to 4. */
    private static int length(long bits) {
        return (int) ((0x4322111111000000L >>> (4 * (bits & 15))) & 15);
    }

    private void noteIfBest() {
        double value = (guide.isMakespan
                        ? (double) tour.end()
                        : guide.isTardiness ? tour.tardiness + 1e-6 * tour.cost : tour.cost)
                + movesCost;
        if (value < bestValue && tour.keepsItsNights()) {
            bestValue = value;
            tour.copyTo(best);
        }
    }

    private boolean isPricedAt(double expected) {
        floor.copyFrom(instance.floor());
        double cost = 0;
        for (int position = 1; position <= size; position++) {
            cost += guide.cost(tour.nodes[position], floor.place(instance.jobs().get(tour.nodes[position])));
        }
        cost += guide.cost(size, floor.lastFreeAt());
        return Math.abs(cost - expected) + Math.abs(cost - tour.cost) <= 1e-9 * (1 + cost);
    }
}
