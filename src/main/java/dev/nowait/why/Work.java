package dev.nowait.why;

import dev.nowait.line.replay.Lot;
import dev.nowait.shop.Claim;
import dev.nowait.shop.Lag;
import dev.nowait.shop.PlacedOperation;
import dev.nowait.shop.Span;
import dev.nowait.why.Cause.Kind;
import dev.nowait.why.Cause.Precedence;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One operation of a lot, which has this index in its plan. Two are equal if they are the same operation. */
record Work(int index, Lot lot, int step) {
    PlacedOperation placed() {
        return lot.placement().get(step);
    }

    Claim claim() {
        return lot.routing().claim(step);
    }

    Work sibling(int otherStep) {
        return new Work(index, lot, otherStep);
    }

    /** This operation and those whose ends it follows, back to the start of its branch. */
    List<Work> branchBackwards() {
        List<Work> branch = new ArrayList<>(List.of(this));
        for (int known = 0; known < branch.size(); known++) {
            for (Lag lag : lot.routing().lags(branch.get(known).step)) {
                if (lag.fromEnd()) {
                    branch.add(sibling(lag.step()));
                }
            }
        }
        return branch;
    }

    Precedence precedence() {
        if (lot.hasStarted()) {
            return lot.isOpen() ? Precedence.STARTED : Precedence.CLOSED;
        }
        return lot.order().runNext() ? Precedence.RUN_NEXT : lot.isFree() ? Precedence.PLANNED : Precedence.FROZEN;
    }

    Cause heldBy(Kind kind, long until, boolean binds) {
        return cause(kind, placed().machine(), null, until, binds, null);
    }

    Cause heldBy(Kind kind, String machine, Span span, boolean binds) {
        return cause(kind, machine, Instant.ofEpochSecond(span.start()), span.end(), binds, null);
    }

    Cause heldBy(Work other, boolean binds) {
        PlacedOperation work = other.placed();
        Cause.Holder holder = new Cause.Holder(other.lot.id(), other.step, other.precedence());
        return cause(Kind.ORDER, work.machine(), Instant.ofEpochSecond(work.start()), work.end(), binds, holder);
    }

    private Cause cause(
            Kind kind,
            String machine,
            @Nullable Instant from,
            long until,
            boolean binds,
            Cause.@Nullable Holder holder) {
        return new Cause(
                kind, lot.id(), step, placed().stage(), machine, from, Instant.ofEpochSecond(until), binds, holder);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Work work && index == work.index && step == work.step;
    }

    @Override
    public int hashCode() {
        return index * 503 + step;
    }
}
