package dev.nowait.worker.runtime;

import dev.nowait.line.event.Text;
import java.nio.file.FileSystemException;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.jboss.logging.Logger;

/** What the worker is waiting out. Each is logged once when it begins and once when it ends. Thread-safe. */
public final class OutageLog {
    private static final Logger LOG = WorkerLog.of(OutageLog.class);

    public enum Kind {
        KAFKA("Kafka can be used again"),
        RESTORE("Lines can be restored again"),
        COMMIT("Transactions are committed again"),
        REGISTRY_READ("The schema registry serves the batches' schemas again"),
        REGISTRY_WRITE("The schema registry serves the schedules' schema again");

        private final String recovery;

        Kind(String recovery) {
            this.recovery = recovery;
        }
    }

    private record Outage(String message, long sinceNanos) {}

    private final Map<Kind, Outage> current = new EnumMap<>(Kind.class);
    private final WorkerClock clock;

    public OutageLog(WorkerClock clock) {
        this.clock = clock;
    }

    public synchronized void report(Kind kind, String message) {
        if (kind == Kind.KAFKA) {
            // The other two are only its symptoms.
            current.remove(Kind.RESTORE);
            current.remove(Kind.COMMIT);
        } else if (current.containsKey(Kind.KAFKA) && (kind == Kind.RESTORE || kind == Kind.COMMIT)) {
            return;
        }
        Outage before = current.get(kind);
        current.put(kind, new Outage(message, before == null ? clock.nanos() : before.sinceNanos()));
        // The registry's message varies with the schema asked for; Kafka's, only when the cause has changed.
        if (before == null || (kind == Kind.KAFKA && !before.message().equals(message))) {
            LOG.warnf("%s Waiting and trying again.", message.endsWith(".") ? message : message + ".");
        }
    }

    public synchronized void clear(Kind kind) {
        if (current.remove(kind) != null) {
            LOG.info(kind.recovery);
        }
    }

    /** The message of the first of these outages that has lasted so long. */
    public synchronized Optional<String> lasting(Duration time, Kind... kinds) {
        for (Kind kind : kinds) {
            Outage outage = current.get(kind);
            if (outage != null && clock.nanos() - outage.sinceNanos() >= time.toNanos()) {
                return Optional.of(outage.message());
            }
        }
        return Optional.empty();
    }

    /** The innermost message, which is the one that names the cause, on one line. */
    public static String cause(Throwable failure) {
        Throwable root = failure;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        // A file error's message is only the path; its type says what is wrong.
        boolean needsType = root.getMessage() == null || root instanceof FileSystemException;
        String message = needsType ? root.toString() : String.valueOf(root.getMessage());
        // A failed login's message holds a stack trace.
        return Text.printable(message.split("\\R\\tat ", 2)[0], 500);
    }
}
