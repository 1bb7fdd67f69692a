package dev.nowait.search.bound;

import static dev.nowait.shop.Feature.CHANGEOVERS;
import static dev.nowait.shop.Feature.FLOWTIME;
import static dev.nowait.shop.Feature.MAKESPAN;
import static dev.nowait.shop.Feature.STOPS;
import static dev.nowait.shop.Feature.TARDINESS;

import dev.nowait.search.flow.Duals;
import dev.nowait.search.flow.FlowProblem;
import dev.nowait.search.run.Budget.Allowance;
import dev.nowait.search.run.Incumbent;
import dev.nowait.shop.Feature;
import dev.nowait.shop.Instance;
import dev.nowait.shop.Job;
import dev.nowait.shop.Objective;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Lower bounds that take little more than a sort, at any size. */
record SimpleBounds(FlowProblem problem, Incumbent<?> incumbent) implements Bound {
    @Override
    public Set<Feature> supports() {
        return Set.of(CHANGEOVERS, STOPS, FLOWTIME, MAKESPAN, TARDINESS);
    }

    @Override
    public void advance(Allowance allowance) {
        Instance instance = problem.instance();
        incumbent.raiseBound(eachJobAlone(instance));
        if (problem.fidelity().bounds() && !problem.minimises(Objective.TOTAL_TARDINESS)) {
            long ofJobs = problem.minimises(Objective.MAKESPAN)
                    ? tourLength(problem)
                    : weightedStarts(problem, 0) + flowtimeBeyondStarts(instance.jobs());
            incumbent.raiseBound(instance.goal().value(ofJobs));
        }
    }

    /** No job is hindered by another. */
    private static long eachJobAlone(Instance instance) {
        long total = instance.goal().fixedValue();
        for (Job job : instance.jobs()) {
            total = instance.criterion().add(total, job, instance.floor().startAtBest(job) + job.length());
        }
        return total;
    }

    /** The assignment bound: every node is entered and left once. */
    private static long tourLength(FlowProblem problem) {
        long total = 0;
        for (int node = 0; node <= problem.size(); node++) {
            total += problem.duals().share(node);
        }
        return total;
    }

    /** What turns a sum of weighted starts into weighted flowtime. */
    static long flowtimeBeyondStarts(List<Job> jobs) {
        long total = 0;
        for (Job job : jobs) {
            total += job.weight() * (job.length() - job.release());
        }
        return total;
    }

    /**
     * Bounds the sum of starts, each weighted by its job's weight less {@code discount}. If no arc wastes anything, the
     * line is one machine on which each job takes its share, and Smith's rule (1956) is optimal.
     */
    static long weightedStarts(FlowProblem problem, int discount) {
        Duals duals = problem.duals();
        long opening = duals.leave[problem.size()];
        List<Piece> pieces = new ArrayList<>();
        for (int job = 0; job < problem.size(); job++) {
            int weight = problem.instance().jobs().get(job).weight() - discount;
            if (weight > 0) {
                pieces.add(new Piece(duals.share(job), weight, duals.enter[job]));
            } else {
                opening += Math.min(0, duals.share(job));
            }
        }
        return smith(pieces, opening);
    }

    /** The least weighted sum, on one machine, of each piece's start plus its offset. */
    private static long smith(List<Piece> pieces, long opening) {
        pieces.sort((one, other) -> Long.compare(one.seconds() * other.weight(), other.seconds() * one.weight()));
        long time = opening;
        long total = 0;
        for (Piece piece : pieces) {
            total += piece.weight() * (time + piece.offset());
            time += piece.seconds();
        }
        return total;
    }

    private record Piece(long seconds, int weight, long offset) {}
}
