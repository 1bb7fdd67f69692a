package dev.nowait.search;

import java.util.SplittableRandom;

/** One thread's means of making children: crossover or mutation, then local search. */
final class Breeder {
    private static final double MUTATION_RATE = 0.05;
    private static final int LONGEST_RUN = 150;
    private static final int FEWEST_REMOVED = 4;
    private static final int MOST_REMOVED = 9;

    final Member mother;
    final Member father;
    final Member child;
    final SplittableRandom random;

    private final Problem problem;
    private final Tour tour;
    private final LocalSearch localSearch;
    private final Budget.Allowance untilOver;
    private final int size;
    private final int[] draft;
    private final int[] removed;
    private final boolean[] marked;

    Breeder(Problem problem, Budget budget, SplittableRandom random) {
        this.problem = problem;
        this.random = random;
        size = problem.size();
        mother = new Member(size);
        father = new Member(size);
        child = new Member(size);
        tour = problem.newTour(budget);
        localSearch = new LocalSearch(problem, tour, budget);
        untilOver = budget.allow(Double.POSITIVE_INFINITY);
        draft = new int[size];
        removed = new int[size];
        marked = new boolean[size + 1];
    }

    long movesPriced() {
        return localSearch.priced();
    }

    /** Makes the child by improving a given sequence. */
    void adopt(int[] sequence) {
        tour.beginChild(true);
        tour.load(sequence, size);
        localSearch.revisitAll();
        localSearch.descend();
        child.copyFrom(tour);
    }

    /** Makes the child from the parents. */
    void breed() {
        tour.beginChild(false);
        if (random.nextDouble() < MUTATION_RATE || !cross()) {
            mutate();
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

    /** Puts a run of the father's into the mother, at the same positions; false if that changes nothing. */
    private boolean cross() {
        int length = 2 + random.nextInt(Math.min(LONGEST_RUN, size / 2));
        int from = Math.max(0, Math.min(size - length, random.nextInt(size + length / 2) - length / 2));
        boolean differs = false;
        for (int position = from; position < from + length; position++) {
            int job = father.sequence[position];
            marked[job] = true;
            differs |= father.successors[job] != mother.successors[job];
        }
        int kept = keepUnmarked();
        System.arraycopy(draft, from, draft, from + length, kept - from);
        System.arraycopy(father.sequence, from, draft, from, length);
        if (differs) {
            tour.load(draft, size);
        }
        return differs;
    }

    /** Takes a few related jobs out of the mother and puts each back where it costs least. */
    private void mutate() {
        int wanted = Math.min(size - 1, random.nextInt(FEWEST_REMOVED, MOST_REMOVED + 1));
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
        tour.load(draft, keepUnmarked());
        for (int index = 0; index < count; index++) {
            tour.insert(removed[index], untilOver);
        }
    }

    /** Copies the mother's unmarked jobs to the draft, clears the marks, and gives the number copied. */
    private int keepUnmarked() {
        int kept = 0;
        for (int job : mother.sequence) {
            if (marked[job]) {
                marked[job] = false;
            } else {
                draft[kept++] = job;
            }
        }
        return kept;
    }
}
