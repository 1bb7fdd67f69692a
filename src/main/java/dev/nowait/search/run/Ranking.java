package dev.nowait.search.run;

import java.util.Arrays;

/** Sorts indices by what they stand for. Those that agree in their first ten digits keep their order. */
public final class Ranking {
    /** A line has fewer operations than these bits count. */
    private static final long INDEX_BITS = (1 << 17) - 1;

    private Ranking() {}

    public static int[] ascending(double[] keys) {
        long[] packed = new long[keys.length];
        for (int index = 0; index < keys.length; index++) {
            long bits = Double.doubleToLongBits(keys[index] + 0.0);
            packed[index] = ((bits ^ ((bits >> 63) >>> 1)) & ~INDEX_BITS) | index;
        }
        Arrays.sort(packed);
        int[] ranked = new int[keys.length];
        for (int rank = 0; rank < keys.length; rank++) {
            ranked[rank] = (int) (packed[rank] & INDEX_BITS);
        }
        return ranked;
    }
}
