package dev.nowait.search.flow;

/** A first-in, first-out queue that holds each node at most once and never allocates. */
final class JobQueue {
    private final int[] ring;
    private final boolean[] queued;
    private int head;
    private int size;

    JobQueue(int nodes) {
        ring = new int[nodes];
        queued = new boolean[nodes];
    }

    boolean isEmpty() {
        return size == 0;
    }

    void add(int node) {
        if (!queued[node]) {
            queued[node] = true;
            int tail = head + size++;
            ring[tail < ring.length ? tail : tail - ring.length] = node;
        }
    }

    int take() {
        int node = ring[head];
        head = head + 1 < ring.length ? head + 1 : 0;
        size--;
        queued[node] = false;
        return node;
    }
}
