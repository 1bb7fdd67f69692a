package dev.nowait.shop;

import java.util.Arrays;
import java.util.List;

/**
 * What it costs to depart from the previous plan. The moved jobs are the fewest whose moving explains the new order:
 * from A B C D to B C D A, only A has moved. Immutable.
 */
public final class MoveCost {
    public static final MoveCost NONE = new MoveCost(0, List.of(), 0);

    private static final int NEW = -1;

    private final long seconds;
    private final int[] previousPlaces;
    private final int known;

    /** Of so many jobs, the previous plan held these, in this order. */
    public MoveCost(long seconds, List<Integer> previous, int jobs) {
        this.seconds = previous.isEmpty() ? 0 : seconds;
        known = previous.size();
        previousPlaces = new int[jobs];
        Arrays.fill(previousPlaces, NEW);
        for (int place = 0; place < known; place++) {
            previousPlaces[previous.get(place)] = place;
        }
    }

    public boolean isFree() {
        return seconds == 0;
    }

    /** What one move costs. */
    public long seconds() {
        return seconds;
    }

    /**
     * The cost of running the first {@code count} of these jobs in this order. A job of the previous plan that is not
     * among them counts as moved.
     *
     * @param scratch as long as the sequence; is overwritten
     */
    public long of(int[] sequence, int count, int[] scratch) {
        if (isFree()) {
            return 0;
        }
        int longest = 0;
        for (int index = 0; index < count; index++) {
            int place = previousPlaces[sequence[index]];
            if (place != NEW) {
                int length = longest == 0 || scratch[longest - 1] < place
                        ? longest
                        : -Arrays.binarySearch(scratch, 0, longest, place) - 1;
                scratch[length] = place;
                longest = Math.max(longest, length + 1);
            }
        }
        return seconds * (known - longest);
    }
}
