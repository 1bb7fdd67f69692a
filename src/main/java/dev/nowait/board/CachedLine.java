package dev.nowait.board;

import dev.nowait.line.event.Refusal;
import dev.nowait.line.event.Schedule;
import dev.nowait.wire.EventCodec;
import org.jspecify.annotations.Nullable;

/** A line's last two schedules, decoded only when somebody looks. Thread-safe; a new revision makes a new one. */
final class CachedLine {
    /** The id, the listing and the objects around them, generously. */
    private static final int OVERHEAD_BYTES = 1_024;

    private final String lineId;
    private final PackedRecord latest;
    private final @Nullable PackedRecord previous;
    private volatile @Nullable Listing listing;

    CachedLine(String lineId, PackedRecord latest, @Nullable PackedRecord previous) {
        this.lineId = lineId;
        this.latest = latest;
        this.previous = previous;
    }

    String lineId() {
        return lineId;
    }

    PackedRecord latest() {
        return latest;
    }

    long size() {
        return OVERHEAD_BYTES + (long) latest.size() + (previous == null ? 0 : previous.size());
    }

    Schedule schedule(EventCodec codec) {
        return latest.decode(codec);
    }

    /** The listing if it has been made, which needs no registry. */
    @Nullable
    Listing knownListing() {
        return listing;
    }

    Listing listing(EventCodec codec) {
        Listing made = listing;
        if (made == null) {
            try {
                Schedule schedule = schedule(codec);
                made = schedule.retired() ? new Listing.Retired(lineId) : Listing.Summary.of(lineId, schedule);
            } catch (Refusal e) {
                made = new Listing.Unreadable(lineId, Listing.Unreadable.explain(e));
            }
            listing = made;
        }
        return made;
    }

    /** What this line's latest schedule changed; null if the revision before it is not at hand. */
    @Nullable
    Changes changes(Schedule schedule, EventCodec codec) {
        if (previous == null) {
            return null;
        }
        try {
            Schedule before = previous.decode(codec);
            return before.revision() == schedule.revision() - 1 ? Changes.between(before, schedule) : null;
        } catch (Refusal unreadable) {
            return null;
        }
    }
}
