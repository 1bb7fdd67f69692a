package dev.nowait.line;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An immutable list of numbers, unboxed because a worker holds millions of them. */
public final class Longs {
    public static final Longs EMPTY = new Longs(new long[0]);

    private final long[] values;

    private Longs(long[] values) {
        this.values = values;
    }

    public static Longs of(long... values) {
        return values.length == 0 ? EMPTY : new Longs(values.clone());
    }

    public int size() {
        return values.length;
    }

    public long get(int index) {
        return values[index];
    }

    boolean contains(long wanted) {
        for (long value : values) {
            if (value == wanted) {
                return true;
            }
        }
        return false;
    }

    /** This list with one more number at its end, less the first ones if it would grow past {@code capacity}. */
    Longs append(long value, int capacity) {
        long[] kept = Arrays.copyOfRange(values, Math.max(0, values.length + 1 - capacity), values.length + 1);
        kept[kept.length - 1] = value;
        return new Longs(kept);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Longs longs && Arrays.equals(values, longs.values);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(values);
    }

    @Override
    public String toString() {
        return Arrays.toString(values);
    }
}
