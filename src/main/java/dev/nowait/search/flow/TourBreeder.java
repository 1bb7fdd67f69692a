package dev.nowait.search.flow;

import dev.nowait.search.run.Budget;
import java.util.SplittableRandom;

/** Makes sequences by crossover or mutation, then local search. */
final class TourBreeder extends SequenceBreeder {
    private final FlowProblem problem;
    private final Greedy greedy;
    private final Tour tour;
    private final LocalSearch localSearch;
    private final Budget.Allowance untilOver;
    private final int size;
    private final int[] removed;

    TourBreeder(FlowSpecies species, Greedy greedy, SplittableRandom random) {
        super(species, random);
        this.greedy = greedy;
        Budget budget = species.budget;
        problem = species.problem;
        size = problem.size();
        tour = problem.newTour(budget);
        localSearch = new LocalSearch(problem, tour, budget);
        untilOver = budget.allow(Double.POSITIVE_INFINITY);
        removed = new int[size];
    }

    @Override
    public void found() {
        adopt(greedy.build(random, species.budget));
    }

    @Override
    public void adoptBaseline() {
        adopt(species.baseline);
    }

    @Override
    public void adoptIncumbent() {
        adopt(species.incumbent.plan());
    }

    @Override
    public void offerChild() {
        species.incumbent.offer(child);
    }

    @Override
    public long movesPriced() {
        return localSearch.priced();
    }

    private void adopt(int[] sequence) {
        tour.load(sequence, size);
        localSearch.revisitAll();
        localSearch.descend();
        child.copyFrom(tour);
    }

    @Override
    public void breed(double progress) {
        if (random.nextDouble() < Tuning.MUTATION_RATE || !cross()) {
            mutate();
        } else {
            tour.load(draft, size);
        }
        int[] nodes = tour.nodes;
        for (int position = 0; position <= size; position++) {
            int node = nodes[position];
            int next = nodes[position + 1];
            if (next != mother.successors[node] && next != father.successors[node]) {
                localSearch.revisit(node);
            }
        }
        localSearch.descend();
        child.copyFrom(tour);
    }

    /** Takes a few related jobs out of the mother and puts each back where it costs least. */
    private void mutate() {
        int wanted = Math.min(size - 1, random.nextInt(Tuning.FEWEST_REMOVED, Tuning.MOST_REMOVED + 1));
        Neighbours neighbours = problem.neighbours();
        int count = 0;
        int job = random.nextInt(size);
        for (int tries = 0; count < wanted && tries < 4 * wanted; tries++) {
            if (job != tour.depot && !marked[job]) {
                marked[job] = true;
                int slot = random.nextInt(count + 1);
                removed[count++] = removed[slot];
                removed[slot] = job;
            }
            job = random.nextBoolean()
                    ? mother.successors[job]
                    : neighbours.successors[job * neighbours.width + random.nextInt(neighbours.width)];
        }
        tour.load(draft, Crossover.keepUnmarked(mother, draft, marked));
        for (int index = 0; index < count; index++) {
            tour.insert(removed[index], untilOver);
        }
    }
}
