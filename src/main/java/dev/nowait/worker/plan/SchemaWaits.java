package dev.nowait.worker.plan;

import dev.nowait.kafka.Settings;
import dev.nowait.wire.registry.RegistryUnavailableException;
import dev.nowait.worker.runtime.OutageLog;
import dev.nowait.worker.runtime.Services;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The lanes whose schedule cannot be written until the registry has its schema. They hold no cores meanwhile, since
 * lines that need another version may be able to go on. Thread-safe.
 */
public final class SchemaWaits implements Runnable {
    private final Services services;
    private final SolveScheduler scheduler;
    private final Map<Integer, List<LaneRunner.Task>> byVersion = new HashMap<>();

    public SchemaWaits(Services services, SolveScheduler scheduler) {
        this.services = services;
        this.scheduler = scheduler;
    }

    synchronized void add(LaneRunner.Task task, FoldProcessor.Postponed why) {
        byVersion
                .computeIfAbsent(why.scheduleVersion, first -> new ArrayList<>())
                .add(task);
        services.outages().report(OutageLog.Kind.REGISTRY_WRITE, OutageLog.cause(why));
    }

    @Override
    public void run() {
        Settings settings = services.settings();
        while (services.threads().rest(Intake.REGISTRY_RETRY)) {
            for (int version : awaitedVersions()) {
                try {
                    settings.codec().prepareSchedules(settings.schedulesTopic(), version);
                    scheduler.request(take(version));
                } catch (RegistryUnavailableException e) {
                    services.outages().report(OutageLog.Kind.REGISTRY_WRITE, OutageLog.cause(e));
                }
            }
        }
    }

    private synchronized List<Integer> awaitedVersions() {
        byVersion.values().forEach(tasks -> tasks.removeIf(task -> !task.lease().isHeld()));
        byVersion.values().removeIf(List::isEmpty);
        if (byVersion.isEmpty()) {
            services.outages().clear(OutageLog.Kind.REGISTRY_WRITE);
        }
        return List.copyOf(byVersion.keySet());
    }

    private synchronized List<LaneRunner.Task> take(int version) {
        return Objects.requireNonNull(byVersion.remove(version));
    }
}
