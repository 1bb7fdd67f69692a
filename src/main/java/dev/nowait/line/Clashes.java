package dev.nowait.line;

import static dev.nowait.line.Fields.quote;

import dev.nowait.line.event.Schedule.OrderState;
import dev.nowait.shop.Seconds;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;

/** Names the rules that started orders break. Their times are facts, so they are kept all the same. */
final class Clashes {
    private final Timeline timeline;
    private final Outages outages;
    private final long planStart;
    private final String[] holders;
    private final long[] heldUntil;
    private final Warnings warnings = new Warnings();

    private Clashes(Timeline timeline, Facts facts, Outages outages) {
        this.timeline = timeline;
        this.outages = outages;
        planStart = facts.planStart();
        holders = new String[facts.setup().stages().size()];
        heldUntil = new long[holders.length];
        Arrays.fill(heldUntil, Long.MIN_VALUE);
    }

    static Warnings in(Timeline timeline, Facts facts, Outages outages) {
        Clashes clashes = new Clashes(timeline, facts, outages);
        for (Timing timing : timeline.timings()) {
            if (timing.state() == OrderState.STARTED) {
                clashes.check(timing);
            }
        }
        return clashes.warnings;
    }

    private void check(Timing timing) {
        OpenOrder open = timing.lot().open();
        Instant releaseAt = open.order().releaseAt();
        if (releaseAt != null && open.start() < Seconds.ceil(releaseAt)) {
            warnings.about(open.id(), "has started before its release at " + releaseAt);
        }
        Set<String> rivals = new HashSet<>();
        boolean down = false;
        for (int step = 0; step < timing.lot().job().steps(); step++) {
            int stage = timing.lot().job().stage(step);
            String name = timing.lot().stage(step);
            long from = timing.entry(step) - timing.changeover(step);
            if (timing.entry(step) < heldUntil[stage]) {
                if (rivals.add(holders[stage])) {
                    warnings.add("Orders " + quote(holders[stage]) + " and " + quote(open.id())
                            + " have both started and clash on stage " + quote(name) + ".");
                }
            } else if (from < heldUntil[stage]) {
                lacksTime(timing, step, " after order " + quote(holders[stage]));
            } else if (missedChangeover(timing, step)) {
                lacksTime(timing, step, "");
            }
            if (!down && outages.overlap(stage, from, timing.exit(step))) {
                down = true;
                warnings.about(open.id(), "has started and clashes with a downtime on stage " + quote(name));
            }
            if (timing.exit(step) >= heldUntil[stage]) {
                holders[stage] = open.id();
                heldUntil[stage] = timing.exit(step);
            }
        }
    }

    /** Whether the changeover would overlap a closed order, or has grown and would have had to begin already. */
    private boolean missedChangeover(Timing timing, int step) {
        long seconds = timing.changeover(step);
        if (seconds == 0) {
            return false;
        }
        long from = timing.entry(step) - seconds;
        LastRun run = timeline.runBefore(timing.lot(), step);
        Booking booking = timing.lot().open().booking();
        boolean grown =
                booking != null && seconds > booking.changeoverOn(timing.lot().stage(step));
        return (run != null && planStart + from < run.exit()) || (grown && from < 0 && timing.entry(step) >= 0);
    }

    private void lacksTime(Timing timing, int step, String after) {
        warnings.about(
                timing.lot().open().id(),
                "has started and leaves too little time for its changeover of " + timing.changeover(step)
                        + " seconds on stage " + quote(timing.lot().stage(step)) + after);
    }
}
