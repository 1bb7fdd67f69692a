package dev.nowait.line.replan;

import dev.nowait.line.replay.Lot;
import dev.nowait.search.Algorithm;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of a search. The lots hold their placements.
 *
 * @param sequence every lot, closed ones too, in the order in which the line keeps them
 * @param lowerBound a proven bound on the whole plan's value, or null
 */
public record Plan(
        List<Lot> sequence, @Nullable Long lowerBound, long arrivalOrderValue, Algorithm algorithm, long generations) {}
