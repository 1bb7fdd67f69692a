package dev.nowait.search;

import dev.nowait.search.Budget.Allowance;
import dev.nowait.shop.Objective;
import org.jspecify.annotations.Nullable;

/**
 * Raises the incumbent's bound by the methods that are valid for the problem, in two rounds: a first soon after the
 * start, which settles small books at once, and a second when the genetic algorithm has a sequence worth proving.
 */
final class Certifier {
    private static final long CHILDREN_BEFORE_FIRST_ROUND = 3;
    private static final double PROGRESS_BEFORE_SECOND_ROUND = 0.25;

    /** What a round may take from each thread's box, and from the first thread's at most. */
    private static final double SHARE_PER_THREAD = 0.08;

    private static final double LARGEST_SHARE = 0.6;

    /** Up to this size a proof is likely, and worth more than further children. */
    private static final int LIKELY_PROOF_JOBS = 80;

    private final Problem problem;
    private final Incumbent incumbent;
    private final Budget budget;
    private final double share;
    private @Nullable FlowtimeProof flowtime;
    private int rounds;

    Certifier(Problem problem, Incumbent incumbent, Budget budget, int threads) {
        this.problem = problem;
        this.incumbent = incumbent;
        this.budget = budget;
        share = Math.min(LARGEST_SHARE, SHARE_PER_THREAD * threads * (problem.size() <= LIKELY_PROOF_JOBS ? 4 : 1));
    }

    boolean isDue(long children, double progress) {
        return rounds == 0
                ? children >= CHILDREN_BEFORE_FIRST_ROUND
                : rounds == 1 && progress >= PROGRESS_BEFORE_SECOND_ROUND;
    }

    void advance() {
        boolean first = rounds++ == 0;
        Allowance allowance = budget.allow(first ? share / 3 : share);
        if (problem.fidelity() != Fidelity.ROUGH) {
            useDelays(first, allowance);
        }
        if (!incumbent.isSettled() && problem.size() <= Enumeration.MOST_JOBS) {
            Enumeration.run(problem.instance(), incumbent, allowance);
        }
    }

    private void useDelays(boolean first, Allowance allowance) {
        if (problem.minimises(Objective.MAKESPAN) && problem.size() <= SubtourSearch.MOST_JOBS) {
            new SubtourSearch(problem, incumbent, allowance).run();
        }
        if (first
                && problem.minimises(Objective.TOTAL_FLOWTIME)
                && FlowtimeProof.fits(problem, share * budget.seconds())) {
            flowtime = new FlowtimeProof(problem, incumbent, problem.size() <= LIKELY_PROOF_JOBS);
        }
        if (flowtime != null) {
            flowtime.advance(allowance);
        }
    }
}
