package dev.nowait.search.flow;

import dev.nowait.search.run.Budget;
import dev.nowait.search.run.Ranking;
import dev.nowait.shop.Job;
import dev.nowait.shop.Objective;
import java.util.SplittableRandom;

/**
 * Builds first sequences. Each step takes the job that wastes least after the last one, with a penalty for its distance
 * from the place that a priority rule gives it: Smith's ratio for flowtime, the due time for tardiness.
 */
final class Greedy {

    private final FlowProblem problem;
    private final int[] byPriority;

    private final double typicalWaste;

    Greedy(FlowProblem problem) {
        this.problem = problem;
        int size = problem.size();
        double[] keys = new double[size];
        double waste = 0;

        Neighbours neighbours = problem.neighbours();
        for (int node = 0; node < size; node++) {
            Job job = problem.instance().jobs().get(node);
            keys[node] = problem.minimises(Objective.TOTAL_TARDINESS)
                    ? (double) job.due()
                    : (double) problem.duals().share(node) / job.weight();

            waste += neighbours.wastes[(node + 1) * neighbours.width - 1];
        }

        byPriority = Ranking.ascending(keys);
        typicalWaste = Math.max(1, waste / size);
    }

    /** A sequence that differs from call to call. If the budget ends, the rest follows the priority rule. */
    int[] build(SplittableRandom random, Budget budget) {
        int size = problem.size();
        Delays delays = problem.delays();
        long[] enter = problem.duals().enter;
        double pull = problem.minimises(Objective.MAKESPAN)
                ? 0
                : Tuning.PRIORITY_PULL * (0.5 + random.nextDouble()) * typicalWaste / size;
        double[] bias = new double[size];
        for (int rank = 0; rank < size; rank++) {
            int job = byPriority[rank];
            bias[job] = pull * rank + Tuning.FOUNDER_NOISE * typicalWaste * random.nextDouble() - enter[job];
        }
        int[] sequence = byPriority.clone();
        int[] row = new int[delays.nodes];
        int last = delays.depot;

        for (int position = 0; position < size && !budget.isOver(); position++) {
            delays.row(last, row);

            int chosen = cheapest(sequence, position, row, bias);
            last = sequence[chosen];

            System.arraycopy(sequence, position, sequence, position + 1, chosen - position);
            sequence[position] = last;
        }
        return sequence;
    }

    private static int cheapest(int[] jobs, int from, int[] delays, double[] bias) {
        int chosen = from;
        double lowest = Double.MAX_VALUE;
        for (int index = from; index < jobs.length; index++) {
            double score = delays[jobs[index]] + bias[jobs[index]];
            if (score < lowest) {
                lowest = score;
                chosen = index;
            }
        }
        return chosen;
    }
}
