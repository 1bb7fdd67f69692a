package dev.nowait.search.bound;

import dev.nowait.search.flow.Duals;
import dev.nowait.search.run.Budget.Allowance;
import java.util.Arrays;

/**
 * Gives each node one successor at the least total cost, by shortest augmenting paths. The result may hold several
 * cycles, so its cost bounds that of a tour. After one arc is forbidden, one path restores it.
 */
final class Assignment {
    static final int FORBIDDEN = Integer.MAX_VALUE;

    private static final int NONE = -1;
    private static final long UNREACHED = Long.MAX_VALUE / 2;

    final int[] successors;

    /** The sum of the duals: a valid bound at every moment, and the least cost once every node has a successor. */
    long cost;

    private final int[][] costs;
    private final int[] predecessors;
    private final long[] leave;
    private final long[] enter;

    /** Starts from feasible duals and no arcs. The costs are shared with all copies. */
    Assignment(int[][] costs, Duals duals) {
        this.costs = costs;
        leave = duals.leave.clone();
        enter = duals.enter.clone();
        successors = new int[costs.length];
        predecessors = new int[costs.length];
        Arrays.fill(successors, NONE);
        Arrays.fill(predecessors, NONE);
        for (int node = 0; node < costs.length; node++) {
            cost += duals.share(node);
        }
    }

    /** A copy in which one node has lost its successor. */
    Assignment(Assignment other, int node) {
        costs = other.costs;
        leave = other.leave.clone();
        enter = other.enter.clone();
        successors = other.successors.clone();
        predecessors = other.predecessors.clone();
        cost = other.cost;
        predecessors[successors[node]] = NONE;
        successors[node] = NONE;
    }

    /**
     * Finds a successor for a node that has none.
     *
     * @param taken nodes whose predecessor must not change
     * @return false if the cost would reach {@code limit}, or the allowance is spent; the assignment is then unchanged
     */
    boolean complete(int node, boolean[] taken, long limit, Allowance allowance) {
        int nodes = costs.length;
        long[] distances = new long[nodes];
        int[] via = new int[nodes];
        int[] open = new int[nodes];
        int candidates = 0;
        for (int to = 0; to < nodes; to++) {
            distances[to] = UNREACHED;
            open[candidates] = to;
            candidates += taken[to] ? 0 : 1;
        }
        int left = candidates;
        long distance = 0;
        int reached = NONE;
        for (int from = node; from != NONE; from = predecessors[reached]) {
            int nearest = relax(from, distance, open, left, distances, via);
            reached = open[nearest];
            distance = distances[reached];
            if (cost + distance >= limit || !allowance.spend(20 + 3L * left)) {
                return false;
            }
            open[nearest] = open[--left];
            open[left] = reached;
        }
        for (int index = left + 1; index < candidates; index++) {
            int to = open[index];
            enter[to] -= distance - distances[to];
            leave[predecessors[to]] += distance - distances[to];
        }
        leave[node] += distance;
        cost += distance;
        flip(reached, via);
        return true;
    }

    /** One step of Dijkstra's method; gives the index of the nearest open node, a free one if there is a tie. */
    private int relax(int from, long distance, int[] open, int count, long[] distances, int[] via) {
        int[] row = costs[from];
        long base = distance - leave[from];
        int nearest = 0;
        long least = Long.MAX_VALUE;
        for (int index = 0; index < count; index++) {
            int to = open[index];
            long through = base + row[to] - enter[to];
            if (through < distances[to] && row[to] != FORBIDDEN) {
                distances[to] = through;
                via[to] = from;
            }
            if (distances[to] <= least && (distances[to] < least || predecessors[to] == NONE)) {
                least = distances[to];
                nearest = index;
            }
        }
        return nearest;
    }

    private void flip(int end, int[] via) {
        for (int to = end; to != NONE; ) {
            int from = via[to];
            int displaced = successors[from];
            successors[from] = to;
            predecessors[to] = from;
            to = displaced;
        }
    }
}
