package dev.nowait.search.flow;

import dev.nowait.search.run.Budget;
import dev.nowait.shop.MoveCost;
import java.util.SplittableRandom;
import java.util.function.Predicate;

/**
 * Sweeps over a tour and tries a swap at each place. One that loses a little is still taken, ever less often as the box
 * runs out. Not thread-safe.
 */
final class Annealer implements Predicate<Swap> {
    final StretchTour tour;

    private final Guide guide;
    private final Neighbours neighbours;
    private final SwapFinder finder;
    private final MoveCost moveCost;
    private final SplittableRandom random;
    private final int jobs;
    private final int[] preview;
    private final int[] scratch;
    private long movesCost;
    private long priced;

    /** What a swap at the present place may lose. */
    private double limit;

    private int trialsLeft;

    Annealer(FlowProblem problem, Days days, SplittableRandom random) {
        moveCost = problem.instance().goal().moveCost();
        this.random = random;
        neighbours = problem.neighbours();
        jobs = problem.size();
        guide = new Guide(problem, days);
        tour = new StretchTour(problem, days, guide);
        finder = new SwapFinder(tour, guide, problem.duals(), this);
        preview = new int[jobs];
        scratch = new int[jobs];
    }

    long priced() {
        return priced;
    }

    double cost() {
        return tour.cost + movesCost;
    }

    void run(int[] sequence, double progress, Budget.Allowance allowance) {
        tour.load(sequence);
        tour.copyTo(preview);
        movesCost = moveCost.of(preview, jobs, scratch);
        for (int sweep = 0; sweep < Tuning.SWEEPS; sweep++) {
            guide.follow(tour, progress);
            tour.reprice();
            for (int position = 1; position < tour.nodes.length && allowance.spend(Tuning.PLACE_NANOS); position++) {
                tryAt(position);
            }
        }
    }

    private void tryAt(int position) {
        limit = guide.temperature(tour.ratesToEnd[tour.nodes[position]]) * -Math.log(1 - random.nextDouble());
        boolean screens = random.nextDouble() * jobs >= Tuning.UNSCREENED;
        double hope = screens ? limit + Math.min(movesCost, moveCost.seconds()) : Double.POSITIVE_INFINITY;
        trialsLeft = Tuning.TRIALS;
        for (int draw = 0; draw < Math.min(Tuning.DRAWS, jobs / 2); draw++) {
            priced++;
            int job = draw(position, random.nextLong());
            if (job < jobs && finder.bring(job, position, hope)) {
                return;
            }
        }
    }

    /** A listed neighbour of the node before this position, or a node that stands near it. */
    private int draw(int position, long bits) {
        long fraction = bits >>> 32;
        if ((bits & 0xFF) < 256 * Tuning.NEIGHBOUR_RATE) {
            int list = Math.min(jobs, tour.nodes[position - 1]) * neighbours.width;
            return neighbours.successors[list + (int) ((fraction * neighbours.width) >>> 32)];
        }
        int reach = Tuning.LEAST_REACH << ((bits >>> 8) & 3);
        int from = Math.max(1, position - reach);
        int to = Math.min(tour.nodes.length - 1, position + reach);
        return tour.nodes[from + (int) ((fraction * (to - from)) >>> 32)];
    }

    /** Takes the swap if it really loses no more than the limit. True once this place is done with. */
    @Override
    public boolean test(Swap swap) {
        double change = tour.tryOut(swap);
        long newMovesCost = movesCost;
        if (!moveCost.isFree() && change <= limit + Math.min(movesCost, moveCost.seconds() * swap.fewestMoved())) {
            tour.preview(swap, preview);
            newMovesCost = moveCost.of(preview, jobs, scratch);
        }
        if (change + newMovesCost - movesCost > limit) {
            tour.undo(swap);
            return --trialsLeft == 0;
        }
        tour.keep(swap);
        movesCost = newMovesCost;
        assert tour.isTimedAfresh() : "a swap was timed wrongly";
        return true;
    }
}
