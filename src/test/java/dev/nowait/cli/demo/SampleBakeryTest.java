package dev.nowait.cli.demo;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.line.TestLine;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Schedule.CloseReason;
import dev.nowait.line.event.Schedule.OrderState;
import dev.nowait.search.SearchOptions;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SampleBakeryTest {
    private static final Instant MORNING = Instant.parse("2026-01-05T07:41:12.345Z");
    private static final SearchOptions BRIEF =
            SearchOptions.defaults().withThreads(1).withTimeLimit(Duration.ofMillis(5));

    @Test
    void itsFirstBatchesShowEveryFeature() {
        List<Schedule> schedules = run(16, Duration.ofSeconds(2));

        assertThat(schedules.subList(12, 16))
                .allMatch(schedule -> !schedule.downtimes().isEmpty());
        assertThat(schedules.stream().flatMap(schedule -> schedule.orders().stream()))
                .anyMatch(order -> order.state() == OrderState.STARTED)
                .anyMatch(order -> order.state() == OrderState.FROZEN)
                .anyMatch(order -> order.lateSeconds() > 0)
                .anyMatch(order -> order.orderId().startsWith("Rush"))
                .anyMatch(order -> order.operations().getFirst().changeoverSeconds() > 0);
        assertThat(schedules.stream().flatMap(schedule -> schedule.closed().stream()))
                .anyMatch(order -> order.reason() == CloseReason.CANCELLED)
                .anyMatch(order -> order.reason() == CloseReason.ASSUMED_COMPLETED);
    }

    @Test
    void anOvenOfTheFlexibleLineBreaksAndIsRepairedSoonerThanFeared() {
        List<Schedule> schedules = run(28, Duration.ofSeconds(4)).stream()
                .filter(schedule -> !schedule.machines().isEmpty())
                .toList();
        Schedule broken = schedules.get(3);
        Schedule repaired = schedules.get(6);

        assertThat(broken.downtimes())
                .anyMatch(Schedule.PlannedDowntime::offShift)
                .anyMatch(down -> down.start().isBefore(broken.planStart())
                        && down.end().isAfter(repaired.planStart())
                        && !down.offShift());
        assertThat(repaired.downtimes()).anyMatch(down -> down.end().equals(repaired.planStart()));
        assertThat(schedules.stream()
                        .flatMap(schedule -> schedule.orders().stream())
                        .flatMap(order -> order.operations().stream()))
                .anyMatch(operation -> operation.waitSeconds() > 0)
                .anyMatch(operation -> operation.stretchSeconds() > 0);
    }

    @Test
    void itsBooksStayBoundedWhetherTheClockCrawlsOrRuns() {
        for (Duration pause : List.of(Duration.ofSeconds(2), Duration.ofMinutes(30))) {
            assertThat(run(150, pause)).allSatisfy(schedule -> {
                assertThat(schedule.orders()).hasSizeBetween(5, 25);
                assertThat(schedule.warnings())
                        .as("only those of the breakdown, and of objectives that ignore due times")
                        .allMatch(
                                warning -> warning.matches(".*(is paused|no-wait rule|later news|TOTAL_TARDINESS).*"));
            });
        }
    }

    @Test
    void aSeedGivesTheSameBatches() {
        assertThat(new SampleBakery(3, MORNING).next(MORNING)).isEqualTo(new SampleBakery(3, MORNING).next(MORNING));
    }

    private static List<Schedule> run(int batches, Duration pause) {
        SampleBakery bakery = new SampleBakery(1, MORNING);
        Map<String, TestLine> lines = new HashMap<>();
        List<Schedule> schedules = new ArrayList<>();
        for (int sent = 0; sent < batches; sent++) {
            Instant now = MORNING.plus(pause.multipliedBy(sent));
            Batch batch = bakery.next(now);
            assertThat(batch.asOf()).isBeforeOrEqualTo(now);
            schedules.add(lines.computeIfAbsent(batch.lineId(), id -> new TestLine(id, BRIEF, 0))
                    .send(List.of(batch)));
        }
        return schedules;
    }
}
