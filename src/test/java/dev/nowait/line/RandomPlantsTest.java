package dev.nowait.line;

import static dev.nowait.line.Events.at;
import static dev.nowait.line.Events.time;
import static dev.nowait.line.RandomCase.REAL;
import static dev.nowait.line.RandomProperty.forEachPlant;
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
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** {@link TestLine} holds every schedule here to the independent validator, to brute force and to no needless slack. */
class RandomPlantsTest {
    static Stream<RandomProperty> properties() {
        return Stream.of(
                        Stream.of(
                                news(Kind.FLOW, KindsOfNews.ON_ANY_LINE),
                                news(Kind.FLEXIBLE, KindsOfNews.ALL),
                                news(Kind.CHANGING, KindsOfNews.ALL),
                                new RandomProperty(
                                        "optimum-FLOW",
                                        100,
                                        List.of(),
                                        RandomPlantsTest::aFlowPlantOfUpToSevenOrdersEqualsBruteForce),
                                new RandomProperty(
                                        "bound-FLEXIBLE",
                                        100,
                                        List.of(),
                                        RandomPlantsTest::aFlexibleLinesBoundHoldsForALongerSearch)),
                        forEachPlant(
                                "large-",
                                5,
                                List.of(),
                                RandomPlantsTest::aPlantTooLargeToEnumerateGetsValidAndSteadyPlans),
                        forEachPlant(
                                "calm-",
                                50,
                                List.of(),
                                RandomPlantsTest::aFloorThatFollowsThePlanGetsNoWarningsAndNoFixedWorkMoves),
                        forEachPlant(
                                "confirmed-",
                                70,
                                List.of(),
                                RandomPlantsTest::reportsThatConfirmThePlanChangeNoFixedWork),
                        forEachPlant(
                                "split-",
                                100,
                                List.of(),
                                RandomPlantsTest::theSameFactsGiveTheSameStartedAndClosedWorkHoweverTheyAreSplit))
                .flatMap(Function.identity());
    }

    @TestFactory
    Stream<DynamicTest> eachPropertyHolds() {
        return properties().map(RandomProperty::asTest);
    }

    private static RandomProperty news(Kind kind, List<String> mustCover) {
        return new RandomProperty(
                kind.name(),
                100,
                mustCover,
                one -> anyStreamOfBatchesGivesValidSchedules(one, new RandomPlant(one.random, kind)));
    }

    private static void anyStreamOfBatchesGivesValidSchedules(RandomCase one, RandomPlant plant) {
        RandomNews news = new RandomNews(one.random, plant);
        TestLine line = one.line();
        int revisions = 0;

        for (int offer = 0; offer < 20; offer++) {
            if (line.offer(news.next(line.latest())).isPresent() && ++revisions > 1) {
                one.covers(REAL);
            }
        }

        assertThat(line.state().revision()).isEqualTo(revisions);
    }

    private static void aFlowPlantOfUpToSevenOrdersEqualsBruteForce(RandomCase one) {
        RandomPlant plant = new RandomPlant(one.random, Kind.FLOW);

        Schedule schedule = one.line().send(plant.opening(Tracking.PLAN, 1 + one.random.nextInt(7)));

        one.covers(REAL);
        assertThat(schedule.optimal()).isTrue();
    }

    private static void aFlexibleLinesBoundHoldsForALongerSearch(RandomCase one) {
        List<Batch> opening = List.of(new RandomPlant(one.random, Kind.FLEXIBLE)
                .opening(Tracking.PLAN, 4)
                .build("b"));

        one.line(TestLine.BRIEF.withGenerations(1), 0).offer(opening).ifPresent(hasty -> {
            one.covers(REAL);
            TestLine thorough = one.line(TestLine.BRIEF.withGenerations(100), 7);
            assertThat(hasty.lowerBound())
                    .isLessThanOrEqualTo(thorough.send(opening).objectiveValue());
        });
    }

    private static void aPlantTooLargeToEnumerateGetsValidAndSteadyPlans(RandomCase one, RandomPlant plant) {
        RandomNews news = new RandomNews(one.random, plant);
        TestLine line = one.line(TestLine.BRIEF.withGenerations(30), 0);

        line.offer(List.of(plant.opening(Tracking.PLAN, 24).build("first"))).ifPresent(first -> {
            one.covers(REAL);
            assertThat(first.objectiveValue()).isLessThanOrEqualTo(first.arrivalOrderValue());
        });
        for (long now = 10; now <= 50; now += 10) {
            line.offer(List.of(news.at(now).build("at " + now)));
        }
    }

    private static void aFloorThatFollowsThePlanGetsNoWarningsAndNoFixedWorkMoves(RandomCase one, RandomPlant plant) {
        Random random = one.random;
        TestLine line = one.line();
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
                    && added.operations().stream().allMatch(step -> step.offsetSeconds() == null);
            Schedule schedule =
                    line.send(adds ? at(now * plant.tick).add(new Events.OrderBuilder(added)) : at(now * plant.tick));
            one.covers(REAL);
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

    private static void reportsThatConfirmThePlanChangeNoFixedWork(RandomCase one, RandomPlant plant) {
        Random random = one.random;
        List<Batch> opening = List.of(plant.opening(Tracking.PLAN, 5).build("first"));
        TestLine silent = one.line();
        TestLine reporting = one.line();
        silent.offer(opening);
        long now = plant.tick * (1 + random.nextInt(40));
        BatchBuilder reports = at(now);
        for (PlannedOrder order : reporting.offer(opening).map(Schedule::orders).orElse(List.of())) {
            if (order.start().isBefore(time(now))) {
                one.covers(REAL);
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

    private static void theSameFactsGiveTheSameStartedAndClosedWorkHoweverTheyAreSplit(
            RandomCase one, RandomPlant plant) {
        Random random = one.random;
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

        assertThat(startedAndClosed(one, opening, parts)).isEqualTo(startedAndClosed(one, opening, List.of(whole)));
    }

    private static Set<Object> startedAndClosed(RandomCase one, List<Batch> opening, List<Batch> facts) {
        TestLine line = one.line();
        Set<Object> work = new HashSet<>();
        line.offer(opening).flatMap(plan -> line.offer(facts)).ifPresent(schedule -> {
            work.addAll(times(schedule.orders().stream()
                    .filter(order -> order.state() == OrderState.STARTED)
                    .toList()));
            work.addAll(schedule.closed());
            if (!work.isEmpty()) {
                one.covers(REAL);
            }
        });
        return work;
    }

    /** The warnings that are more than advice. */
    private static List<String> alarms(Schedule schedule) {
        return schedule.warnings().stream()
                .filter(warning ->
                        !warning.contains("ignores due times") && !warning.contains("holds several orders at a time"))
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
