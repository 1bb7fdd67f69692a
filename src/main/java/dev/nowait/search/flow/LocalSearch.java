package dev.nowait.search.flow;

import dev.nowait.search.run.Budget;

/** Applies gaining moves until none is left, looking only round the nodes whose successor has changed. */
final class LocalSearch {

    private final Tour tour;
    private final Neighbours neighbours;
    private final Duals duals;
    private final boolean linear;
    private final Budget budget;
    private final JobQueue pending;
    private final Moves moves;
    private final MoveCheck check;
    private final long slack;
    private long priced;
    private long nextCheck;

    LocalSearch(FlowProblem problem, Tour tour, Budget budget) {
        this.tour = tour;
        this.budget = budget;
        neighbours = problem.neighbours();
        duals = problem.duals();
        check = new MoveCheck(problem.instance());
        linear = problem.isLinear();
        pending = new JobQueue(problem.size() + 1);
        moves = new Moves(neighbours.width * neighbours.width + 2 * Tuning.REACH * Tuning.LONGEST_BLOCK);
        long sum = 0;
        for (int node = 0; node < problem.size(); node++) {
            sum += neighbours.wastes[node * neighbours.width + neighbours.width - 1];
        }
        slack = linear ? (long) (Tuning.SLACK * sum / problem.size()) : Integer.MAX_VALUE;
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
                nextCheck = priced + Budget.Allowance.NANOS_BETWEEN_CHECKS / tour.priceNanos();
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
        assert check.remembers(tour);
        int best = tour.best(moves);
        if (best >= 0) {
            int a = moves.a[best];
            int b = moves.b[best];
            int c = moves.c[best];
            pending.add(tour.nodes[a]);
            pending.add(tour.nodes[b]);
            pending.add(tour.nodes[c]);
            tour.exchange(a, b, c);
            assert check.confirms(tour) : "a move was priced or applied wrongly";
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
        for (int end = cut + 1; end <= Math.min(tour.size, cut + Tuning.LONGEST_BLOCK); end++) {
            for (int before = Math.max(0, cut - Tuning.REACH); before < cut; before++) {
                moves.add(before, cut, end);
            }
            for (int after = end + 1; after <= Math.min(tour.size, end + Tuning.REACH); after++) {
                moves.add(cut, end, after);
            }
        }
    }
}
