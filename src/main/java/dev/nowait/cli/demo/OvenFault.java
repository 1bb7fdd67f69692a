package dev.nowait.cli.demo;

import dev.nowait.line.event.NamedDowntime;
import dev.nowait.shop.Downtime;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An oven's breakdown and its repair, as maintenance reports them: twice under one id, apart from the set-up. */
final class OvenFault {
    private static final Set<String> LINES = Set.of("sourdough", "bread");
    private static final String ID = "oven-fault";

    /** The first batch of a line that has caught up with the clock. */
    private static final long BROKEN_IN_BATCH = 4;

    private static final long REPAIRED_IN_BATCH = 7;
    private static final Duration UNNOTICED = Duration.ofMinutes(20);
    private static final Duration FEARED = Duration.ofMinutes(70);

    private final BakeryLine line;
    private @Nullable Downtime feared;

    OvenFault(BakeryLine line) {
        this.line = line;
    }

    /** What the line's batch of this number, from 1, has to tell. */
    List<NamedDowntime> news(long batch, Instant time) {
        if (batch == BROKEN_IN_BATCH && LINES.contains(line.id())) {
            Instant start = time.truncatedTo(ChronoUnit.MINUTES).minus(UNNOTICED);
            feared = line.ovenDown(start, start.plus(FEARED));
            return List.of(new NamedDowntime(ID, feared));
        }
        if (batch == REPAIRED_IN_BATCH && feared != null && time.isBefore(feared.end())) {
            return List.of(new NamedDowntime(ID, line.ovenDown(feared.start(), time)));
        }
        return List.of();
    }
}
