package dev.nowait.worker.plan;

import dev.nowait.search.run.Observer;
import dev.nowait.worker.lease.Fold;
import dev.nowait.worker.lease.Lane;
import dev.nowait.worker.lease.Lease;
import dev.nowait.worker.runtime.WorkerClock;
import java.time.Duration;
import java.util.function.BooleanSupplier;

/** Ties one search to its share of the worker: it gives way to other lines, and ends early if its plan is not wanted. */
final class SharedSolve implements Observer {
    /** What a solve gets even when it is pressed. */
    private static final Duration LEAST_SEARCH = Duration.ofMillis(100);

    private final SolveScheduler.Share share;
    private final WorkerClock clock;
    private final Lease lease;
    private final Lane lane;
    private final Fold fold;
    private final long started;
    private final BooleanSupplier isOver = this::isOver;

    /** After the start. A suspended search cannot look at its own clock, and is woken by then. */
    private volatile long endNanos = Long.MAX_VALUE;

    private volatile boolean stopped;

    SharedSolve(SolveScheduler.Share share, WorkerClock clock, Lease lease, Lane lane, Fold fold) {
        this.share = share;
        this.clock = clock;
        this.lease = lease;
        this.lane = lane;
        this.fold = fold;
        started = clock.nanos();
    }

    @Override
    public void endsIn(Duration time) {
        endNanos = clock.nanos() - started + time.toNanos();
    }

    @Override
    public boolean allowsProofBytes(long bytes) {
        return share.borrow(bytes);
    }

    @Override
    public boolean wantsStop() {
        return share.giveWay(isOver);
    }

    /** Once true, it stays so, since a solve that is told to stop may have given up its cores. */
    private boolean isOver() {
        long elapsed = clock.nanos() - started;
        if (!lease.isHeld()
                || elapsed > endNanos
                || (elapsed > LEAST_SEARCH.toNanos() && lease.isPressed(lane, fold))) {
            stopped = true;
        }
        return stopped;
    }
}
