package dev.nowait.line;

import dev.nowait.line.event.Schedule.OrderState;
import dev.nowait.shop.Placement;
import java.util.Arrays;

/**
 * A lot's times, in seconds after the plan's start.
 *
 * @param changeovers the seconds before each operation; empty if all are 0
 */
record Timing(Lot lot, OrderState state, long start, Longs changeovers) {
    static Timing of(Lot lot, OrderState state, long start, long[] changeovers) {
        for (long seconds : changeovers) {
            if (seconds > 0) {
                return new Timing(lot, state, start, Longs.of(changeovers));
            }
        }
        return new Timing(lot, state, start, Longs.EMPTY);
    }

    Placement placement(long planStart) {
        long[] seconds = new long[lot.job().steps()];
        Arrays.setAll(seconds, this::changeover);
        return Placement.noWait(lot.open().order(), planStart + start, seconds);
    }

    long changeover(int step) {
        return changeovers.size() == 0 ? 0 : changeovers.get(step);
    }

    long entry(int step) {
        return start + lot.job().entry(step);
    }

    long exit(int step) {
        return start + lot.job().exit(step);
    }

    long end() {
        return start + lot.job().length();
    }
}
