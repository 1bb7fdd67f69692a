package dev.nowait.search.flow;

import dev.nowait.search.run.Budget;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** For each node, the few successors that waste least, best first. Immutable. */
final class Neighbours {

    /** The length of each list. */
    final int width;

    /** The lists, one after another. */
    final int[] successors;

    /** The waste of each arc in {@link #successors}. */
    final long[] wastes;

    private final Twins twins;
    private final int mostTwins;

    private Neighbours(int nodes, Twins twins) {
        this.twins = twins;
        mostTwins = Math.max(Tuning.TWINS_IN_A_LIST, Tuning.NEIGHBOURS / twins.kinds());
        width = Math.min(Tuning.NEIGHBOURS, twins.choices(mostTwins));
        successors = new int[nodes * width];
        wastes = new long[nodes * width];
        Arrays.fill(wastes, Long.MAX_VALUE);
    }

    /**
     * Gives null if the budget ends first.
     *
     * @param order adds its strain to each arc's waste, where the objective cares about that order
     */
    static @Nullable Neighbours of(Delays delays, Duals duals, Twins twins, @Nullable SmithOrder order, Budget budget) {
        Neighbours lists = new Neighbours(delays.nodes, twins);
        int[] row = new int[delays.nodes];
        for (int from = 0; from < delays.nodes; from++) {
            if (budget.isOver()) {
                return null;
            }
            delays.row(from, row);
            lists.select(from, row, duals, order);
        }
        return lists;
    }

    /** Scans from the node onwards, so that among many equal jobs each node lists different ones. */
    private void select(int from, int[] row, Duals duals, @Nullable SmithOrder order) {
        int depot = row.length - 1;
        int last = (from + 1) * width - 1;
        int to = from;
        for (int seen = 1; seen < row.length; seen++) {
            to = to < depot ? to + 1 : 0;
            long waste = row[to] - duals.enter[to] - duals.leave[from];
            if (waste < wastes[last]) {
                offer(from * width, to, order == null ? waste : waste + order.strain(from, to));
            }
        }
    }

    private void offer(int first, int to, long waste) {
        int slot = slotToGiveUp(first, to);
        if (waste < wastes[slot]) {
            for (; slot > first && wastes[slot - 1] > waste; slot--) {
                wastes[slot] = wastes[slot - 1];
                successors[slot] = successors[slot - 1];
            }
            wastes[slot] = waste;
            successors[slot] = to;
        }
    }

    /** The last slot, or that of the job's last twin if the list holds enough of them: a list must offer variety. */
    private int slotToGiveUp(int first, int job) {
        int alike = 0;
        for (int slot = first; slot < first + width && wastes[slot] != Long.MAX_VALUE; slot++) {
            if (twins.kind(successors[slot]) == twins.kind(job) && ++alike == mostTwins) {
                return slot;
            }
        }
        return first + width - 1;
    }
}
