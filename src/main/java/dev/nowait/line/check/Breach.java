package dev.nowait.line.check;

import dev.nowait.line.replay.Lot;
import dev.nowait.shop.PlacedOperation;
import dev.nowait.shop.Span;
import org.jspecify.annotations.Nullable;

/**
 * A place where a plan departs from a rule. Facts can force that on started work; on waiting work it is a fault.
 *
 * @param span the time concerned
 * @param other the lot that is in the way, if there is one
 */
public record Breach(
        Kind kind, Lot lot, int step, Span span, @Nullable Lot other) {
    public enum Kind {
        /** It is on a machine that may not do it. */
        MACHINE,
        /** It starts before its release. */
        EARLY,
        /** It starts before its lags allow, or takes less than its time. */
        HURRY,
        /** It starts later than its lags allow. */
        WAIT,
        /** It takes longer than it may. */
        OVERRUN,
        /** It meets a downtime or, if it has not started, the end of a shift. */
        STOP,
        /** Its machine has no room for it. */
        CLASH,
        /** It lacks its changeover, whose length is that of the span. */
        CHANGEOVER
    }

    public boolean isFault() {
        return !lot.hasStarted() || (other != null && !other.hasStarted());
    }

    PlacedOperation placed() {
        return lot.placement().get(step);
    }
}
