package dev.nowait.search.genetic;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The members, kept apart by niches: a child close to a member competes with that member alone, and any other with the
 * worst. Not thread-safe.
 */
final class Population<I extends Individual<I>> {
    private final List<I> members = new ArrayList<>();
    private int size;
    private int worst;

    Population(int capacity, Species<I> species) {
        for (int slot = 0; slot < capacity; slot++) {
            members.add(species.newIndividual());
        }
    }

    boolean isFull() {
        return size == members.size();
    }

    int size() {
        return size;
    }

    /** Copies two different members, chosen at random. */
    void pickParents(SplittableRandom random, I mother, I father) {
        int first = random.nextInt(size);
        mother.copyFrom(members.get(first));
        father.copyFrom(members.get((first + 1 + random.nextInt(size - 1)) % size));
    }

    /** Takes a copy of the child if it earns a place; members within {@code niche} of it are its rivals. */
    void offer(I child, int niche) {
        if (!isFull()) {
            place(size++, child);
            return;
        }
        if (!child.isBetterThan(members.get(worst))) {
            return;
        }
        int rival = worst;
        int closest = niche + 1;
        for (int slot = 0; slot < size; slot++) {
            int distance = child.distanceTo(members.get(slot));
            if (distance <= niche && !child.isBetterThan(members.get(slot))) {
                return;
            }
            if (distance < closest) {
                closest = distance;
                rival = slot;
            }
        }
        place(rival, child);
    }

    private void place(int slot, I child) {
        members.get(slot).copyFrom(child);
        worst = 0;
        for (int other = 1; other < size; other++) {
            if (members.get(worst).isBetterThan(members.get(other))) {
                worst = other;
            }
        }
    }
}
