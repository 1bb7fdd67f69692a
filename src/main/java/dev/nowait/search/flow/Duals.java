package dev.nowait.search.flow;

import dev.nowait.search.run.Budget;
import dev.nowait.search.run.Budget.Allowance;
import java.util.Arrays;

/**
 * Near-optimal duals of the assignment problem over the delays, by Bertsekas's auction. They split each delay into
 * what its two jobs must cost anyway and a waste of 0 or more, which tells how well the two really fit.
 */
public final class Duals {

    /** What each node costs to leave. */
    public final long[] leave;

    /** What each node costs to enter. */
    public final long[] enter;

    private final Delays delays;
    private final int[] row;
    private final int samples;
    private int cheapest;
    private long cheapestCost;
    private long runnerUpCost;

    /** Finds the costs of entering; {@link #settle} then gives those of leaving. */
    Duals(Delays delays, Allowance allowance) {
        this.delays = delays;
        leave = new long[delays.nodes];
        enter = new long[delays.nodes];
        row = new int[delays.nodes];
        samples = Math.min(delays.depot, Tuning.SAMPLED_ROWS);
        startFromColumnMeans(allowance);
        long spread = spread(allowance);
        // Coarse bids move prices far, and ever finer ones then settle them.
        for (long step = spread / 8; spread > 0 && step >= spread / 600 && !allowance.isSpent(); step /= 4) {
            auction(Math.max(1, step), allowance);
            if (step <= 1) {
                break;
            }
        }
    }

    /** Starts each node's cost of entering at the mean of a sample of its delays. */
    private void startFromColumnMeans(Allowance allowance) {
        int rows = 0;
        do {
            int from = sample(rows++);
            delays.row(from, row);
            row[from] = row[(from + 1) % delays.depot];
            for (int to = 0; to < row.length; to++) {
                enter[to] += row[to];
            }
        } while (rows < samples && allowance.spend(delays.rowNanos()));
        for (int to = 0; to < row.length; to++) {
            enter[to] /= rows;
        }
    }

    /** How far a delay usually lies above the cheapest of its row. */
    private long spread(Allowance allowance) {
        long spread = 0;
        for (int index = 0; index < samples && allowance.spend(delays.rowNanos()); index++) {
            int from = sample(index);
            scan(from);
            int other = (from + 1) % delays.depot;
            spread += row[other] - enter[other] - cheapestCost;
        }
        return spread / samples;
    }

    private int sample(int index) {
        return index * delays.depot / samples;
    }

    private void auction(long step, Allowance allowance) {
        int nodes = delays.nodes;
        int[] owner = new int[nodes];
        Arrays.fill(owner, -1);
        JobQueue bidders = new JobQueue(nodes);
        for (int node = 0; node < nodes; node++) {
            bidders.add(node);
        }
        int bids = Tuning.BIDS_PER_NODE_AND_ROUND * nodes;
        while (!bidders.isEmpty() && bids-- > 0 && allowance.spend(delays.rowNanos() + nodes)) {
            int bidder = bidders.take();
            scan(bidder);
            enter[cheapest] -= runnerUpCost - cheapestCost + step;
            if (owner[cheapest] >= 0) {
                bidders.add(owner[cheapest]);
            }
            owner[cheapest] = bidder;
        }
    }

    private void scan(int from) {
        delays.row(from, row);
        long best = Long.MAX_VALUE;
        long second = Long.MAX_VALUE;
        int chosen = 0;
        for (int to = 0; to < row.length; to++) {
            long cost = row[to] - enter[to];
            if (cost < second && to != from) {
                second = Math.max(cost, best);
                if (cost < best) {
                    best = cost;
                    chosen = to;
                }
            }
        }
        cheapest = chosen;
        cheapestCost = best;
        runnerUpCost = second;
    }

    /** Sets the costs of leaving so that each node's best arc wastes nothing; false if the budget ends first. */
    boolean settle(Budget budget) {
        for (int from = 0; from < leave.length; from++) {
            if (budget.isOver()) {
                return false;
            }
            scan(from);
            leave[from] = cheapestCost;
        }
        return true;
    }

    long waste(int from, int to) {
        return delays.between(from, to) - leave[from] - enter[to];
    }

    /** The time that a job adds to a tour in which nothing is wasted. */
    public long share(int node) {
        return enter[node] + leave[node];
    }
}
