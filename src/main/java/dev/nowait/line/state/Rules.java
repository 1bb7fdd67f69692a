package dev.nowait.line.state;

import dev.nowait.line.event.LineSetup;
import dev.nowait.shop.Downtime;
import dev.nowait.shop.Span;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A line's set-up, and the downtimes that it knows beside those in the set-up.
 *
 * @param setup has no stages until a batch has given some
 * @param setupAt the {@code asOf} of the batch that gave it
 * @param retired whether the line has closed down, and has had no set-up since
 */
public record Rules(LineSetup setup, long setupAt, List<KeptDowntime> downtimes, boolean retired) {
    public static final Rules NONE = new Rules(LineSetup.of(List.of()), Memory.LONG_AGO, List.of(), false);

    /**
     * A downtime beside those in the set-up.
     *
     * @param id null for what had passed of one when a new set-up left it out
     * @param downtime has no length if it was removed
     * @param changedAt the {@code asOf} of the batch that last gave it
     */
    public record KeptDowntime(@Nullable String id, Downtime downtime, long changedAt) {}

    public Rules {
        downtimes = List.copyOf(downtimes);
    }

    public Rules withDowntimes(List<KeptDowntime> others) {
        return new Rules(setup, setupAt, others, retired);
    }

    /** These rules without the kept downtimes that ended, and were last changed, before this time. */
    public Rules since(long time) {
        List<KeptDowntime> recent = new ArrayList<>();
        for (KeptDowntime kept : downtimes) {
            if (Math.max(kept.changedAt, Span.of(kept.downtime).end()) >= time) {
                recent.add(kept);
            }
        }
        return withDowntimes(recent);
    }

    public List<Downtime> allDowntimes() {
        if (downtimes.isEmpty()) {
            return setup.downtimes();
        }
        List<Downtime> all = new ArrayList<>(setup.downtimes());
        for (KeptDowntime kept : downtimes) {
            if (kept.downtime.start().isBefore(kept.downtime.end())) {
                all.add(kept.downtime);
            }
        }
        return all;
    }

    /** A line's first set-up always does. */
    public boolean differsFrom(LineSetup other) {
        return setup.stages().isEmpty() || !setup.equals(other);
    }
}
