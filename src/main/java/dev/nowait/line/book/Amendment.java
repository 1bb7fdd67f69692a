package dev.nowait.line.book;

import dev.nowait.line.event.Phrases;
import dev.nowait.line.replay.Lot;
import dev.nowait.line.state.Booking;
import dev.nowait.line.state.Reports;
import dev.nowait.line.state.Reports.OfOperation;
import dev.nowait.line.state.StepMatch;
import dev.nowait.shop.Equipment;
import dev.nowait.shop.Lag;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import dev.nowait.shop.PlacedOperation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * Merges a new version of a started order with what has run of the old one. It changes only what has not ended. Say an
 * order has been mixed and is baking, and comes again as a longer bake alone: the mix stays as it ran, and the bake goes on.
 */
final class Amendment {
    private final Lot lot;
    private final Order sent;
    private final Book book;
    private final List<Operation> merged = new ArrayList<>();

    /** For each merged operation, its step in the old version. */
    private final List<Integer> sources = new ArrayList<>();

    private final List<String> dropped = new ArrayList<>();

    private Amendment(Lot lot, Order sent, Book book) {
        this.lot = lot;
        this.sent = sent;
        this.book = book;
    }

    /** The booking of a started lot, as of the book's time. If the line cannot take the merged order, it takes the one sent, from the same start. */
    static Booking of(Lot lot, Order sent, Book book, long asOf) {
        Amendment amendment = new Amendment(lot, sent, book);
        amendment.merge();
        Order order = sent.withOperations(amendment.merged);
        Booking booking = Objects.requireNonNull(book.bookings.get(lot.id()));
        if (book.equipment.misfit(order) != null) {
            book.warnings.about(
                    lot.id(),
                    "has started, but the line cannot take its amendment together with what has run, so it is timed anew from its start");
            Booking amended = booking.amendedTo(sent, asOf);
            return amended.with(amended.reports().with(0, OfOperation.startedAt(lot.start()), Long.MIN_VALUE));
        }
        if (!amendment.dropped.isEmpty()) {
            book.warnings.about(
                    lot.id(),
                    "has passed the place of its new operation at stage " + Phrases.some(amendment.dropped, 3)
                            + ", which was left out");
        }
        Booking amended = booking.amendedTo(
                sent, order, amendment.sources.stream().mapToInt(step -> step).toArray(), asOf);
        return amendment.withFormerFamily(amended);
    }

    private void merge() {
        int[] match = StepMatch.of(lot.order(), sent, this::hasEnded);
        int next = 0;
        for (int step = 0; step < match.length; step++) {
            int source = match[step];
            int nextMatched = Arrays.stream(match, step, match.length)
                    .filter(old -> old != StepMatch.NONE)
                    .findFirst()
                    .orElse(lot.routing().steps());
            for (; next < nextMatched; next++) {
                keepIfBegun(next);
            }
            Operation operation = sent.operations().get(step);
            if (source != StepMatch.NONE) {
                add(hasBegun(source) ? asItRuns(source, operation) : operation, next++);
            } else if (hasPassed(operation, nextMatched)) {
                dropped.add(operation.stage());
            } else {
                add(operation, StepMatch.NONE);
            }
        }
        for (; next < lot.routing().steps(); next++) {
            keepIfBegun(next);
        }
    }

    /** Whether a new operation comes too late: the step that is to follow it has begun, or a later stage of a flow line has. */
    private boolean hasPassed(Operation added, int next) {
        Equipment equipment = book.equipment;
        boolean passed = next < lot.routing().steps() && hasBegun(next) && (next == 0 || follows(next));
        for (int step = 0; equipment.isFlowLine() && step < lot.routing().steps(); step++) {
            passed |= hasBegun(step)
                    && equipment.stageIndex(lot.routing().claim(step).stage()) >= equipment.stageIndex(added.stage());
        }
        return passed;
    }

    private void keepIfBegun(int step) {
        if (hasBegun(step)) {
            add(lot.order().operations().get(step), step);
        }
    }

    private void add(Operation operation, int source) {
        merged.add(operation);
        sources.add(source);
    }

    /** What ties it to the steps before it stays, and so does its time if it has ended, and its wait if that is over. */
    private Operation asItRuns(int step, Operation given) {
        Operation old = lot.order().operations().get(step);
        boolean waited = hasEnded(step) && step + 1 < lot.routing().steps() && follows(step + 1) && hasBegun(step + 1);
        return old.amended(hasEnded(step) ? old : given, waited ? old : given);
    }

    /** A machine that held the order is cleaned for the worse of its two families, since either may be the true one. */
    private Booking withFormerFamily(Booking amended) {
        Equipment equipment = book.equipment;
        Reports reports = amended.reports();
        for (int step = 0; step < merged.size(); step++) {
            int source = sources.get(step);
            String stage = merged.get(step).stage();
            String former = source != StepMatch.NONE && hasEnded(source) ? lot.familyLeftBy(source) : sent.family();
            boolean worse = equipment.longestChangeoverFrom(stage, former)
                    > equipment.longestChangeoverFrom(stage, sent.family());
            boolean settled = former != null
                    && former.equals(reports.of(step).family())
                    && Objects.equals(lot.order().family(), sent.family());
            reports = reports.replacing(step, reports.of(step).leaving(worse || settled ? former : null));
        }
        if (equipment.changeovers().longest() > 0 && !Objects.equals(lot.order().family(), sent.family())) {
            book.warnings.about(lot.id(), "has changed its family after it started; check the changeovers around it");
        }
        return amended.with(reports);
    }

    private boolean follows(int step) {
        return lot.routing().lags(step).stream().anyMatch(Lag::fromEnd);
    }

    private boolean hasBegun(int step) {
        return step == 0 || lot.placement().get(step).start() < book.clock.now() || lot.isAttested(step);
    }

    /** That the order as a whole has ended is an assumption which an amendment overrides, until it is published. */
    private boolean hasEnded(int step) {
        PlacedOperation published = lot.published().get(step);
        boolean assumed = step == lot.lastStep()
                ? published != null
                        && published.end() < book.clock.publishedStart()
                        && published.start() == lot.placement().get(step).start()
                : lot.placement().get(step).end() <= book.clock.now();
        Long reported = lot.reports().of(step).end();
        return reported != null ? reported <= book.clock.now() : hasBegun(step) && assumed;
    }
}
