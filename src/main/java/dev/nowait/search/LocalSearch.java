package dev.nowait.search;

/** Applies gaining moves until none is left, looking only round the nodes whose successor has changed. */
final class LocalSearch {
    private static final long NANOS_BETWEEN_CHECKS = 20_000;
    private static final int REACH = 30;
    private static final int LONGEST_BLOCK = 3;

    /** A move may add this much waste, as a part of that of a last neighbour: its places may still make it gain. */
    private static final double SLACK = 0.35;

    private final Tour tour;
    private final Neighbours neighbours;
    private final Duals duals;
    private final boolean linear;
    private final Budget budget;
    private final JobQueue pending;
    private final Moves moves;
    private final long slack;
    private long priced;
    private long nextCheck;

    LocalSearch(Problem problem, Tour tour, Budget budget) {
        this.tour = tour;
        this.budget = budget;
        neighbours = problem.neighbours();
        duals = problem.duals();
        linear = problem.isLinear();
        pending = new JobQueue(problem.size() + 1);
        moves = new Moves(neighbours.width * neighbours.width + 2 * REACH * LONGEST_BLOCK);
        long sum = 0;
        for (int node = 0; node < problem.size(); node++) {
            sum += neighbours.wastes[node * neighbours.width + neighbours.width - 1];
        }
        slack = linear ? (long) (SLACK * sum / problem.size()) : Integer.MAX_VALUE;
    }

    /** The number of moves priced so far. */
    long priced() {
        return priced;
    }

    void revisit(int node) {
        pending.add(node);
    }

    void revisitAll() {
        for (int position = 0; position <= tour.size; position++) {
            pending.add(tour.nodes[position]);
        }
    }

    void descend() {
        while (!pending.isEmpty()) {
            if (priced >= nextCheck) {
                if (budget.isOver()) {
                    return;
                }
                nextCheck = priced + NANOS_BETWEEN_CHECKS / tour.priceNanos();
            }
            improveAround(pending.take());
        }
    }

    private void improveAround(int node) {
        int cut = node == tour.depot ? 0 : tour.positions[node];
        moves.count = 0;
        listNeighbourMoves(cut);
        if (!linear) {
            listRelocations(cut);
        }
        priced += moves.count;
        int best = tour.best(moves);
        if (best >= 0) {
            int a = moves.a[best];
            int b = moves.b[best];
            int c = moves.c[best];
            pending.add(tour.nodes[a]);
            pending.add(tour.nodes[b]);
            pending.add(tour.nodes[c]);
            tour.exchange(a, b, c);
        }
    }

    /** Moves in which two of the three new arcs come from the neighbour lists. */
    private void listNeighbourMoves(int p) {
        int[] nodes = tour.nodes;
        int[] positions = tour.positions;
        int[] successors = neighbours.successors;
        long[] wastes = neighbours.wastes;
        int width = neighbours.width;
        int first = nodes[p] * width;
        long room = duals.waste(nodes[p], nodes[p + 1]) + slack;
        for (int one = first; one < first + width && wastes[one] <= room; one++) {
            int q = positions[successors[one]] - 1;
            int second = nodes[q] * width;
            long left = room - wastes[one] + duals.waste(nodes[q], nodes[q + 1]);
            for (int two = second; two < second + width && wastes[two] <= left; two++) {
                moves.addIfCyclic(p, q, positions[successors[two]] - 1);
            }
        }
    }

    /** Moves of the short blocks that follow a cut to any place nearby, for costs that the delays do not foretell. */
    private void listRelocations(int cut) {
        for (int end = cut + 1; end <= Math.min(tour.size, cut + LONGEST_BLOCK); end++) {
            for (int before = Math.max(0, cut - REACH); before < cut; before++) {
                moves.add(before, cut, end);
            }
            for (int after = end + 1; after <= Math.min(tour.size, end + REACH); after++) {
                moves.add(cut, end, after);
            }
        }
    }
}
