package dev.nowait.worker.plan;

import dev.nowait.line.event.Phrases;
import dev.nowait.wire.EventCodec.Unfetched;
import dev.nowait.wire.registry.MissingSchemaException;
import dev.nowait.wire.registry.RecentlyUsed;
import dev.nowait.wire.registry.RegistryUnavailableException;
import dev.nowait.wire.registry.SchemaId;
import dev.nowait.worker.runtime.OutageLog;
import dev.nowait.worker.runtime.Services;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Fetches the batches' schemas on threads of their own, so that only the partitions which need one wait for the
 * registry. Each schema is asked for at most once a second. Thread-safe.
 *
 * <p>The registry's "not found" is believed only after a wait. Say that is 30 s, and three records with three unknown
 * ids were sent together: the first waits 30 s, and the other two, having waited behind it, no longer.
 */
final class SchemaFetches {
    private static final int REMEMBERED_MISSES = 1_000;

    /** What the registry has said within the last second, once the wait for the schema is over. */
    private final Map<SchemaId, String> givenUp = new ConcurrentHashMap<>();

    private final Set<SchemaId> underWay = ConcurrentHashMap.newKeySet();
    private final Map<SchemaId, Long> waitEndNanos = RecentlyUsed.map(REMEMBERED_MISSES);
    private final Services services;
    private final Runnable onNews;

    /** When the present run of missing schemas began, and when the registry last missed one. */
    private long firstMissNanos;

    private @Nullable Long lastMissNanos;

    SchemaFetches(Services services, Runnable onNews) {
        this.services = services;
        this.onNews = onNews;
    }

    /** Has the schema fetched, and does not wait. Gives the reason if a record that names it is to be refused. */
    Optional<String> request(Unfetched schema, Instant sentAt) {
        if (underWay.add(schema.id())) {
            services.threads().execute(() -> {
                if (!fetch(schema, sentAt)) {
                    services.threads().rest(Intake.REGISTRY_RETRY);
                }
                givenUp.remove(schema.id());
                underWay.remove(schema.id());
                onNews.run();
            });
        }
        return Optional.ofNullable(givenUp.get(schema.id()));
    }

    private boolean fetch(Unfetched schema, Instant sentAt) {
        try {
            schema.source().fetch(schema.id());
            waitEndNanos.remove(schema.id());
            return true;
        } catch (RegistryUnavailableException e) {
            services.outages().report(OutageLog.Kind.REGISTRY_READ, OutageLog.cause(e));
        } catch (MissingSchemaException e) {
            if (isWaitOver(schema, sentAt)) {
                givenUp.put(schema.id(), OutageLog.cause(e));
                onNews.run();
            } else {
                services.outages()
                        .report(
                                OutageLog.Kind.REGISTRY_READ,
                                "A batch is held back for up to %s (NOWAIT_REGISTRY_MISSING_ID_WAIT_SECONDS): %s"
                                        .formatted(
                                                Phrases.count(
                                                        schema.missingIdWait().toSeconds(), "second"),
                                                OutageLog.cause(e)));
            }
        }
        return false;
    }

    /** A wait counts from when the record was sent, but from no earlier than the first miss of this run. */
    private synchronized boolean isWaitOver(Unfetched schema, Instant sentAt) {
        long now = services.clock().nanos();
        long wait = schema.missingIdWait().toNanos();
        if (lastMissNanos == null || now - lastMissNanos > wait) {
            firstMissNanos = now;
        }
        lastMissNanos = now;
        Duration age = Duration.between(sentAt, services.clock().now());
        Duration waited = age.isNegative()
                ? Duration.ZERO
                : Collections.min(List.of(age, Duration.ofNanos(now - firstMissNanos)));
        return now - waitEndNanos.computeIfAbsent(schema.id(), first -> now + wait - waited.toNanos()) >= 0;
    }
}
