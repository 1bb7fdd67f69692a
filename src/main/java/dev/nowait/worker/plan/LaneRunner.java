package dev.nowait.worker.plan;

import dev.nowait.line.event.Refusal;
import dev.nowait.line.event.Text;
import dev.nowait.worker.lease.Entry;
import dev.nowait.worker.lease.Fold;
import dev.nowait.worker.lease.Lane;
import dev.nowait.worker.lease.Lease;
import dev.nowait.worker.lease.StoredLine;
import dev.nowait.worker.monitor.Metrics;
import dev.nowait.worker.monitor.Tracing;
import dev.nowait.worker.publish.FoldResult;
import dev.nowait.worker.publish.Publisher;
import dev.nowait.worker.runtime.Services;
import dev.nowait.worker.runtime.WorkerLog;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Takes lanes from waiting records to committed transactions: queue for cores, plan, publish, and come again. */
public final class LaneRunner {
    private static final Logger LOG = WorkerLog.of(LaneRunner.class);

    private final Services services;
    private final Metrics metrics;
    private final Tracing tracing;
    private final SolveScheduler scheduler;
    private final DraftPlanner planner;
    private final Publisher publisher;
    private final SchemaWaits schemaWaits;

    public LaneRunner(
            Services services,
            Metrics metrics,
            Tracing tracing,
            SolveScheduler scheduler,
            DraftPlanner planner,
            Publisher publisher,
            SchemaWaits schemaWaits) {
        this.services = services;
        this.metrics = metrics;
        this.tracing = tracing;
        this.scheduler = scheduler;
        this.planner = planner;
        this.publisher = publisher;
        this.schemaWaits = schemaWaits;
    }

    Task taskFor(Lease lease, Lane lane) {
        return new Task(lease, lane);
    }

    void request(List<Task> due) {
        scheduler.request(due);
    }

    /** Works through one lane, a fold at a time, until the lane is empty. */
    final class Task implements SolveScheduler.Task, FoldResult.Origin {
        private final Lease lease;
        private final Lane lane;
        private @Nullable Fold fold;

        private Task(Lease lease, Lane lane) {
            this.lease = lease;
            this.lane = lane;
        }

        /** Fixes the fold only now, so that it takes in all that has arrived while the task waited. */
        @Override
        public SolveScheduler.Demand demand() {
            fold = lease.nextFold(lane);
            Duration box = Fold.longestBox(fold.entries(), services.settings());
            return new SolveScheduler.Demand(
                    fold.heapNeeded(box, services.settings().generations()), box.compareTo(SolveScheduler.SLICE) > 0);
        }

        @Override
        public void run(SolveScheduler.Share share) {
            if (!lease.isHeld()) {
                return;
            }
            Fold fold = Objects.requireNonNull(this.fold);
            FoldResult result = new FoldResult(this, fold);
            try {
                new FoldProcessor(services, metrics, tracing, planner, lease, lane, share).fill(result);
            } catch (FoldProcessor.Abandoned _) {
                result.discard();
                return;
            } catch (FoldProcessor.Postponed e) {
                result.discard();
                schemaWaits.add(this, e);
                return;
            } catch (RuntimeException | StackOverflowError | AssertionError e) {
                result.discard();
                String reason = e instanceof Refusal ? String.valueOf(e.getMessage()) : "planning failed: " + e;
                if (fold.entries().size() == 1 && !(e instanceof Refusal)) {
                    LOG.errorf(e, "Planning %s failed", this);
                }
                retry(fold, new Entry.Refuse(reason, false));
                return;
            }
            publisher.submit(result, share::showLife);
        }

        @Override
        public Lease lease() {
            return lease;
        }

        @Override
        public void committed(Fold fold, @Nullable StoredLine after) {
            if (lease.settle(lane, fold, after)) {
                request(List.of(this));
            }
        }

        @Override
        public void retry(Fold fold, Entry.Refuse refusal) {
            lease.narrow(lane, fold, refusal);
            request(List.of(this));
        }

        @Override
        public String toString() {
            String lineId = lane.lineId();
            return lineId == null ? lease.partition().toString() : "line " + Text.printable(lineId, 200);
        }
    }
}
