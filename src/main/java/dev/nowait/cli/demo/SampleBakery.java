package dev.nowait.cli.demo;

import dev.nowait.line.event.Batch;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * An endless, seeded source of batches from a made-up bakery, whose lines take turns. Its shift began a few hours
 * ago; each line's first batches catch up with the clock, and the later ones keep pace. Not thread-safe.
 */
final class SampleBakery {
    private final List<BakeryShift> shifts = new ArrayList<>();
    private int turn;

    SampleBakery(long seed, Instant now) {
        Random random = new Random(seed);
        for (BakeryLine line : BakeryLine.ALL) {
            shifts.add(new BakeryShift(line, random, now));
        }
    }

    /** The next batch, whose {@code asOf} is never later than {@code now}. */
    Batch next(Instant now) {
        Batch batch = shifts.get(turn).next(now);
        turn = (turn + 1) % shifts.size();
        return batch;
    }
}
