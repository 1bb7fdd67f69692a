package dev.nowait.search;

import java.util.SplittableRandom;

/**
 * A steady-state genetic algorithm in which every child is improved by local search. All threads breed from one
 * population, whose niches narrow as the budget runs out, so that it converges at the end of any box and not before.
 * The first thread also works on the certificate.
 */
final class MemeticGa {
    private static final double FIRST_NICHE = 0.3;
    private static final double MEMBERS_PER_ROOT_CHILD = 2.5;
    private static final int FEWEST_MEMBERS = 3;
    private static final int MOST_MEMBERS = 200;
    private static final double FOUNDING_SHARE = 0.25;

    private final Problem problem;
    private final Incumbent incumbent;
    private final Budget budget;
    private final int threads;
    private final double spentBefore;
    private final int[] baseline;
    private final Greedy greedy;
    private final Certifier certifier;
    private final Population population;
    private final Turns turns;
    private long children;
    private long moves;

    MemeticGa(Problem problem, Incumbent incumbent, Budget budget, int threads) {
        this.problem = problem;
        this.incumbent = incumbent;
        this.budget = budget;
        this.threads = threads;
        spentBefore = budget.isCounted() ? 0 : Math.min(0.99, budget.progress(0));
        baseline = incumbent.sequence();
        greedy = new Greedy(problem);
        certifier = new Certifier(problem, incumbent, budget, threads);
        population = new Population(populationSize(), problem.size());
        turns = new Turns(threads, budget.isCounted());
    }

    /** A population converges in a number of children that grows with the square of its size. */
    private int populationSize() {
        double nanos = budget.seconds() * 1e9 * (1 - spentBefore) - Headstart.nanos(budget);
        double children = budget.children(Math.max(0, nanos) * threads / problem.childNanos());
        double size = MEMBERS_PER_ROOT_CHILD * Math.sqrt(children / problem.size());
        return (int) Math.max(FEWEST_MEMBERS, Math.min(MOST_MEMBERS, size));
    }

    Effort run(long seed) {
        long started = System.nanoTime();
        long headstart = Headstart.nanos(budget);
        Crew.run(threads, budget, thread -> {
            try {
                if (thread == 0 || !(budget.endsWithin(headstart) || budget.isOver())) {
                    new Hand(thread, new SplittableRandom(seed * 1_000_003 + thread)).work();
                }
            } finally {
                turns.leave(thread);
            }
        });
        Headstart.recordSearch(System.nanoTime() - started);
        return new Effort(children, moves);
    }

    private enum Task {
        ADOPT_BASELINE,
        FOUND,
        BREED,
        CERTIFY,
        STOP
    }

    /** One thread's loop. */
    private final class Hand {
        private final int thread;
        private final Breeder breeder;
        private final Runnable turn = this::handInAndChoose;
        private Task task = Task.STOP;

        Hand(int thread, SplittableRandom random) {
            this.thread = thread;
            breeder = new Breeder(problem, budget, random);
        }

        void work() {
            do {
                turns.take(thread, turn);
                switch (task) {
                    case ADOPT_BASELINE -> breeder.adopt(baseline);
                    case FOUND -> breeder.adopt(greedy.build(breeder.random, budget));
                    case BREED -> breeder.breed();
                    case CERTIFY -> turns.aside(thread, this::certify);
                    case STOP -> {}
                }
            } while (task != Task.STOP);
        }

        /** A proof that fails may still find a better sequence, which then joins the population. */
        private void certify() {
            certifier.advance();
            breeder.adopt(incumbent.sequence());
        }

        private void handInAndChoose() {
            double progress = (budget.progress(children) - spentBefore) / (1 - spentBefore);
            if (task != Task.STOP) {
                Member child = breeder.child;
                population.offer(child, (int) (FIRST_NICHE * problem.size() * (1 - progress)));
                if (incumbent.isBeatenBy(child.value, child.tieBreak)) {
                    incumbent.offer(child.sequence);
                }
            }
            task = choose(progress);
            if (task == Task.STOP) {
                moves += breeder.movesPriced();
            } else {
                children++;
            }
        }

        private Task choose(double progress) {
            if (incumbent.isSettled() || budget.isOver()) {
                budget.end();
            }
            if (!budget.allowsChild(children)) {
                return Task.STOP;
            }
            if (children == 1) {
                return Task.ADOPT_BASELINE;
            }
            if (thread == 0 && certifier.isDue(children, progress)) {
                return Task.CERTIFY;
            }
            if (!population.isFull() && (population.size() < 2 || progress < FOUNDING_SHARE)) {
                return Task.FOUND;
            }
            population.pickParents(breeder.random, breeder.mother, breeder.father);
            return Task.BREED;
        }
    }
}
