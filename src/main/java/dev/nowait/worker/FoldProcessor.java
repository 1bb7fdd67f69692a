package dev.nowait.worker;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nowait.kafka.Settings;
import dev.nowait.line.Draft;
import dev.nowait.line.Revision;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Refusal;
import dev.nowait.line.event.Schedule;
import dev.nowait.line.state.LineState;
import dev.nowait.search.SearchOptions;
import dev.nowait.search.run.Observer;
import dev.nowait.wire.CloudEventHeaders;
import dev.nowait.wire.ScheduleSupplement;
import dev.nowait.wire.registry.RegistryUnavailableException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** Works out what a fold's records come to. It changes nothing in memory and sends nothing. */
final class FoldProcessor {
    /** What a solve gets even when it is pressed. */
    private static final Duration LEAST_SEARCH = Duration.ofMillis(100);

    /** The lease is gone, so nobody wants the result. */
    static final class Abandoned extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    private final Services services;
    private final Settings settings;
    private final DraftPlanner planner;
    private final Lease lease;
    private final Lane lane;
    private final SolveScheduler.Share share;
    private final List<Entry> applied = new ArrayList<>();
    private @Nullable Draft draft;
    private volatile boolean stopped;

    FoldProcessor(Services services, DraftPlanner planner, Lease lease, Lane lane, SolveScheduler.Share share) {
        this.services = services;
        this.settings = services.settings();
        this.planner = planner;
        this.lease = lease;
        this.lane = lane;
        this.share = share;
    }

    void fill(FoldResult result) {
        for (Entry entry : result.fold().entries()) {
            share.showLife();
            if (entry.fate() instanceof Entry.Apply) {
                apply(entry, result);
            } else if (entry.fate() instanceof Entry.Refuse refusal) {
                result.refuse(settings.rejectedTopic(), entry.record(), refusal);
            } else if (entry.fate() instanceof Entry.Forward forward) {
                result.forward(entry.record(), forward.home());
            } else {
                result.count(Metrics.Result.NULL);
            }
        }
        if (draft != null && !applied.isEmpty()) {
            plan(draft, result);
        }
    }

    private void apply(Entry entry, FoldResult result) {
        ConsumerRecord<byte[], byte[]> record = entry.record();
        try {
            Batch batch = patiently(
                    OutageLog.Kind.REGISTRY_READ, () -> settings.codec().decodeBatch(record.value()));
            if (draft == null) {
                StoredLine before = result.fold().before();
                draft = new Draft(before == null ? LineState.empty(batch.lineId()) : before.decode());
            }
            boolean isNew = draft.apply(batch, services.clock().now());
            result.count(isNew ? Metrics.Result.PLANNED : Metrics.Result.REPEAT);
            if (isNew) {
                applied.add(entry);
            }
        } catch (Refusal e) {
            result.refuse(settings.rejectedTopic(), record, new Entry.Refuse(String.valueOf(e.getMessage()), false));
        }
    }

    private void plan(Draft draft, FoldResult result) {
        Tracing.Trace trace =
                services.tracing().begin(applied.stream().map(Entry::record).toList());
        result.trace(trace);
        long started = services.clock().nanos();
        Revision revision = planner.replan(draft, options(result.fold(), started));
        if (!lease.isHeld()) {
            throw new Abandoned();
        }
        Schedule schedule = revision.schedule();
        services.metrics().solved(services.clock().since(started), schedule);

        String topic = settings.schedulesTopic();
        byte[] value =
                patiently(OutageLog.Kind.REGISTRY_WRITE, () -> settings.codec().encodeSchedule(topic, schedule));
        var record = new ProducerRecord<>(topic, schedule.lineId().getBytes(UTF_8), value);
        CloudEventHeaders.of(schedule, settings.codec().contentType())
                .forEach((name, text) -> RecordCopies.add(record.headers(), name, text));
        ScheduleSupplement.write(schedule, record.headers());
        trace.continueIn(record.headers(), schedule);
        StoredLine after = StoredLine.of(revision.state());
        result.plan(after, after.toRecord(settings.stateTopic(), schedule.lineId(), services.homes()), record);
    }

    private SearchOptions options(Fold fold, long started) {
        Long generations = settings.generations();
        Duration box = Fold.longestBox(applied, settings);
        BooleanSupplier isOver = () -> {
            long elapsed = services.clock().nanos() - started;
            if (!lease.isHeld()
                    || (generations == null && elapsed > box.toNanos())
                    || (elapsed > LEAST_SEARCH.toNanos() && lease.isPressed(lane, fold))) {
                stopped = true; // for good, since a solve that is told to stop may have given up its cores
            }
            return stopped;
        };
        SearchOptions options = SearchOptions.defaults()
                .withThreads(share.threads())
                .withObserver(new Observer() {
                    @Override
                    public boolean wantsStop() {
                        return share.giveWay(isOver);
                    }
                });
        return generations == null ? options.withTimeLimit(box) : options.withGenerations(generations);
    }

    /** An outage of the registry says nothing about the data, so it is waited out. */
    private <T> T patiently(OutageLog.Kind kind, Supplier<T> work) {
        while (true) {
            try {
                T result = work.get();
                if (kind == OutageLog.Kind.REGISTRY_WRITE) {
                    services.outages().clear(kind);
                }
                return result;
            } catch (RegistryUnavailableException e) {
                services.outages().report(kind, OutageLog.cause(e));
                share.showLife();
                if (!services.threads().rest(Intake.REGISTRY_RETRY) || !lease.isHeld()) {
                    throw new Abandoned();
                }
            }
        }
    }
}
