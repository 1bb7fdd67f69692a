package dev.nowait.search.flow;

import dev.nowait.search.run.Budget;
import dev.nowait.search.run.Effort;
import dev.nowait.shop.Instance;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The genetic algorithm of Chaudhry, Elbadawi, Usman and Chughtai (2018), with their parameters: steady state, rank
 * selection, order crossover and swap mutation. It only ever asks what a whole sequence costs.
 */
public final class PaperGa {
    public static final long CHILDREN = 100_000;

    private static final int POPULATION = 65;
    private static final double CROSSOVER_RATE = 0.65;
    private static final double MUTATION_RATE = 0.06;

    private final Tour tour;
    private final Budget budget;
    private final BestSequence incumbent;
    private final SplittableRandom random;
    private final int size;
    private final boolean[] inherited;

    /** Best first. */
    private final Sequence[] ranked = new Sequence[POPULATION];

    private int members;
    private Sequence child;

    public PaperGa(
            Instance instance, Fidelity fidelity, Delays delays, BestSequence incumbent, Budget budget, long seed) {
        tour = Tour.of(instance, fidelity, delays, budget);
        this.budget = budget;
        this.incumbent = incumbent;
        random = new SplittableRandom(seed);
        size = tour.depot;
        inherited = new boolean[size];
        child = new Sequence(size);
        Arrays.setAll(ranked, rank -> new Sequence(size));
    }

    public Effort run() {
        while (members < POPULATION && !budget.isOver()) {
            shuffle();
            evaluate();
            admit(members++);
        }
        long children = 0;
        for (; members == POPULATION && budget.allowsChild(children); children++) {
            cross(select().sequence, select().sequence);
            if (random.nextDouble() < MUTATION_RATE) {
                swap(random.nextInt(size), random.nextInt(size));
            }
            evaluate();
            if (!isDuplicate()) {
                admit(POPULATION - 1);
            }
        }
        return new Effort(children, 0);
    }

    private void shuffle() {
        for (int position = 0; position < size; position++) {
            child.sequence[position] = position;
            swap(position, random.nextInt(position + 1));
        }
    }

    /** The better of two draws, which makes a member's chance fall in a straight line with its rank. */
    private Sequence select() {
        int first = random.nextInt(POPULATION);
        return ranked[Math.min(first, random.nextInt(POPULATION))];
    }

    /** Each gene keeps its place from the first parent at the crossover rate; the rest follow the second's order. */
    private void cross(int[] first, int[] second) {
        for (int job : first) {
            inherited[job] = random.nextDouble() < CROSSOVER_RATE;
        }
        int next = 0;
        for (int position = 0; position < size; position++) {
            if (inherited[first[position]]) {
                child.sequence[position] = first[position];
            } else {
                while (inherited[second[next]]) {
                    next++;
                }
                child.sequence[position] = second[next++];
            }
        }
    }

    private void swap(int one, int other) {
        int job = child.sequence[one];
        child.sequence[one] = child.sequence[other];
        child.sequence[other] = job;
    }

    private void evaluate() {
        tour.load(child.sequence, size);
        child.value = tour.value;
        child.tieBreak = tour.tieBreak;
        incumbent.offer(child);
    }

    private boolean isDuplicate() {
        for (Sequence member : ranked) {
            if (member.value == child.value && Arrays.equals(member.sequence, child.sequence)) {
                return true;
            }
        }
        return false;
    }

    /** Puts the child in the place of the member at a rank, and moves it up to its own. */
    private void admit(int vacated) {
        Sequence spare = ranked[vacated];
        int rank = vacated;
        for (; rank > 0 && child.isBetterThan(ranked[rank - 1]); rank--) {
            ranked[rank] = ranked[rank - 1];
        }
        ranked[rank] = child;
        child = spare;
    }
}
