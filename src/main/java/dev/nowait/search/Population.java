package dev.nowait.search;

import java.util.SplittableRandom;

/**
 * The members, kept apart by niches: a child close to a member competes with that member alone, and any other with the
 * worst. Not thread-safe.
 */
final class Population {
    private final Member[] members;
    private int size;
    private int worst;

    Population(int capacity, int jobs) {
        members = new Member[capacity];
        for (int slot = 0; slot < capacity; slot++) {
            members[slot] = new Member(jobs);
        }
    }

    boolean isFull() {
        return size == members.length;
    }

    int size() {
        return size;
    }

    /** Copies two different members, chosen at random. */
    void pickParents(SplittableRandom random, Member mother, Member father) {
        int first = random.nextInt(size);
        mother.copyFrom(members[first]);
        father.copyFrom(members[(first + 1 + random.nextInt(size - 1)) % size]);
    }

    /** Takes a copy of the child if it earns a place; members within {@code niche} of it are its rivals. */
    void offer(Member child, int niche) {
        if (!isFull()) {
            place(size++, child);
            return;
        }
        if (!child.isBetterThan(members[worst])) {
            return;
        }
        int rival = worst;
        int closest = niche + 1;
        for (int slot = 0; slot < size; slot++) {
            int distance = child.distanceTo(members[slot]);
            if (distance <= niche && !child.isBetterThan(members[slot])) {
                return;
            }
            if (distance < closest) {
                closest = distance;
                rival = slot;
            }
        }
        place(rival, child);
    }

    private void place(int slot, Member child) {
        members[slot].copyFrom(child);
        worst = 0;
        for (int other = 1; other < size; other++) {
            if (members[worst].isBetterThan(members[other])) {
                worst = other;
            }
        }
    }
}
