package dev.nowait.shop;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A machine, one kind of work or, with neither, the whole line is out of use from {@code start} up to {@code end}. */
public record Downtime(@Nullable String stage, @Nullable String machine, Instant start, Instant end) {
    public Downtime(@Nullable String stage, Instant start, Instant end) {
        this(stage, null, start, end);
    }

    /** Whether it stops this work on this machine. */
    public boolean stops(String work, String onMachine) {
        return (stage == null || stage.equals(work)) && (machine == null || machine.equals(onMachine));
    }

    public Downtime endingAt(Instant other) {
        return new Downtime(stage, machine, start, other);
    }
}
