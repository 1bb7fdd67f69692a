package dev.nowait.worker;

import static dev.nowait.harness.Batches.add;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.harness.Plant;
import dev.nowait.line.Draft;
import dev.nowait.line.Revision;
import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Schedule.PlannedOrder;
import dev.nowait.search.Problem;
import dev.nowait.search.SearchOptions;
import dev.nowait.search.Solution;
import dev.nowait.search.Solver;
import dev.nowait.shop.Placement;
import dev.nowait.wire.BatchJson;
import dev.nowait.worker.plan.DraftPlanner;
import dev.nowait.worker.runtime.Clients;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** A planner that throws, hangs or takes long, for one batch. */
class PlanningFaultsIT {
    private final Plant plant = Plant.open().set("NOWAIT_PARTITIONS", "1").set("NOWAIT_THREADS", "1");
    private final CompletableFuture<Void> entered = new CompletableFuture<>();
    private final CompletableFuture<Void> released = new CompletableFuture<>();

    @AfterEach
    void close() {
        released.complete(null);
        plant.close();
    }

    @Test
    void aSearchThatThrowsLeavesThePreviousPlanWithTheNewOrdersLast() {
        plant.createTopics().send(add("1", "line", "A", "B", "C", "D"));

        try (InProcessWorker worker = new InProcessWorker(plant, onOddBatch(options -> {
            throw new ArithmeticException("a bug");
        }))) {
            List<PlannedOrder> before = plant.awaitSchedule("1").orders();
            plant.send(add("odd", "line", "F", "E"));
            Schedule after = plant.awaitSchedule("odd");

            assertThat(after.orders())
                    .startsWith(before.toArray(PlannedOrder[]::new))
                    .extracting(PlannedOrder::orderId)
                    .endsWith("F", "E");
            assertThat(after.optimal()).isFalse();
            assertThat(after.warnings()).singleElement().asString().contains("The search failed");
            assertThat(worker.log()).contains("The search failed for line line", "a bug");
            assertThat(worker.count("nowait.search.failures")).isEqualTo(1);
            plant.assertPromisesKept();
        }
    }

    @Test
    void aPlanThatFailsItsCheckIsCountedAndLeavesThePreviousPlan() {
        plant.createTopics().send(add("1", "line", "A", "B", "C", "D"));

        DraftPlanner startingAllAtOnce = (draft, options) -> {
            Revision revision = draft.replan(options);
            return revision.schedule().batchIds().contains("odd")
                    ? draft.revise(PlanningFaultsIT::allAtOnce, options)
                    : revision;
        };

        try (InProcessWorker worker = new InProcessWorker(plant, startingAllAtOnce)) {
            List<PlannedOrder> before = plant.awaitSchedule("1").orders();
            plant.send(add("odd", "line", "F", "E"));
            Schedule after = plant.awaitSchedule("odd");

            assertThat(after.orders())
                    .startsWith(before.toArray(PlannedOrder[]::new))
                    .extracting(PlannedOrder::orderId)
                    .endsWith("F", "E");
            assertThat(after.optimal()).isFalse();
            assertThat(after.warnings()).singleElement().asString().contains("failed its check");
            assertThat(worker.log()).contains("The search's plan for line line failed its check");
            assertThat(worker.count("nowait.check.failures")).isEqualTo(1);
            assertThat(worker.count("nowait.search.failures")).isZero();
        }
    }

    @Test
    void onlyTheBatchWhosePlanCannotBeStoredIsADeadLetterEvenInsideAFold() {
        plant.createTopics().send(add("1", "line", "A"), add("2", "line", "B"));
        plant.sendInvalid("line", BatchJson.write(add("odd", "line", "C")));
        plant.send(add("4", "line", "D"), add("5", "other", "A"));

        DraftPlanner losingTheState = (draft, options) -> {
            Revision revision = draft.replan(options);
            return revision.schedule().batchIds().contains("odd")
                    ? new Revision(null, revision.schedule(), false, null)
                    : revision;
        };

        try (InProcessWorker worker = new InProcessWorker(plant, losingTheState)) {
            plant.assertPromisesKept();

            assertThat(plant.deadLetters().getFirst().reason()).contains("planning failed", "NullPointerException");
            assertThat(worker.health().whyNotAlive()).isEmpty();
        }
    }

    @Test
    void aHangingPlannerFailsLivenessWhileOtherLinesGoOnAndTheNextWorkerPlansItsBatch() {
        DraftPlanner hanging = onOddBatch(options -> released.join());
        plant.createTopics().send(add("odd", "stuck", "A"));
        try (var worker = new InProcessWorker(new Clients(plant.settings()), hanging, Duration.ofSeconds(1))) {
            plant.await("the solve", entered::isDone);
            plant.send(add("next", "other", "A"));

            plant.awaitSchedule("next");
            plant.await(
                    "liveness to fail",
                    () -> worker.health()
                            .whyNotAlive()
                            .filter("Planning line stuck hangs"::equals)
                            .isPresent());
            assertThat(worker.gauge("nowait.oldest.unplanned.batch.age.seconds"))
                    .isGreaterThan(1);
        }
        try (var _ = new InProcessWorker(plant)) {
            plant.assertPromisesKept();
        }
    }

    @Test
    void whatOvertookALongSolveOnItsPartitionIsNotRepeatedByTheNextOwner() {
        plant.createTopics().send(add("odd", "slow", "A").withTimeLimitMs(300_000L));
        try (var worker = new InProcessWorker(plant, onOddBatch(options -> {
            while (!options.observer().wantsStop()) {
                LockSupport.parkNanos(2_000_000);
            }
        }))) {
            plant.await("the solve", entered::isDone);
            plant.sendInvalid("quick", "not a batch".getBytes(UTF_8));
            plant.send(add("1", "quick", "A"), add("2", "slow", "B"));

            plant.awaitSchedule("1");
            plant.awaitDeadLetters(1);
            assertThat(plant.schedules()).extracting(Schedule::lineId).containsOnly("quick");
            assertThat(worker.health().whyNotAlive()).isEmpty();
        }
        try (var _ = new InProcessWorker(plant)) {
            plant.send(add("3", "quick", "B"));
            plant.assertPromisesKept();
        }
    }

    @Test
    void runningOutOfMemoryEndsTheWorkerAndBlamesNoBatch() {
        plant.createTopics().send(add("odd", "line", "A"));
        try (var worker = new InProcessWorker(plant, onOddBatch(options -> {
            throw new OutOfMemoryError();
        }))) {
            assertThat(worker.awaitFailure()).isInstanceOf(OutOfMemoryError.class);
        }
        assertThat(plant.deadLetters()).isEmpty();
    }

    private static Solution allAtOnce(Problem problem) {
        Solution sound = Solver.unsearched(problem);
        long now = problem.fixed().shop().planStart();
        Map<Integer, Placement> clashing = new LinkedHashMap<>(sound.placements());
        clashing.replaceAll((index, placement) -> placement.startingAt(now));
        return new Solution(clashing, null, sound.arrivalOrderValue(), sound.algorithm(), 0);
    }

    private DraftPlanner onOddBatch(Consumer<SearchOptions> fault) {
        return (Draft draft, SearchOptions options) -> {
            Revision revision = draft.replan(options);
            if (revision.schedule().batchIds().contains("odd")) {
                entered.complete(null);
                fault.accept(options);
            }
            return revision;
        };
    }
}
