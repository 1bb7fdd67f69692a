package dev.nowait.search.run;

import java.util.Arrays;

/** Sorts indices by what they stand for. Equal ones keep their order. */
public final class Ranking {
    private Ranking() {}

    public static int[] ascending(double[] keys) {
        Integer[] boxed = new Integer[keys.length];
        for (int index = 0; index < keys.length; index++) {
            boxed[index] = index;
        }
        Arrays.sort(boxed, (one, other) -> Double.compare(keys[one], keys[other]));
        int[] ranked = new int[keys.length];
        for (int rank = 0; rank < keys.length; rank++) {
            ranked[rank] = boxed[rank];
        }
        return ranked;
    }
}
