package dev.nowait.line;

import static dev.nowait.line.Events.at;
import static dev.nowait.line.Events.time;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.line.Events.BatchBuilder;
import dev.nowait.line.RandomPlant.Kind;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.NamedDowntime;
import dev.nowait.line.event.Progress;
import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Schedule.ClosedOrder;
import dev.nowait.line.event.Schedule.OrderState;
import dev.nowait.line.event.Schedule.PlannedOrder;
import dev.nowait.line.event.Tracking;
import dev.nowait.shop.Order;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.GenerationMode;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;

/** {@link TestLine} holds every schedule here to the independent validator, to brute force and to no needless slack. */
@PropertyDefaults(shrinking = ShrinkingMode.OFF, generation = GenerationMode.RANDOMIZED, edgeCases = EdgeCasesMode.NONE)
class RandomPlantsTest {
    @Property(seed = "1", tries = 100)
    void aFlowPlantOfUpToSevenOrdersEqualsBruteForce(@ForAll long seed) {
        Random random = new Random(seed);

        Schedule schedule =
                new TestLine().send(new RandomPlant(random, Kind.FLOW).opening(Tracking.PLAN, 1 + random.nextInt(7)));

        assertThat(schedule.optimal()).isTrue();
    }

    @Property(seed = "6", tries = 100)
    void aFlexibleLinesBoundHoldsForALongerSearch(@ForAll long seed) {
        Batch opening = new RandomPlant(new Random(seed), Kind.FLEXIBLE)
                .opening(Tracking.PLAN, 4)
                .build("b");

        new TestLine(Events.LINE, TestLine.BRIEF.withGenerations(1), 0)
                .offer(List.of(opening))
                .ifPresent(hasty -> {
                    TestLine thorough = new TestLine(Events.LINE, TestLine.BRIEF.withGenerations(100), 7);
                    assertThat(hasty.lowerBound())
                            .isLessThanOrEqualTo(thorough.send(List.of(opening)).objectiveValue());
                });
    }

    @Property(seed = "5", tries = 20)
    void aPlantTooLargeToEnumerateGetsValidAndSteadyPlans(@ForAll long seed, @ForAll Kind kind) {
        Random random = new Random(seed);
        RandomPlant plant = new RandomPlant(random, kind);
        RandomNews news = new RandomNews(random, plant);
        TestLine line = new TestLine(Events.LINE, TestLine.BRIEF.withGenerations(30), 0);

        line.offer(List.of(plant.opening(Tracking.PLAN, 24).build("first")))
                .ifPresent(first -> assertThat(first.objectiveValue()).isLessThanOrEqualTo(first.arrivalOrderValue()));
        for (long now = 10; now <= 50; now += 10) {
            line.offer(List.of(news.at(now).build("at " + now)));
        }
    }

    @Property(seed = "2", tries = 300)
    void anyStreamOfBatchesGivesValidSchedules(@ForAll long seed, @ForAll Kind kind) {
        Random random = new Random(seed);
        TestLine line = new TestLine();

        long revisions = new RandomNews(random, new RandomPlant(random, kind))
                .stream(20).stream()
                        .flatMap(folded -> line.offer(folded).stream())
                        .count();

        assertThat(line.state().revision()).isEqualTo(revisions);
    }

    @Property(seed = "3", tries = 150)
    void aFloorThatFollowsThePlanGetsNoWarningsAndNoFixedWorkMoves(@ForAll long seed, @ForAll Kind kind) {
        Random random = new Random(seed);
        RandomPlant plant = new RandomPlant(random, kind);
        TestLine line = new TestLine();
        Optional<Schedule> last =
                line.offer(List.of(plant.opening(Tracking.PLAN, 5).build("first")));
        List<ClosedOrder> closed = new ArrayList<>();
        int sent = last.isEmpty() ? 0 : 5;
        for (long now = 0;
                last.isPresent() && !last.get().orders().isEmpty();
                now += 1 + random.nextInt(8) + now / 20) {
            Schedule before = last.get();
            Order added = plant.order("N" + now, now).built();
            boolean adds = now < 40
                    && random.nextInt(4) == 0
                    && added.operations().stream().allMatch(one -> one.offsetSeconds() == null);
            Schedule schedule =
                    line.send(adds ? at(now * plant.tick).add(new Events.OrderBuilder(added)) : at(now * plant.tick));
            sent += adds ? 1 : 0;
            closed.addAll(schedule.closed());
            assertThat(alarms(schedule)).isEmpty();
            assertThat(schedule.disruptions()).isEmpty();
            assertThat(times(schedule.orders()))
                    .containsAll(times(fixed(before).stream()
                            .filter(order -> order.end().isAfter(schedule.planStart()))
                            .toList()));
            last = Optional.of(schedule);
        }
        assertThat(closed).hasSize(sent).doesNotHaveDuplicates();
    }

    @Property(seed = "4", tries = 200)
    void reportsThatConfirmThePlanChangeNoFixedWork(@ForAll long seed, @ForAll Kind kind) {
        Random random = new Random(seed);
        RandomPlant plant = new RandomPlant(random, kind);
        List<Batch> opening = List.of(plant.opening(Tracking.PLAN, 5).build("first"));
        TestLine silent = new TestLine();
        TestLine reporting = new TestLine();
        silent.offer(opening);
        long now = plant.tick * (1 + random.nextInt(40));
        BatchBuilder reports = at(now);
        for (PlannedOrder order : reporting.offer(opening).map(Schedule::orders).orElse(List.of())) {
            if (order.start().isBefore(time(now))) {
                reports.report(new Progress(
                        order.orderId(), order.start(), order.end().isAfter(time(now)) ? null : order.end()));
                for (int step = random.nextInt(4); step < order.operations().size(); step++) {
                    Schedule.PlannedOperation done = order.operations().get(step);
                    if (done.end().isBefore(time(now))) {
                        reports.report(new Progress(
                                order.orderId(), done.start(), done.end(), null, done.machine(), step, null, false));
                    }
                }
            }
        }

        Schedule reported = reporting.send(reports);

        assertThat(fixed(reported)).isEqualTo(fixed(silent.send(at(now))));
        assertThat(alarms(reported)).isEmpty();
    }

    @Property(seed = "7", tries = 300)
    void theSameFactsGiveTheSameStartedAndClosedWorkHoweverTheyAreSplit(@ForAll long seed, @ForAll Kind kind) {
        Random random = new Random(seed);
        RandomPlant plant = new RandomPlant(random, kind);
        RandomNews news = new RandomNews(random, plant);
        List<Batch> opening =
                List.of(plant.opening(plant.pick(List.of(Tracking.values())), 6).build("first"));
        long now = 5L + random.nextInt(60);
        BatchBuilder facts = at((now + 2) * plant.tick);
        for (int round = 0; round < 3; round++) {
            news.addFacts(facts, now - random.nextInt(20));
        }
        Batch whole = facts.build("whole");
        List<Batch> parts = new ArrayList<>();
        for (NamedDowntime downtime : whole.downtimes()) {
            parts.add(at(now * plant.tick / 2)
                    .down(downtime.id(), downtime.downtime())
                    .build("part" + parts.size()));
        }
        for (Progress report : whole.progress()) {
            Instant told = Stream.of(time(0), report.startedAt(), report.completedAt())
                    .filter(Objects::nonNull)
                    .max(Instant::compareTo)
                    .orElseThrow();
            parts.add(at(0).asOf(told).report(report).build("part" + parts.size()));
        }
        parts.add(at(0).asOf(whole.asOf()).build("last"));

        assertThat(startedAndClosed(opening, parts)).isEqualTo(startedAndClosed(opening, List.of(whole)));
    }

    private static Set<Object> startedAndClosed(List<Batch> opening, List<Batch> facts) {
        TestLine line = new TestLine();
        Set<Object> work = new HashSet<>();
        line.offer(opening).flatMap(plan -> line.offer(facts)).ifPresent(schedule -> {
            work.addAll(times(schedule.orders().stream()
                    .filter(order -> order.state() == OrderState.STARTED)
                    .toList()));
            work.addAll(schedule.closed());
        });
        return work;
    }

    /** The warnings that are more than advice. */
    private static List<String> alarms(Schedule schedule) {
        return schedule.warnings().stream()
                .filter(warning -> !warning.contains("ignores due times"))
                .toList();
    }

    /** Each operation's machine and times. A changeover still follows from whatever is put in front. */
    private static List<String> times(List<PlannedOrder> orders) {
        return orders.stream()
                .flatMap(order -> order.operations().stream()
                        .map(one -> order.orderId() + " on " + one.machine() + " " + one.start() + " " + one.end()))
                .toList();
    }

    private static List<PlannedOrder> fixed(Schedule schedule) {
        return schedule.orders().stream()
                .filter(order -> order.state() != OrderState.PLANNED)
                .toList();
    }
}
