package dev.nowait.search;

import dev.nowait.shop.Placement;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of a search. Its values are the objective's for the whole plan, without prices.
 *
 * @param placements of the problem's routings, in their sequence. Changeovers are left out: they follow from the whole plan
 * @param lowerBound a proven bound on the value, or null
 * @param arrivalOrderValue the value if the free orders ran first come, first served
 */
public record Solution(
        Map<Integer, Placement> placements,
        @Nullable Long lowerBound,
        long arrivalOrderValue,
        Algorithm algorithm,
        long generations) {}
