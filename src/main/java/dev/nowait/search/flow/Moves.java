package dev.nowait.search.flow;

/** A reusable list of moves, each as its three cuts. Listing apart from pricing keeps both loops free of surprises. */
final class Moves {
    final int[] a;
    final int[] b;
    final int[] c;

    /** Room for a figure about each move. */
    final long[] scores;

    int count;

    Moves(int capacity) {
        a = new int[capacity + 1];
        b = new int[capacity + 1];
        c = new int[capacity + 1];
        scores = new long[capacity];
    }

    void add(int first, int second, int third) {
        a[count] = first;
        b[count] = second;
        c[count++] = third;
    }

    /**
     * Adds the move that joins the node at cut {@code p} to the one after {@code q}, and that at {@code q} to the one
     * after {@code r}, unless this would split the tour. It would unless the three lie in cyclic order, that is, unless
     * exactly two of the steps round them rise. Half of all candidates fail, so a branch here would be mispredicted.
     */
    void addIfCyclic(int p, int q, int r) {
        int low = Math.min(p, Math.min(q, r));
        int high = Math.max(p, Math.max(q, r));
        a[count] = low;
        b[count] = p + q + r - low - high;
        c[count] = high;
        count += (((p - q) >>> 31) + ((q - r) >>> 31) + ((r - p) >>> 31)) >> 1;
    }
}
