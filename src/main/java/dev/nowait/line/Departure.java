package dev.nowait.line;

import dev.nowait.line.event.Schedule.CloseReason;
import dev.nowait.shop.Operation;
import java.util.Map;

/** An order that left the book at {@code time}, in epoch seconds. */
record Departure(OpenOrder open, CloseReason reason, long time) {
    /** Leaves the order's family on each stage where it was the last to run, had it begun at {@code start}. */
    void mark(Map<String, LastRun> lastRuns, long start) {
        boolean cancelled = reason == CloseReason.CANCELLED;
        if (cancelled && !open.started()) {
            return;
        }
        long entry = start;
        for (Operation operation : open.order().operations()) {
            mark(lastRuns, operation.stage(), Math.min(entry, time), Math.min(entry + operation.seconds(), time));
            entry += operation.seconds() + operation.transferSeconds();
            if (cancelled && entry >= time) {
                return;
            }
        }
    }

    private void mark(Map<String, LastRun> lastRuns, String stage, long entry, long exit) {
        String family = open.order().family();
        LastRun run = new LastRun(stage, family, entry, exit, open.turn());
        LastRun last = lastRuns.get(stage);
        if (last == null || !last.isAfter(run)) {
            lastRuns.put(stage, run);
        } else if (!open.started() && last.exit() <= time) {
            // Times reckoned back from a completion alone are a guess; the order of completions is a fact.
            lastRuns.put(stage, new LastRun(stage, family, last.entry(), last.exit(), last.turn()));
        }
    }
}
