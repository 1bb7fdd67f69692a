package dev.nowait.search;

/** One sequence of a population. Members are overwritten, never made anew, so breeding allocates nothing. */
final class Member {
    final int[] sequence;

    /** The node that follows each node. */
    final int[] successors;

    long value;
    long tieBreak;

    Member(int jobs) {
        sequence = new int[jobs];
        successors = new int[jobs + 1];
    }

    void copyFrom(Tour tour) {
        tour.copyTo(sequence);
        int[] nodes = tour.nodes;
        for (int position = 0; position <= sequence.length; position++) {
            successors[nodes[position]] = nodes[position + 1];
        }
        value = tour.value;
        tieBreak = tour.tieBreak;
    }

    void copyFrom(Member other) {
        System.arraycopy(other.sequence, 0, sequence, 0, sequence.length);
        System.arraycopy(other.successors, 0, successors, 0, successors.length);
        value = other.value;
        tieBreak = other.tieBreak;
    }

    boolean isBetterThan(Member other) {
        return value != other.value ? value < other.value : tieBreak < other.tieBreak;
    }

    /** The number of nodes whose successor differs. */
    int distanceTo(Member other) {
        int distance = 0;
        for (int node = 0; node < successors.length; node++) {
            distance += -(successors[node] ^ other.successors[node]) >>> 31;
        }
        return distance;
    }
}
