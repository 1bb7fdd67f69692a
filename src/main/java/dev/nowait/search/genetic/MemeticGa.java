package dev.nowait.search.genetic;

import dev.nowait.search.run.Budget;
import dev.nowait.search.run.Effort;
import dev.nowait.search.run.Headstart;
import dev.nowait.search.run.Incumbent;
import dev.nowait.search.run.Prover;
import dev.nowait.search.run.SearchThreads;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * A steady-state genetic algorithm in which every child is improved by local search. All threads breed from one
 * population, whose niches narrow as the budget runs out, so that it converges at the end of any box and not before.
 * The first thread also works on the bound.
 */
public final class MemeticGa<I extends Individual<I>> {
    /** Where a thread's next child comes from. */
    private enum Source {
        NOTHING,
        BASELINE,
        PROOF,
        PARENTS
    }

    private final Species<I> species;
    private final Incumbent<?> incumbent;
    private final Prover prover;
    private final Budget budget;
    private final int threads;
    private final double spentBefore;
    private final Population<I> population;
    private final PopulationLock lock;
    private long children;
    private long moves;

    public MemeticGa(Species<I> species, Incumbent<?> incumbent, Prover prover, Budget budget, int threads) {
        this.species = species;
        this.incumbent = incumbent;
        this.prover = prover;
        this.budget = budget;
        this.threads = threads;
        spentBefore = budget.isCounted() ? 0 : Math.min(0.99, budget.progress(0));
        population = new Population<>(populationSize(), species);
        lock = new PopulationLock(threads, budget.isCounted());
    }

    private int populationSize() {
        double nanos = budget.seconds() * 1e9 * (1 - spentBefore) - Headstart.nanos(budget);
        return species.members(budget.children(Math.max(0, nanos) * threads / species.childNanos()));
    }

    public Effort run(long seed) {
        long started = System.nanoTime();
        long headstart = Headstart.nanos(budget);
        SearchThreads.run(threads, budget, thread -> {
            try {
                if (thread == 0 || !(budget.endsWithin(headstart) || budget.isOver())) {
                    new BreedingLoop(thread, new SplittableRandom(seed * 1_000_003 + thread)).run();
                }
            } finally {
                lock.leave(thread);
            }
        });
        Headstart.recordSearch(System.nanoTime() - started);
        return new Effort(children, moves);
    }

    /** One thread's part. It visits the population once a child, to hand that one in and prepare the next. */
    private final class BreedingLoop {
        private final int thread;
        private final SplittableRandom random;
        private final Breeder<I> breeder;

        private @Nullable Source source;
        private double progress;

        BreedingLoop(int thread, SplittableRandom random) {
            this.thread = thread;
            this.random = random;
            breeder = species.newBreeder(random);
        }

        void run() {
            Runnable competeAndSelect = () -> {
                compete();
                select();
            };
            lock.take(thread, this::select);
            while (source != null) {
                switch (source) {
                    case NOTHING -> breeder.found();
                    case BASELINE -> breeder.adoptBaseline();
                    case PROOF -> lock.aside(thread, this::prove);
                    case PARENTS -> breeder.breed(progress);
                }
                lock.take(thread, competeAndSelect);
            }
        }

        /** A proof that fails may still find a better plan, which then joins the population. */
        private void prove() {
            prover.advance();
            breeder.adoptIncumbent();
        }

        private void compete() {
            population.offer(breeder.child(), (int) (Tuning.FIRST_NICHE * species.jobs() * (1 - progress)));
            breeder.offerChild();
        }

        private void select() {
            progress = (budget.progress(children) - spentBefore) / (1 - spentBefore);
            if (incumbent.isSettled() || budget.isOver()) {
                budget.end();
            }
            if (!budget.allowsChild(children)) {
                source = null;
                moves += breeder.movesPriced();
                return;
            }
            if (children == 1) {
                source = Source.BASELINE;
            } else if (thread == 0 && prover.isDue(children, progress)) {
                source = Source.PROOF;
            } else if (!population.isFull() && (population.size() < 2 || progress < Tuning.FOUNDING_SHARE)) {
                source = Source.NOTHING;
            } else {
                source = Source.PARENTS;
                population.pickParents(random, breeder.mother(), breeder.father());
            }
            children++;
        }
    }
}
