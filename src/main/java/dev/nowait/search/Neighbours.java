package dev.nowait.search;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** For each node, the few successors that waste least, best first. Immutable. */
final class Neighbours {
    private static final int WIDTH = 8;

    /** The length of each list. */
    final int width;

    /** The lists, one after another. */
    final int[] successors;

    /** The waste of each arc in {@link #successors}. */
    final long[] wastes;

    private Neighbours(int nodes) {
        width = Math.min(WIDTH, nodes - 1);
        successors = new int[nodes * width];
        wastes = new long[nodes * width];
        Arrays.fill(wastes, Long.MAX_VALUE);
    }

    /** Builds the lists and settles the duals; gives null if the budget ends first. */
    static @Nullable Neighbours of(Delays delays, Duals duals, Budget budget) {
        Neighbours lists = new Neighbours(delays.nodes);
        int[] row = new int[delays.nodes];
        for (int from = 0; from < delays.nodes; from++) {
            if (budget.isOver()) {
                return null;
            }
            delays.row(from, row);
            lists.select(from, row, duals.enter);
            int first = from * lists.width;
            duals.settle(from, lists.successors[first]);
            for (int slot = first; slot < first + lists.width; slot++) {
                lists.wastes[slot] -= duals.leave[from];
            }
        }
        return lists;
    }

    /** Scans from the node onwards, so that among many equal jobs each node lists different ones. */
    private void select(int from, int[] row, long[] enter) {
        int first = from * width;
        int last = first + width - 1;
        int to = from;
        for (int seen = 1; seen < row.length; seen++) {
            to = to + 1 < row.length ? to + 1 : 0;
            long cost = row[to] - enter[to];
            if (cost < wastes[last]) {
                int slot = last;
                for (; slot > first && wastes[slot - 1] > cost; slot--) {
                    wastes[slot] = wastes[slot - 1];
                    successors[slot] = successors[slot - 1];
                }
                wastes[slot] = cost;
                successors[slot] = to;
            }
        }
    }
}
