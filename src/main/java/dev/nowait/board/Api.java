package dev.nowait.board;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonRawValue;
import dev.nowait.files.ScheduleCsv;
import dev.nowait.gantt.GanttSvg;
import dev.nowait.line.event.Schedule;
import dev.nowait.wire.EventCodec;
import dev.nowait.wire.ScheduleJson;
import dev.nowait.wire.registry.RegistryUnavailableException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The answers under {@code /api}, which {@code docs/board.md} describes. They may wait for the registry. */
final class Api {
    private record Status(Feed.State feed, boolean complete, List<RecentDeadLetters.Refused> refused) {}

    private record Line(
            Listing summary,
            @Nullable Changes changes,
            @JsonRawValue String schedule) {}

    private final ScheduleCache cache;
    private final RecentDeadLetters deadLetters;
    private final Supplier<Feed.State> feed;
    private final EventCodec codec;

    Api(ScheduleCache cache, RecentDeadLetters deadLetters, Supplier<Feed.State> feed, EventCodec codec) {
        this.cache = cache;
        this.deadLetters = deadLetters;
        this.feed = feed;
        this.codec = codec;
    }

    Reply status() {
        return Reply.of(Reply.JSON, Reply.json(new Status(feed.get(), cache.isComplete(), deadLetters.newestFirst())));
    }

    Reply lines() {
        List<Listing> listings = new ArrayList<>();
        boolean registryAway = false;
        for (CachedLine line : cache.all()) {
            Listing listing = null;
            try {
                // Waiting for an absent registry once is enough.
                listing = registryAway ? line.knownListing() : line.listing(codec);
            } catch (RegistryUnavailableException _) {
                registryAway = true;
            }
            listings.add(
                    listing != null ? listing : new Listing.Unreadable(line.lineId(), Listing.Unreadable.NO_REGISTRY));
        }
        listings.removeIf(Listing.Retired.class::isInstance);
        listings.sort(Comparator.comparing(Listing::lineId));
        return Reply.of(Reply.JSON, Reply.json(listings));
    }

    Reply line(String lineId) {
        return about(
                lineId,
                line -> Reply.of(Reply.JSON, line.latest().tag(), () -> {
                    Schedule schedule = line.schedule(codec);
                    return Reply.json(new Line(
                            Listing.Summary.of(lineId, schedule),
                            line.changes(schedule, codec),
                            new String(ScheduleJson.write(schedule), UTF_8)));
                }));
    }

    Reply schedule(String lineId) {
        return about(
                lineId,
                line -> Reply.of(Reply.JSON, line.latest().tag(), () -> ScheduleJson.write(line.schedule(codec))));
    }

    Reply csv(String lineId) {
        return download(lineId, "text/csv", "csv", ScheduleCsv::write);
    }

    Reply svg(String lineId) {
        return download(lineId, "image/svg+xml", "svg", GanttSvg::draw);
    }

    private Reply download(String lineId, String type, String extension, Function<Schedule, String> writer) {
        return about(lineId, line -> {
            Schedule schedule = line.schedule(codec);
            return Reply.download(type, lineId + "-r" + schedule.revision() + "." + extension, writer.apply(schedule));
        });
    }

    private Reply about(String lineId, Function<CachedLine, Reply> reply) {
        CachedLine line = cache.find(lineId);
        if (line != null) {
            return line.listing(codec) instanceof Listing.Retired
                    ? Reply.error(404, "This line has been retired.")
                    : reply.apply(line);
        }
        return switch (feed.get()) {
            case LIVE, NO_TOPIC -> Reply.error(404, "The board has no schedule for this line.");
            case CATCHING_UP, NO_BROKER -> Reply.error(503, "The board has not read all schedules yet.");
        };
    }
}
