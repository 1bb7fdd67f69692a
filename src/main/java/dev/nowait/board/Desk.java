package dev.nowait.board;

import dev.nowait.kafka.Settings;
import dev.nowait.kafka.StateReader;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Refusal;
import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Schedule.PlannedOrder;
import dev.nowait.line.event.Text;
import dev.nowait.line.state.Booking;
import dev.nowait.line.state.LineState;
import dev.nowait.whatif.HeapNeeds;
import dev.nowait.whatif.RealReplans;
import dev.nowait.whatif.Trial;
import dev.nowait.whatif.YieldingSearch;
import dev.nowait.wire.BatchJson;
import dev.nowait.wire.state.DamagedStateException;
import dev.nowait.wire.state.NewerFormatException;
import dev.nowait.wire.state.StateCodec;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Answers a planner's whys and what-ifs from a line's state. For one thread: an answer borrows the memory that the
 * board's records leave unused, so that planning keeps all of its own.
 */
final class Desk {
    private static final Duration READ_PATIENCE = Duration.ofSeconds(10);
    private static final Duration FEED_WAIT = Duration.ofMillis(50);
    private static final int FEED_WAITS = 20;

    private record Loaded(LineState state, long heapBytes) {}

    private final Settings settings;
    private final ScheduleCache cache;
    private final RealReplans replans;

    Desk(Settings settings, ScheduleCache cache, RealReplans replans) {
        this.settings = settings;
        this.cache = cache;
        this.replans = replans;
    }

    /** With no zone, the sentences' times are in the line's, or else in UTC. */
    Reply why(String lineId, String orderId, @Nullable String zoneName) {
        ZoneId asked = zoneName == null ? null : zone(zoneName);
        Loaded line = load(lineId, 0);
        LineState state = line.state();
        requireMemory(line.heapBytes() + HeapNeeds.explanation(state));
        Booking booking = state.bookings().stream()
                .filter(each -> each.id().equals(orderId) && each.closedAs() == null)
                .findAny()
                .orElseThrow(() -> new Declined(404, "The line has no open order " + Text.quoted(orderId) + "."));
        ZoneId zone =
                asked != null ? asked : Objects.requireNonNullElse(state.setup().zone(), ZoneId.of("UTC"));
        return Reply.untagged(Reply.json(WhyAnswer.of(state, scheduled(state), booking.order(), zone)));
    }

    /** {@code abandoned} tells when the asker has gone. */
    Reply whatIf(String lineId, byte[] json, BooleanSupplier abandoned) {
        try {
            Batch batch = BatchJson.read(json);
            if (!batch.lineId().equals(lineId)) {
                throw new Refusal("its lineId is " + Text.quoted(batch.lineId()) + ", but the address is that of line "
                        + Text.quoted(lineId));
            }
            Loaded line = load(lineId, HeapNeeds.decoded(json.length));
            Trial trial = new Trial(line.state(), settings);
            trial.apply(batch, Instant.now());
            YieldingSearch search = new YieldingSearch(trial, settings.threads(), replans);
            long heapBytes = line.heapBytes() + HeapNeeds.search(line.state(), batch, search);
            requireMemory(heapBytes);
            Schedule schedule = search.run(cache.spareBytes() - heapBytes, abandoned);
            return Reply.untagged(
                    TrialAnswer.of(trial, schedule, search.wasCutShort()).json());
        } catch (Refusal e) {
            throw new Declined(400, "The batch is refused: " + e.getMessage());
        }
    }

    private Loaded load(String lineId, long bytesInUse) {
        try {
            byte[] record = StateReader.read(settings, lineId, READ_PATIENCE);
            if (record == null) {
                throw new Declined(404, "No worker has planned this line.");
            }
            long heapBytes = bytesInUse + record.length + HeapNeeds.decoded(StateCodec.inflatedBytes(record));
            requireMemory(heapBytes);
            LineState state = StateCodec.decode(record);
            if (state.rules().retired()) {
                throw new Declined(404, "This line has been retired.");
            }
            return new Loaded(state, heapBytes);
        } catch (KafkaException e) {
            String cause = e instanceof TimeoutException ? "Kafka did not answer in time." : e.getMessage();
            throw new Declined(503, "The line's state cannot be read: " + cause);
        } catch (DamagedStateException | NewerFormatException e) {
            throw new Declined(502, "The line's state cannot be read: " + e.getMessage());
        }
    }

    private void requireMemory(long bytes) {
        long spare = Math.max(0, cache.spareBytes());
        if (bytes > spare) {
            throw new Declined(
                    422,
                    ("The answer could take %d MB of memory, and this worker can spare %d MB. Give it a larger heap."
                                    + " The commands `nowait what-if` and `nowait solve --explain` have no such limit.")
                            .formatted((bytes >> 20) + 1, spare >> 20));
        }
    }

    /** The orders of the state's schedule, which may still be on its way to the board; failing that, of the latest. */
    private List<PlannedOrder> scheduled(LineState state) {
        CachedLine line = cache.find(state.lineId());
        for (int waits = 0; waits < FEED_WAITS && isBehind(line, state); waits++) {
            LockSupport.parkNanos(FEED_WAIT.toNanos());
            line = cache.find(state.lineId());
        }
        return line == null ? List.of() : line.schedule(settings.codec()).orders();
    }

    private boolean isBehind(@Nullable CachedLine line, LineState state) {
        return line == null
                || (line.listing(settings.codec()) instanceof Listing.Summary summary
                        && summary.revision() < state.revision());
    }

    private static ZoneId zone(String name) {
        try {
            return ZoneId.of(name);
        } catch (DateTimeException _) {
            throw new Declined(400, "The zone " + Text.quoted(name) + " is not one such as Europe/Berlin.");
        }
    }
}
