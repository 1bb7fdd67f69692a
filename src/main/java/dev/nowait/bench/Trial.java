package dev.nowait.bench;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** One solver's result on one instance. Gaps are in per cent, and null where there is nothing to compare with. */
record Trial(
        Case instance,
        Contender contender,
        Reference reference,
        long value,
        @Nullable Long bound,
        long elapsedMs) {
    /** A solver with its time box, if it has one. */
    record Contender(String solver, @Nullable Duration box) {
        String label() {
            return box == null ? solver : solver + ", " + Table.seconds(box);
        }
    }

    @Nullable
    Double aboveBest() {
        return above(value, reference.best());
    }

    @Nullable
    Double abovePaper() {
        return above(value, reference.paper());
    }

    @Nullable
    Double paperAboveBest() {
        return reference.paper() == null ? null : above(reference.paper(), reference.best());
    }

    /** How far the value may be above the optimum, by our own bound. */
    @Nullable
    Double certifiedGap() {
        return above(value, bound);
    }

    boolean reachesBest() {
        return reference.best() != null && value <= reference.best();
    }

    boolean isProven() {
        return bound != null && bound == value;
    }

    private static @Nullable Double above(long value, @Nullable Long base) {
        if (base == null || base == 0) {
            return base != null && value == 0 ? (Double) 0.0 : null;
        }
        return 100.0 * (value - base) / base;
    }
}
