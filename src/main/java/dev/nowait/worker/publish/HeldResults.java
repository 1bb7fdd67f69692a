package dev.nowait.worker.publish;

import dev.nowait.kafka.Settings;
import dev.nowait.worker.lease.Leases;
import dev.nowait.worker.runtime.OutageLog;
import dev.nowait.worker.runtime.Services;
import dev.nowait.worker.runtime.WorkerLog;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * The results that fail although Kafka works, as dead letters do without the right to write them. They are tried again
 * one at a time, so that they fail no other line's transaction. For one thread.
 */
final class HeldResults {
    private static final Logger LOG = WorkerLog.of(HeldResults.class);

    /** As much as the worker's backlog, which holds the same bytes if these are dead letters. */
    private static final long BYTES = 2 * Leases.BACKLOG_BYTES;

    private static final Duration SHORTEST_PAUSE = Duration.ofSeconds(1);
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(30);

    private final Services services;
    private final Deque<FoldResult> results = new ArrayDeque<>();

    /** The topics for dead letters and strays, if a held result writes to them. */
    private final Set<String> suspectTopics = new HashSet<>();

    private @Nullable String loggedCause;
    private long nextTryNanos;

    HeldResults(Services services) {
        this.services = services;
    }

    /** Holds a result that has failed by itself. Trying again takes at most a third of the publisher's time. */
    void hold(FoldResult result, RuntimeException failure, Duration took) {
        results.add(result);
        suspectTopics.addAll(sideTopics(result));
        Duration pause =
                Collections.max(List.of(SHORTEST_PAUSE, Collections.min(List.of(took.multipliedBy(2), LONGEST_PAUSE))));
        nextTryNanos = services.clock().nanos() + pause.toNanos();
        if (loggedCause == null) {
            loggedCause = OutageLog.cause(failure);
            LOG.warnf(
                    "Cannot write what became of %s to %s: %s. Such records wait and are tried again; the other lines go on.",
                    SentPosition.of(result.fold().entries().getFirst().record()),
                    String.join(", ", topics(result)),
                    loggedCause.replaceFirst("\\.$", ""));
        }
    }

    /** Holds, untried, the results that would probably fail in the same way. Returns the others. */
    List<FoldResult> holdSuspects(List<FoldResult> fresh) {
        List<FoldResult> others = new ArrayList<>();
        for (FoldResult result : fresh) {
            boolean suspect = !suspectTopics.isEmpty() && !Collections.disjoint(suspectTopics, sideTopics(result));
            (suspect ? results : others).add(result);
        }
        return others;
    }

    /** The next to be tried, if it is time. Unless it is held again, the one after it is due at once. */
    Optional<FoldResult> takeDue() {
        results.removeIf(result -> {
            boolean revoked = !result.lease().isHeld();
            if (revoked) {
                result.discard();
            }
            return revoked;
        });
        if (results.isEmpty() && loggedCause != null) {
            LOG.info("No records wait for another try at a commit any more");
            loggedCause = null;
            suspectTopics.clear();
        }
        return results.isEmpty() || services.clock().nanos() - nextTryNanos < 0
                ? Optional.empty()
                : Optional.of(results.remove());
    }

    boolean isFull() {
        return results.stream().mapToLong(FoldResult::bytes).sum() > BYTES;
    }

    /** Whether a result is held that has only a state and a schedule, as every line's has. */
    boolean holdsPlainPlan() {
        return results.stream().anyMatch(this::isPlainPlan);
    }

    boolean isPlainPlan(FoldResult result) {
        return sideTopics(result).isEmpty();
    }

    private static List<String> topics(FoldResult result) {
        return result.records().stream().map(ProducerRecord::topic).distinct().toList();
    }

    private Set<String> sideTopics(FoldResult result) {
        Settings settings = services.settings();
        return topics(result).stream()
                .filter(topic -> !topic.equals(settings.schedulesTopic()) && !topic.equals(settings.stateTopic()))
                .collect(Collectors.toSet());
    }
}
