package dev.nowait.worker.plan;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nowait.kafka.Settings;
import dev.nowait.line.Draft;
import dev.nowait.line.Revision;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Refusal;
import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Text;
import dev.nowait.line.state.LineState;
import dev.nowait.search.SearchOptions;
import dev.nowait.wire.CloudEventHeaders;
import dev.nowait.wire.ScheduleSupplement;
import dev.nowait.wire.Versions;
import dev.nowait.wire.registry.RegistryUnavailableException;
import dev.nowait.worker.lease.Entry;
import dev.nowait.worker.lease.Fold;
import dev.nowait.worker.lease.Lane;
import dev.nowait.worker.lease.Lease;
import dev.nowait.worker.lease.StoredLine;
import dev.nowait.worker.monitor.Metrics;
import dev.nowait.worker.monitor.Tracing;
import dev.nowait.worker.publish.FoldResult;
import dev.nowait.worker.publish.RecordCopies;
import dev.nowait.worker.publish.SentTime;
import dev.nowait.worker.runtime.OutageLog;
import dev.nowait.worker.runtime.Services;
import dev.nowait.worker.runtime.WorkerLog;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Works out what a fold's records come to. It changes nothing in memory and sends nothing. */
final class FoldProcessor {
    private static final Logger LOG = WorkerLog.of(FoldProcessor.class);

    /** The lease is gone, so nobody wants the result. */
    static final class Abandoned extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    /** The registry cannot name a schema of this version yet. The fold is planned again once it can. */
    static final class Postponed extends RuntimeException {
        private static final long serialVersionUID = 1L;

        final int scheduleVersion;

        Postponed(int scheduleVersion, RegistryUnavailableException cause) {
            super(cause);
            this.scheduleVersion = scheduleVersion;
        }
    }

    private final Services services;
    private final Metrics metrics;
    private final Tracing tracing;
    private final Settings settings;
    private final DraftPlanner planner;
    private final Lease lease;
    private final Lane lane;
    private final SolveScheduler.Share share;
    private final List<Entry> applied = new ArrayList<>();
    private final BatchTimes times;
    private @Nullable Draft draft;

    FoldProcessor(
            Services services,
            Metrics metrics,
            Tracing tracing,
            DraftPlanner planner,
            Lease lease,
            Lane lane,
            SolveScheduler.Share share) {
        this.services = services;
        this.metrics = metrics;
        this.tracing = tracing;
        this.settings = services.settings();
        this.planner = planner;
        this.lease = lease;
        this.lane = lane;
        this.share = share;
        this.times = new BatchTimes(services.clock().now());
    }

    void fill(FoldResult result) {
        for (Entry entry : result.fold().entries()) {
            share.showLife();
            switch (entry.fate()) {
                case Entry.Apply _ -> apply(entry, result);
                case Entry.Refuse refusal -> result.refuse(settings.rejectedTopic(), entry.record(), refusal);
                case Entry.Forward(int home) -> result.forward(entry.record(), home);
                case Entry.Skip() -> result.count(Metrics.Result.NULL);
            }
        }
        if (draft != null && !applied.isEmpty()) {
            times.reconcile(draft);
            plan(draft, result);
        }
    }

    private void apply(Entry entry, FoldResult result) {
        ConsumerRecord<byte[], byte[]> record = entry.record();
        try {
            Batch batch = decode(record);
            if (draft == null) {
                StoredLine before = result.fold().before();
                draft = new Draft(before == null ? LineState.empty(batch.lineId()) : before.decode());
            }
            boolean isNew = draft.apply(batch, services.clock().now());
            result.count(isNew ? Metrics.Result.PLANNED : Metrics.Result.REPEAT);
            if (isNew) {
                applied.add(entry);
                times.note(batch, SentTime.of(record));
            }
        } catch (Refusal e) {
            result.refuse(settings.rejectedTopic(), record, new Entry.Refuse(String.valueOf(e.getMessage()), false));
        }
    }

    private void plan(Draft draft, FoldResult result) {
        Tracing.Trace trace = tracing.begin(applied.stream().map(Entry::record).toList());
        result.trace(trace);
        long started = services.clock().nanos();
        Revision revision = replan(draft, options(result.fold()));
        if (!lease.isHeld()) {
            throw new Abandoned();
        }
        report(revision);
        Schedule schedule = revision.schedule();
        metrics.solved(services.clock().since(started), schedule);

        var record = new ProducerRecord<>(
                settings.schedulesTopic(), schedule.lineId().getBytes(UTF_8), encode(schedule));
        CloudEventHeaders.of(schedule, settings.codec().contentType())
                .forEach((name, text) -> RecordCopies.add(record.headers(), name, text));
        ScheduleSupplement.write(schedule, record.headers());
        trace.continueIn(record.headers(), schedule);
        StoredLine after =
                StoredLine.of(revision.state().publishedAt(services.clock().now()));
        result.plan(after, after.toRecord(settings.stateTopic(), schedule.lineId(), services.homes()), record);
    }

    /** A fault in the search is none of the batches', so they still get a plan. */
    private Revision replan(Draft draft, SearchOptions options) {
        try {
            return planner.replan(draft, options);
        } catch (RuntimeException | StackOverflowError | AssertionError e) {
            draft.warn("The search failed, so this is the previous plan with the new orders last."
                    + " The worker's log has the cause.");
            Revision unsearched = draft.replanWithoutSearch(options);
            LOG.errorf(
                    e,
                    "The search failed for line %s, which keeps its previous plan with the new orders last",
                    Text.printable(unsearched.schedule().lineId(), 200));
            metrics.searchFailed();
            return unsearched;
        }
    }

    /** The schedule's warnings tell the planner; this tells whoever runs the worker. */
    private void report(Revision revision) {
        String line = Text.printable(revision.schedule().lineId(), 200);
        if (revision.searchRejected()) {
            LOG.errorf("The search's plan for line %s failed its check. The schedule's warnings name the fault", line);
            metrics.checkFailed();
        }
        if (revision.replayFailure() != null) {
            LOG.errorf(
                    revision.replayFailure(),
                    "Line %s could not be replayed, and keeps its started work as published",
                    line);
            metrics.replayFailed();
        }
    }

    private byte[] encode(Schedule schedule) {
        try {
            return settings.codec().encodeSchedule(settings.schedulesTopic(), schedule);
        } catch (RegistryUnavailableException e) {
            throw new Postponed(Versions.neededFor(schedule), e);
        }
    }

    private SearchOptions options(Fold fold) {
        Long generations = settings.generations();
        SearchOptions options = SearchOptions.defaults()
                .withThreads(share.threads())
                .withObserver(new SharedSolve(share, services.clock(), lease, lane, fold));
        return generations == null
                ? options.withTimeLimit(Fold.longestBox(applied, settings))
                : options.withGenerations(generations);
    }

    /** An outage of the registry says nothing about the data, so it is waited out. */
    private Batch decode(ConsumerRecord<byte[], byte[]> record) {
        while (true) {
            try {
                return settings.codec().decodeBatch(record.value(), record.headers());
            } catch (RegistryUnavailableException e) {
                services.outages().report(OutageLog.Kind.REGISTRY_READ, OutageLog.cause(e));
                share.showLife();
                if (!services.threads().rest(Intake.REGISTRY_RETRY) || !lease.isHeld()) {
                    throw new Abandoned();
                }
            }
        }
    }
}
