package dev.nowait.search.flow;

/**
 * The annealer's one move: two runs of jobs change places, {@code A X M Y B} to {@code A Y M X B}. The middle may be
 * empty, and so may one of the runs. Each bound is the first position of the next part.
 */
final class Swap {
    /** The parts after {@code A}, in their new order, each as its first position and the one after its last. */
    final int[] parts = new int[8];

    int x;
    int middle;
    int y;
    int rest;

    void set(int xFrom, int middleFrom, int yFrom, int restFrom, int size) {
        x = xFrom;
        middle = middleFrom;
        y = yFrom;
        rest = restFrom;
        parts[0] = y;
        parts[1] = rest;
        parts[2] = middle;
        parts[3] = y;
        parts[4] = x;
        parts[5] = middle;
        parts[6] = rest;
        parts[7] = size + 2;
    }

    /** Writes the new order of the positions that change. */
    void apply(int[] from, int[] to) {
        System.arraycopy(from, y, to, x, rest - y);
        System.arraycopy(from, middle, to, x + rest - y, y - middle);
        System.arraycopy(from, x, to, x + rest - middle, middle - x);
    }
}
