package dev.nowait.search.flow;

import dev.nowait.search.genetic.Individual;

/** A flow line's plan as a member of a population. */
public final class Sequence implements Individual<Sequence> {
    final int[] sequence;

    /** The node that follows each node, of which an annealed tour has one more. */
    final int[] successors;

    long value;
    long tieBreak;

    /** The part of the box in which it was made. A member of a later one is better, whatever its cost. */
    int age;

    Sequence(int jobs) {
        sequence = new int[jobs];
        successors = new int[jobs + 2];
    }

    void copyFrom(Tour tour) {
        take(tour.nodes, tour.value, tour.tieBreak);
    }

    /** The nodes have the depot on either side. */
    void take(int[] nodes, long itsValue, long itsTieBreak) {
        System.arraycopy(nodes, 1, sequence, 0, sequence.length);
        for (int position = 0; position <= sequence.length; position++) {
            successors[nodes[position]] = nodes[position + 1];
        }
        value = itsValue;
        tieBreak = itsTieBreak;
    }

    @Override
    public void copyFrom(Sequence other) {
        System.arraycopy(other.sequence, 0, sequence, 0, sequence.length);
        System.arraycopy(other.successors, 0, successors, 0, successors.length);
        value = other.value;
        tieBreak = other.tieBreak;
        age = other.age;
    }

    @Override
    public boolean isBetterThan(Sequence other) {
        if (age != other.age) {
            return age > other.age;
        }
        return value != other.value ? value < other.value : tieBreak < other.tieBreak;
    }

    /** The number of nodes whose successor differs. */
    @Override
    public int distanceTo(Sequence other) {
        int distance = 0;
        for (int node = 0; node < successors.length; node++) {
            distance += -(successors[node] ^ other.successors[node]) >>> 31;
        }
        return distance;
    }
}
