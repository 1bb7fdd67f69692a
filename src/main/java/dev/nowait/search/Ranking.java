package dev.nowait.search;

import java.util.Arrays;
import java.util.Comparator;

/** Sorts indices by what they stand for. Equal ones keep their order. */
final class Ranking {
    private Ranking() {}

    static int[] ascending(double[] keys) {
        return by(keys.length, (one, other) -> Double.compare(keys[one], keys[other]));
    }

    static int[] by(int count, Comparator<Integer> order) {
        Integer[] boxed = new Integer[count];
        for (int index = 0; index < count; index++) {
            boxed[index] = index;
        }
        Arrays.sort(boxed, order);
        int[] ranked = new int[count];
        for (int index = 0; index < count; index++) {
            ranked[index] = boxed[index];
        }
        return ranked;
    }
}
