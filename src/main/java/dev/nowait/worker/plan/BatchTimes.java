package dev.nowait.worker.plan;

import dev.nowait.line.Draft;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Phrases;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Objects;

/** Holds the times of a fold's batches against the worker's clock. */
final class BatchTimes {
    /** Two sound clocks differ by less than this, and a worker that is up takes a batch sooner. */
    private static final Duration TOLERANCE = Duration.ofMinutes(5);

    private final Instant now;
    private Instant latest = Instant.MIN;
    private String latestBatchId = "";
    private Duration longestWait = Duration.ZERO;

    BatchTimes(Instant now) {
        this.now = now;
    }

    /** A batch is live if it spoke of the moment at which it was sent, as a replay or a simulation does not. */
    void note(Batch batch, Instant sentAt) {
        Instant asOf = Objects.requireNonNullElse(batch.asOf(), now);
        if (asOf.isAfter(latest)) {
            latest = asOf;
            latestBatchId = batch.batchId();
        }
        boolean live = Duration.between(asOf, sentAt).abs().compareTo(TOLERANCE) <= 0;
        if (live && sentAt.isBefore(now.minus(longestWait))) {
            longestWait = Duration.between(sentAt, now);
        }
    }

    /** Keeps a live line from being planned into the past, and warns of a sender whose clock is ahead. */
    void reconcile(Draft draft) {
        Instant clock = now.truncatedTo(ChronoUnit.SECONDS);
        if (latest.isAfter(now.plus(TOLERANCE))) {
            draft.warn(("Batch %s has the asOf %s, which is %s ahead of the worker's clock (%s). The line's time has"
                            + " moved there and cannot go back; check the sender's clock and time zone.")
                    .formatted(Phrases.quote(latestBatchId), latest, minutes(Duration.between(now, latest)), clock));
        } else if (longestWait.compareTo(TOLERANCE) > 0 && latest.isBefore(now)) {
            draft.passTimeTo(now);
            draft.warn("A batch waited %s for a worker, so the plan starts at the worker's clock (%s), not at its asOf."
                    .formatted(minutes(longestWait), clock));
        }
    }

    private static String minutes(Duration time) {
        return Phrases.count(time.plusSeconds(30).toMinutes(), "minute");
    }
}
