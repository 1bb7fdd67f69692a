package dev.nowait.worker;

import dev.nowait.kafka.Settings;
import dev.nowait.line.event.Refusal;
import dev.nowait.whatif.RealReplans;
import dev.nowait.worker.runtime.Clients;
import dev.nowait.worker.runtime.Halt;
import dev.nowait.worker.runtime.WorkerClock;
import dev.nowait.worker.runtime.WorkerLog;
import dev.nowait.worker.runtime.WorkerThreads;
import io.micrometer.core.instrument.MeterRegistry;
import io.opentelemetry.api.OpenTelemetry;
import io.quarkus.runtime.Quarkus;
import io.quarkus.vertx.http.HttpServerStart;
import io.smallrye.common.annotation.Identifier;
import jakarta.enterprise.event.ObservesAsync;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.eclipse.microprofile.config.Config;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.HealthCheckResponseBuilder;
import org.eclipse.microprofile.health.Liveness;
import org.eclipse.microprofile.health.Readiness;
import org.jboss.logging.Logger;

/** Puts the worker into Quarkus. */
@Singleton
final class WorkerBeans {
    private static final Logger LOG = WorkerLog.of(Worker.class);
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final Settings settings = Settings.load();

    @Produces
    @Singleton
    Settings settings() {
        return settings;
    }

    @Produces
    @Singleton
    WorkerThreads threads() {
        return new WorkerThreads(WorkerBeans::exit);
    }

    @Produces
    @Singleton
    RealReplans replans() {
        return new RealReplans();
    }

    @Produces
    @Singleton
    Worker worker(
            WorkerThreads threads, RealReplans replans, MeterRegistry meters, OpenTelemetry telemetry, Config config) {
        // A disabled SDK exports nothing, but would still put trace ids into the schedules' headers.
        boolean tracing = !config.getValue("quarkus.otel.sdk.disabled", Boolean.class);
        return new Worker(
                new Clients(settings),
                replans::replan,
                PATIENCE,
                WorkerClock.SYSTEM,
                threads,
                meters,
                tracing ? telemetry : OpenTelemetry.noop());
    }

    /** In place of Quarkus's own reading of {@code kafka.*}, so that every client gets the same values. */
    @Produces
    @Singleton
    @Identifier("default-kafka-broker")
    Map<String, Object> channelAttributes() {
        return Map.of("topic", settings.batchesTopic(), "group.id", settings.groupId());
    }

    @Produces
    @Singleton
    @Liveness
    HealthCheck liveness(Worker worker) {
        return () -> response("worker-alive", worker.health().whyNotAlive()).build();
    }

    @Produces
    @Singleton
    @Readiness
    HealthCheck readiness(Worker worker) {
        return () -> {
            HealthCheckResponseBuilder response =
                    response("worker-ready", worker.health().whyNotReady());
            worker.health().registryOutage().ifPresent(outage -> response.withData("registry", outage));
            return response.build();
        };
    }

    void announce(@ObservesAsync HttpServerStart server) {
        LOG.infof(
                "Listening on http://%s:%d/",
                server.options().getHost(), server.options().getPort());
    }

    private static HealthCheckResponseBuilder response(String name, Optional<String> whyNot) {
        HealthCheckResponseBuilder response = HealthCheckResponse.named(name).status(whyNot.isEmpty());
        whyNot.ifPresent(reason -> response.withData("reason", reason));
        return response;
    }

    private static void exit(Throwable failure) {
        try {
            if (failure instanceof Halt || failure instanceof Refusal) {
                LOG.error(failure.getMessage());
            } else {
                LOG.error("The worker cannot go on", failure);
            }
        } finally {
            Quarkus.asyncExit(failure instanceof Refusal ? 2 : 1);
        }
    }
}
