package dev.nowait.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.files.BatchFiles;
import dev.nowait.files.table.ReadOptions;
import dev.nowait.line.TestLine;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Schedule.PlannedOrder;
import dev.nowait.search.SearchOptions;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class ExamplesTest {
    private static final SearchOptions BRIEF =
            SearchOptions.defaults().withThreads(1).withGenerations(20);

    @Test
    void theEventsTellAMorningOnTheBreadLine() {
        List<Schedule> schedules = plan("bakery.jsonl");

        assertThat(schedules)
                .hasSize(4)
                .allMatch(schedule -> schedule.warnings().isEmpty());
        assertThat(schedules.get(1).orders()).extracting(PlannedOrder::orderId).contains("Rush rolls");
        assertThat(TestLine.closed(schedules.get(2))).isEqualTo("Spelt loaf:CANCELLED");
        assertThat(TestLine.closed(schedules.get(3))).contains("Rolls:COMPLETED", "Baguette:ASSUMED_COMPLETED");
    }

    @Test
    void theTableGivesAPlanThatBeatsItsRowOrderOnTheBreadLinesStages() {
        Schedule schedule = plan("bakery.csv").getFirst();

        assertThat(schedule.stages()).isEqualTo(plan("bakery.jsonl").getFirst().stages());
        assertThat(schedule.orders()).hasSize(7);
        assertThat(schedule.objectiveValue()).isLessThan(schedule.arrivalOrderValue());
    }

    @Test
    void theFlexibleLineLosesAnOvenAndGetsItBack() {
        List<Schedule> schedules = plan("two-ovens.jsonl");

        assertThat(schedules).hasSize(3);
        assertThat(schedules.get(0).warnings()).isEmpty();
        assertThat(schedules.get(1).disruptions()).anyMatch(each -> each.kind() == Schedule.Disruption.Kind.PAUSE);
        assertThat(schedules.get(2).totalTardinessSeconds())
                .isLessThan(schedules.get(1).totalTardinessSeconds());
    }

    private static List<Schedule> plan(String file) {
        List<Batch> batches = BatchFiles.read(Path.of("examples", file), ReadOptions.defaults());
        TestLine line = new TestLine(batches.getFirst().lineId(), BRIEF, 0);
        return batches.stream().map(batch -> line.send(List.of(batch))).toList();
    }
}
