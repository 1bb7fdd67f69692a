package dev.nowait.shop.flexible;

import org.jspecify.annotations.Nullable;

/**
 * How a job is fitted.
 *
 * @param hasty each step takes the first machine that is free for it, not the best
 * @param keepsWaits needless waits and stretches are left in
 * @param draw if not 0, ties about half of the steps to machines, which it draws at random
 * @param like if given, ties each step to the machine that it has there
 */
public record Manner(
        boolean hasty,
        boolean keepsWaits,
        int draw,
        @Nullable Slot like) {
    public static final Manner PLAIN = new Manner(false, false, 0, null);
    public static final Manner HASTY = new Manner(true, false, 0, null);
    public static final Manner UNTRIMMED = new Manner(false, true, 0, null);
    static final int UNTIED = -1;

    /** The one of so many choices to which a step is tied, or {@link #UNTIED}. */
    int tiedChoice(int step, int choices) {
        int bits = draw == 0 ? 0 : bits(0, -step);
        return like != null ? like.choices[step] : (bits & 1) == 0 ? UNTIED : (bits >>> 1) % choices;
    }

    /** Random bits, the same for the same question. */
    int bits(int attempt, int question) {
        return (int) (((((draw + attempt) * 0x9E3779B97F4A7C15L) ^ question) * 0xBF58476D1CE4E5B9L) >>> 33);
    }
}
