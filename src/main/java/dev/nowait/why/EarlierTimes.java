package dev.nowait.why;

import dev.nowait.line.replay.Lot;
import dev.nowait.shop.Calendars;
import dev.nowait.shop.Lag;
import dev.nowait.shop.PlacedOperation;

/**
 * An order's times if one of its operations had to end earlier: its lags take others along, and the rest stay.
 *
 * <p>Say a dough is mixed, waits 5 minutes and is baked. Baking a second earlier only shortens the wait. With no wait,
 * the mixing moves too.
 */
final class EarlierTimes {
    private final int index;
    private final Lot lot;
    private final long[] starts;
    private final long[] ends;

    /** Each operation's time with no stretch. That of started work includes its pauses. */
    private final long[] shortest;

    private boolean changed;

    /** As planned, so far. */
    EarlierTimes(Work any, Calendars downtimes) {
        index = any.index();
        lot = any.lot();
        starts = new long[lot.routing().steps()];
        ends = new long[starts.length];
        shortest = new long[starts.length];
        for (int step = 0; step < starts.length; step++) {
            PlacedOperation placed = lot.placement().get(step);
            long over =
                    downtimes.secondsAtWork(placed) - lot.routing().claim(step).secondsOn(placed.machine());
            starts[step] = placed.start();
            ends[step] = placed.end();
            shortest[step] = placed.seconds() - Math.max(0, Math.min(over, mostStretch(step)));
        }
    }

    void endBy(int step, long time) {
        lower(ends, step, time);
        while (changed) {
            changed = false;
            for (int each = starts.length - 1; each >= 0; each--) {
                obeyRules(each);
            }
            for (int each = 0; each < starts.length; each++) {
                obeyRules(each);
            }
        }
    }

    /** Another order's work stays where it is. */
    long start(Work work) {
        return work.index() == index ? starts[work.step()] : work.placed().start();
    }

    long end(Work work) {
        return work.index() == index ? ends[work.step()] : work.placed().end();
    }

    boolean startsEarlier(Work work) {
        return start(work) < work.placed().start();
    }

    boolean endsEarlier(Work work) {
        return end(work) < work.placed().end();
    }

    /** A limit that facts have broken is off. */
    private void obeyRules(int step) {
        lower(starts, step, ends[step] - shortest[step]);
        for (Lag lag : lot.routing().lags(step)) {
            long[] origins = lag.fromEnd() ? ends : starts;
            long planned = lot.placement().get(step).start()
                    - lag.origin(lot.placement().get(lag.step()));
            lower(origins, lag.step(), starts[step] - Math.min(lag.least(), planned));
            if (planned <= lag.most()) {
                lower(starts, step, origins[lag.step()] + lag.most());
            }
        }
        lower(ends, step, starts[step] + shortest[step] + mostStretch(step));
    }

    private long mostStretch(int step) {
        String machine = lot.placement().get(step).machine();
        return lot.routing().claim(step).longestOn(machine)
                - lot.routing().claim(step).secondsOn(machine);
    }

    private void lower(long[] times, int step, long latest) {
        changed |= latest < times[step];
        times[step] = Math.min(times[step], latest);
    }
}
