package dev.nowait.worker.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.nowait.search.Footprint;
import dev.nowait.worker.runtime.WorkerClock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class SolveSchedulerTest {
    private static final long HEAP = 1_600;
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    private final List<Search> searches = new ArrayList<>();
    private final List<Runnable> started = new ArrayList<>();

    @AfterEach
    void endAll() {
        searches.forEach(search -> search.over = true);
    }

    @Test
    void aLoneJobGetsAllCoresAndSeveralShareThem() {
        SolveScheduler scheduler = new SolveScheduler(4, HEAP, PATIENCE, WorkerClock.SYSTEM, started::add);
        List<Search> three = List.of(finished(1), finished(1), finished(1));
        Search lone = finished(1);

        scheduler.request(three);
        runStarted();
        scheduler.request(List.of(lone));
        runStarted();

        assertThat(three).extracting(search -> search.threads).containsExactly(1, 1, 2);
        assertThat(lone.threads).isEqualTo(4);
    }

    @Test
    void neverStartsMoreJobsThanThereAreCores() {
        SolveScheduler scheduler = new SolveScheduler(2, HEAP, PATIENCE, WorkerClock.SYSTEM, started::add);

        scheduler.request(List.of(finished(1), finished(1), finished(1)));

        assertThat(started).hasSize(2);
        runStarted();
        assertThat(started).hasSize(1);
    }

    @Test
    void largeJobsWaitForTheHeapInTurn() {
        SolveScheduler scheduler = new SolveScheduler(4, HEAP, PATIENCE, WorkerClock.SYSTEM, started::add);
        List<Search> jobs = List.of(finished(HEAP / 6), finished(10 * HEAP), finished(1));

        scheduler.request(jobs);
        runStarted();
        assertThat(jobs).extracting(search -> search.threads > 0).containsExactly(true, false, false);
        runStarted();
        assertThat(jobs).extracting(search -> search.threads > 0).containsExactly(true, true, false);
        runStarted();
        assertThat(jobs).allMatch(search -> search.threads > 0);
    }

    @Test
    void theCoresGoToTheJobsThatCanStart() {
        SolveScheduler scheduler = new SolveScheduler(8, HEAP, PATIENCE, WorkerClock.SYSTEM, started::add);
        List<Search> jobs = Stream.generate(() -> finished(HEAP / 7)).limit(8).toList();

        scheduler.request(jobs);
        runStarted();

        assertThat(jobs).extracting(search -> search.threads).containsExactly(4, 4, 0, 0, 0, 0, 0, 0);
    }

    @Test
    void inAHeapOf512MbEightLinesOf100OrdersAreSolvedAtOnce() {
        SolveScheduler scheduler = new SolveScheduler(8, 300_000_000, PATIENCE, WorkerClock.SYSTEM, started::add);
        long demand = Footprint.bytes(100, 1_000, Duration.ofSeconds(1), null);

        scheduler.request(Stream.generate(() -> finished(demand)).limit(9).toList());

        assertThat(started).hasSize(8);
    }

    @Test
    void aProofBorrowsOnlyHeapThatIsToSpareAndGivesItBack() {
        SolveScheduler scheduler = new SolveScheduler(1, 1_200, PATIENCE, WorkerClock.SYSTEM, started::add);
        List<Boolean> granted = new ArrayList<>();
        SolveScheduler.Task proof = new SolveScheduler.Task() {
            @Override
            public SolveScheduler.Demand demand() {
                return new SolveScheduler.Demand(100, false);
            }

            @Override
            public void run(SolveScheduler.Share share) {
                Stream.of(150, 200, 201).forEach(bytes -> granted.add(share.borrow(bytes)));
            }
        };

        scheduler.request(List.of(proof, proof));
        runStarted();
        runStarted();

        assertThat(granted).containsExactly(true, true, false, true, true, false);
    }

    @Test
    void lengthyJobsThatWaitForTheHeapHoldBackNoBriefOne() {
        SolveScheduler scheduler = new SolveScheduler(4, HEAP, PATIENCE, WorkerClock.SYSTEM, started::add);
        List<Search> jobs = List.of(new Search(HEAP, true), new Search(HEAP, true), finished(HEAP));
        endAll();

        scheduler.request(jobs);
        runStarted();

        assertThat(jobs).extracting(search -> search.threads > 0).containsExactly(true, false, true);
    }

    @Test
    void aLengthyJobStandsStillWhileAnotherHasItsCoreAndThenGoesOn() throws InterruptedException {
        SolveScheduler scheduler =
                new SolveScheduler(1, HEAP, PATIENCE, WorkerClock.SYSTEM, job -> new Thread(job).start());
        Search lengthy = new Search(1, true);
        Search brief = new Search(1, false);

        scheduler.request(List.of(lengthy, brief));
        until(() -> brief.steps.get() > 0);
        long steps = lengthy.steps.get();
        Thread.sleep(100);
        assertThat(lengthy.steps).hasValue(steps);

        brief.over = true;
        until(() -> lengthy.steps.get() > steps);
    }

    @Test
    void aSuspendedJobEndsWithItsBoxAndGivesBackNothingTwice() {
        SolveScheduler scheduler =
                new SolveScheduler(1, HEAP, PATIENCE, WorkerClock.SYSTEM, job -> new Thread(job).start());
        Search lengthy = new Search(1, true);
        Search brief = new Search(1, false);
        Search last = new Search(1, false);
        scheduler.request(List.of(lengthy, brief));
        until(() -> brief.steps.get() > 0);

        lengthy.over = true;
        until(() -> lengthy.ended);
        brief.over = true;
        until(() -> brief.ended);
        scheduler.request(List.of(last));

        until(() -> last.steps.get() > 0);
        assertThat(last.threads).isOne();
    }

    private static void until(Callable<Boolean> condition) {
        await().atMost(PATIENCE).pollInterval(Duration.ofMillis(10)).until(condition);
    }

    private void runStarted() {
        List<Runnable> jobs = List.copyOf(started);
        started.clear();
        jobs.forEach(Runnable::run);
    }

    private Search finished(long heap) {
        Search search = new Search(heap, false);
        search.over = true;
        return search;
    }

    private final class Search implements SolveScheduler.Task {
        private final SolveScheduler.Demand demand;
        private final AtomicLong steps = new AtomicLong();
        private volatile int threads;
        private volatile boolean over;
        private volatile boolean ended;

        Search(long heap, boolean lengthy) {
            demand = new SolveScheduler.Demand(heap, lengthy);
            searches.add(this);
        }

        @Override
        public SolveScheduler.Demand demand() {
            return demand;
        }

        @Override
        public void run(SolveScheduler.Share share) {
            threads = share.threads();
            while (!share.giveWay(() -> over)) {
                steps.incrementAndGet();
                LockSupport.parkNanos(2_000_000);
            }
            ended = true;
        }
    }
}
