package dev.nowait.line;

import static dev.nowait.line.Events.at;
import static dev.nowait.line.Events.time;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.line.Events.BatchBuilder;
import dev.nowait.line.event.Progress;
import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Schedule.OrderState;
import dev.nowait.line.event.Schedule.PlannedOrder;
import dev.nowait.line.event.Tracking;
import dev.nowait.search.SearchOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;

/** {@link TestLine} holds every schedule here to the independent validator and to brute force. */
@PropertyDefaults(shrinking = ShrinkingMode.OFF)
class RandomPlantsTest {
    @Property(seed = "1", tries = 200)
    void aPlantOfUpToSevenOrdersEqualsBruteForce(@ForAll long seed) {
        Random random = new Random(seed);
        RandomPlant plant = new RandomPlant(random);

        Schedule schedule = new TestLine().send(opening(plant, Tracking.PLAN, 1 + random.nextInt(7)));

        assertThat(schedule.lowerBound()).isEqualTo(schedule.objectiveValue());
    }

    @Property(seed = "5", tries = 30)
    void aPlantTooLargeToEnumerateGetsValidAndSteadyPlans(@ForAll long seed) {
        Random random = new Random(seed);
        RandomPlant plant = new RandomPlant(random);
        TestLine line = new TestLine(
                Events.LINE, SearchOptions.defaults().withThreads(1).withGenerations(60), 0);
        Schedule first = line.send(opening(plant, Tracking.PLAN, 24));

        assertThat(first.objectiveValue()).isLessThan(first.arrivalOrderValue());
        for (long now = 10; now <= 50; now += 10) {
            line.send(plant.news(now));
        }
    }

    @Property(seed = "2", tries = 400)
    void anyStreamOfBatchesGivesValidSchedules(@ForAll long seed) {
        Random random = new Random(seed);
        RandomPlant plant = new RandomPlant(random);
        TestLine line = new TestLine();
        line.send(opening(plant, random.nextInt(3) == 0 ? Tracking.REPORTS : Tracking.PLAN, 4));
        long now = 0;
        for (int revision = 2; revision <= 20; revision++) {
            BatchBuilder[] folded = new BatchBuilder[random.nextInt(3) == 0 ? 2 + random.nextInt(3) : 1];
            for (int index = 0; index < folded.length; index++) {
                now += random.nextInt(15) - 3;
                folded[index] = plant.news(now);
            }
            assertThat(line.send(folded).revision()).isEqualTo(revision);
        }
    }

    @Property(seed = "3", tries = 200)
    void aFloorThatFollowsThePlanGetsNoWarnings(@ForAll long seed) {
        Random random = new Random(seed);
        TestLine line = new TestLine();
        Schedule schedule = line.send(opening(new RandomPlant(random), Tracking.PLAN, 5));
        List<Schedule.ClosedOrder> closed = new ArrayList<>();
        for (long now = 0; !schedule.orders().isEmpty(); now += 1 + random.nextInt(8)) {
            schedule = line.send(at(now));
            closed.addAll(schedule.closed());
            assertThat(schedule.warnings()).isEmpty();
        }
        assertThat(closed).hasSize(5).doesNotHaveDuplicates();
    }

    @Property(seed = "4", tries = 200)
    void reportsThatConfirmThePlanChangeNoFixedWork(@ForAll long seed) {
        Random random = new Random(seed);
        BatchBuilder opening = opening(new RandomPlant(random), Tracking.PLAN, 5);
        TestLine silent = new TestLine();
        TestLine reporting = new TestLine();
        Schedule plan = silent.send(opening);
        reporting.send(opening);
        long now = 1L + random.nextInt(40);
        BatchBuilder reports = at(now);
        for (PlannedOrder order : plan.orders()) {
            if (order.start().isBefore(time(now))) {
                reports.report(new Progress(
                        order.orderId(), order.start(), order.end().isAfter(time(now)) ? null : order.end()));
            }
        }

        Schedule reported = reporting.send(reports);

        assertThat(fixed(reported)).isEqualTo(fixed(silent.send(at(now))));
        assertThat(reported.warnings()).isEmpty();
    }

    private static List<PlannedOrder> fixed(Schedule schedule) {
        return schedule.orders().stream()
                .filter(order -> order.state() != OrderState.PLANNED)
                .toList();
    }

    private static BatchBuilder opening(RandomPlant plant, Tracking tracking, int orders) {
        BatchBuilder batch = at(0).line(plant.setup(tracking, 0));
        for (int index = 0; index < orders; index++) {
            batch.add(plant.order(String.valueOf((char) ('A' + index)), 0));
        }
        return batch;
    }
}
