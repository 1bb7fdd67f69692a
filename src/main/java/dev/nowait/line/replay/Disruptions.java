package dev.nowait.line.replay;

import static dev.nowait.line.event.Phrases.quote;

import dev.nowait.line.event.Limits;
import dev.nowait.line.event.Phrases;
import dev.nowait.line.event.Schedule.Disruption;
import dev.nowait.line.event.Warnings;
import dev.nowait.shop.Operation;
import dev.nowait.shop.PlacedOperation;
import dev.nowait.shop.Span;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Where open, started orders do not run as their operations say: pauses, forced waits and overruns. */
public final class Disruptions {
    private final List<Disruption> found = new ArrayList<>();
    private final Breakdowns breakdowns;
    private final Warnings warnings;
    private final long now;

    private Disruptions(Breakdowns breakdowns, long now, Warnings warnings) {
        this.breakdowns = breakdowns;
        this.now = now;
        this.warnings = warnings;
    }

    /** Warns of the first of each kind in each order. */
    public static List<Disruption> in(Replay replay, Warnings warnings) {
        Disruptions disruptions =
                new Disruptions(replay.breakdowns(), replay.fixedWork().shop().planStart(), warnings);
        for (Lot lot : replay.fixedWork().lots()) {
            if (replay.hasStarted(lot)) {
                disruptions.pauses(lot);
                disruptions.forcedWaits(lot);
                disruptions.overruns(lot);
            }
        }
        return disruptions.found;
    }

    private void pauses(Lot lot) {
        int known = found.size();
        for (int step = 0; step < lot.order.operations().size(); step++) {
            PlacedOperation placed = lot.placement().get(step);
            for (Span pause : breakdowns.pauses(placed)) {
                if (found.size() == known) {
                    warnings.about(lot.id(), "is paused by a downtime on " + place(placed) + between(pause));
                }
                add(lot, step, Disruption.Kind.PAUSE, pause);
            }
        }
    }

    private void forcedWaits(Lot lot) {
        int known = found.size();
        for (int step = 1; step < lot.order.operations().size(); step++) {
            Operation before = lot.operation(step - 1);
            long latest = lot.order.follows(step)
                    ? lot.placement().get(step - 1).end() + before.transferSeconds() + before.maxWaitSeconds()
                    : lot.start() + Objects.requireNonNull(lot.operation(step).offsetSeconds());
            PlacedOperation placed = lot.placement().get(step);
            if (placed.start() > latest) {
                Span wait = new Span(latest, placed.start());
                if (found.size() == known) {
                    warnings.about(
                            lot.id(),
                            "has started and breaks its no-wait rule: it waits for " + place(placed) + between(wait));
                }
                add(lot, step, Disruption.Kind.FORCED_WAIT, wait);
            }
        }
    }

    private void overruns(Lot lot) {
        int known = found.size();
        long due = Long.MIN_VALUE;
        for (int step = 0; step < lot.order.operations().size(); step++) {
            PlacedOperation placed = lot.placement().get(step);
            long end = breakdowns.endOfWork(
                    placed.stage(),
                    placed.machine(),
                    placed.start(),
                    lot.operation(step).longestOn(placed.machine()));
            if (placed.end() > end) {
                add(lot, step, Disruption.Kind.OVERRUN, new Span(end, placed.end()));
            }
            long exit = lot.reports.of(step).end() == null ? Math.min(end, placed.end()) : placed.end();
            due = Math.max(due, exit + lot.operation(step).transferSeconds());
        }
        if (due < now) {
            warnings.about(
                    lot.id(),
                    "should have ended at " + Phrases.time(due)
                            + ", and is taken to overrun until it is reported complete");
        } else if (found.size() > known) {
            warnings.about(
                    lot.id(),
                    "overruns on " + place(lot.placement().get(found.get(known).operation())));
        }
    }

    private void add(Lot lot, int step, Disruption.Kind kind, Span span) {
        if (found.size() < Limits.OPERATIONS) {
            found.add(new Disruption(
                    lot.id(), step, kind, Instant.ofEpochSecond(span.start()), Instant.ofEpochSecond(span.end())));
        }
    }

    private static String between(Span span) {
        return " from " + Phrases.time(span.start()) + " to " + Phrases.time(span.end());
    }

    static String place(PlacedOperation placed) {
        return placed.machine().equals(placed.stage())
                ? "stage " + quote(placed.stage())
                : "machine " + quote(placed.machine());
    }
}
