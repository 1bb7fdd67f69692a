package dev.nowait.search;

import dev.nowait.search.bound.Certifier;
import dev.nowait.search.flexible.BestSlots;
import dev.nowait.search.flexible.FlexibleSpecies;
import dev.nowait.search.flexible.MovedJobs;
import dev.nowait.search.flexible.PooledSearch;
import dev.nowait.search.flexible.Pusher;
import dev.nowait.search.genetic.MemeticGa;
import dev.nowait.search.run.Budget;
import dev.nowait.search.run.Effort;
import dev.nowait.search.run.Observer;
import dev.nowait.search.run.Prover;
import dev.nowait.search.sweep.SweepSpecies;
import dev.nowait.shop.Job;
import dev.nowait.shop.Objective;
import dev.nowait.shop.flexible.FlexibleInstance;
import dev.nowait.shop.flexible.Slot;
import dev.nowait.shop.flexible.Task;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One run on a flexible line. A book that flows through time is swept, and what is left of the box goes to local search.
 * Any other gets local search alone, with like machines pooled where there are any.
 */
record FlexibleSearch(
        FlexibleInstance instance, MovedJobs moved, BestSlots incumbent, Budget budget, SearchOptions options) {
    /** Local search can try all that matters in a smaller book. */
    private static final int FEWEST_SWEPT_JOBS = 16;
    /** Under makespan, a book up to this size may be better packed than swept. Their first plans tell. */
    private static final int MOST_PACKED_JOBS = 100;
    /** Local search gains more on its first plan than sweeps do, so theirs must be this much shorter. */
    private static final double SWEEPS_LEAD = 0.92;
    /** Under a move cost, the part of the box for small changes to the previous plan, which sweeps seldom make. */
    private static final double MENDING_SHARE = 0.25;
    /** Those are made as cold as at this part of a box. */
    private static final double MENDING_FROM = 0.9;

    Effort run() {
        Slot[] previous = incumbent.plan();
        SweepSpecies sweeps = sweeps();
        Certifier certifier = Certifier.of(instance, incumbent, budget, options.threads());
        PooledSearch pooled = sweeps != null || budget.isOver() ? null : PooledSearch.of(instance, incumbent, budget);
        Effort effort = Effort.NONE;
        double spent = 0;
        if (sweeps != null) {
            if (instance.goal().hasPrices()) {
                BestSlots mended = new BestSlots(instance, moved, previous, Observer.NONE);
                searchLocally(mended, certifier, budget.first(MENDING_SHARE), MENDING_FROM);
                incumbent.offer(mended.plan());
            }
            effort = sweeps.run(certifier, options.threads(), options.seed());
            spent = sweeps.share();
        } else if (pooled != null) {
            effort = pooled.run(certifier, options.threads(), options.seed());
            spent = pooled.progress();
        }
        return spent == 1
                ? effort
                : effort.plus(searchLocally(incumbent, certifier, budget.after(effort.children()), spent));
    }

    private Effort searchLocally(BestSlots best, Prover prover, Budget part, double spentBefore) {
        if (part.isOver() || best.isSettled()) {
            return Effort.NONE;
        }
        FlexibleSpecies species = new FlexibleSpecies(instance, moved, best, part, spentBefore);
        return new MemeticGa<>(species, best, prover, part, options.threads()).run(options.seed());
    }

    /** Offers the first plans. Null if the book is not to be swept. */
    private @Nullable SweepSpecies sweeps() {
        boolean mayPack = instance.goal().is(Objective.MAKESPAN) && instance.size() <= MOST_PACKED_JOBS;
        if (instance.size() < FEWEST_SWEPT_JOBS
                || (!keepsToOneDirection() && (Pusher.suits(instance) || (mayPack && !favoursAnOrderInTime())))) {
            dispatch();
            return null;
        }
        long packed = mayPack ? FlexibleInstance.end(dispatch()) : Job.NEVER;
        SweepSpecies sweeps = new SweepSpecies(instance, moved, incumbent, budget);
        return FlexibleInstance.end(sweeps.firstPlan()) <= SWEEPS_LEAD * packed ? sweeps : null;
    }

    private boolean favoursAnOrderInTime() {
        return instance.shop().changeovers().longest() > 0
                || instance.tasks().stream().anyMatch(task -> task.job().release() > 0);
    }

    private Slot[] dispatch() {
        return new FlexibleSpecies(instance, moved, incumbent, budget, 0).offerFirstPlan();
    }

    /** Whether each job takes the stages in the line's order. */
    private boolean keepsToOneDirection() {
        return instance.tasks().stream()
                .map(Task::job)
                .allMatch(job ->
                        IntStream.range(1, job.steps()).allMatch(step -> job.stage(step - 1) <= job.stage(step)));
    }
}
