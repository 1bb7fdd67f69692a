package dev.nowait.search;

import dev.nowait.shop.Cost;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of a search. Its figures cover the instance's free jobs alone.
 *
 * @param baseline the previous sequence with the new jobs put in; {@code sequence} differs from it only if better
 * @param lowerBound a proven bound on the value, or null
 * @param generations the number of children made
 * @param moves the number of moves priced
 */
public record Solution(
        List<Integer> sequence,
        List<Integer> baseline,
        Cost cost,
        @Nullable Long lowerBound,
        long generations,
        long moves) {
    public boolean optimal() {
        return lowerBound != null && lowerBound == cost.value();
    }
}
