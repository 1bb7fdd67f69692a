package dev.nowait.board;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.board.Changes.Shift;
import dev.nowait.gantt.Schedules;
import dev.nowait.gantt.Stories;
import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Schedule.CloseReason;
import dev.nowait.line.event.Schedule.OrderState;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChangesTest {
    @Test
    void namesEachKindOfChange() {
        Schedule before = new Schedules("a", "mix")
                .order("A", 0, 60)
                .order("B", 60, 60)
                .order("C", null, OrderState.PLANNED, 120, 60, 0, 30)
                .build();
        Schedule after = new Schedules("a", "mix")
                .order("A", null, OrderState.STARTED, 0, 60, 0, 0)
                .order("C", 60, 60)
                .order("rush", 120, 60)
                .order("B", null, OrderState.PLANNED, 180, 60, 0, 30)
                .build();

        assertThat(Changes.between(before, after))
                .isEqualTo(new Changes(
                        List.of("rush"),
                        List.of("A"),
                        List.of("C"),
                        List.of("B"),
                        List.of("C"),
                        List.of(new Shift("B", 120), new Shift("C", -60)),
                        List.of()));
    }

    @ParameterizedTest
    @CsvSource({
        "ABCDE, ABCDE, ''",
        "ABCDE, EABCD, E",
        "ABCDE, BCDEA, A",
        "ABCDE, xACyE, ''",
        "ABCDEF, FBCDEA, FA",
        "AB, '', ''"
    })
    void onlyTheOrdersThatJumpedHaveMoved(String before, String after, String moved) {
        Changes changes =
                Changes.between(sequence(before).build(), sequence(after).build());

        assertThat(String.join("", changes.moved())).isEqualTo(moved);
    }

    @Test
    void anIdThatClosedAndCameBackIsANewOrder() {
        Schedule after = sequence("BA").closed("A", CloseReason.COMPLETED).build();

        Changes changes = Changes.between(sequence("AB").build(), after);

        assertThat(changes.added()).containsExactly("A");
        assertThat(changes.moved()).isEmpty();
    }

    @Test
    void anOrderThatChangesItsMachineHasMovedAndExplainsTheRest() {
        Schedule before = new Schedules("a", "bake")
                .orderOn("deck", "A", 0, 60)
                .orderOn("deck", "B", 60, 60)
                .build();
        Schedule inTurn = new Schedules("a", "bake")
                .orderOn("deck", "A", 0, 60)
                .orderOn("rack", "B", 30, 60)
                .build();
        Schedule behind = new Schedules("a", "bake")
                .orderOn("deck", "B", 0, 60)
                .orderOn("rack", "A", 30, 60)
                .build();

        assertThat(Changes.between(before, inTurn).moved()).containsExactly("B");
        assertThat(Changes.between(before, behind).moved()).containsExactly("A");
    }

    @Test
    void anOrderThatReopensIsNotNew() {
        List<Schedule> schedules = Stories.plan(Stories.BREAKDOWN);

        Changes changes = Changes.between(schedules.get(1), schedules.get(2));

        assertThat(changes.reopened()).containsExactly("A", "B");
        assertThat(changes.added()).isEmpty();
    }

    private static Schedules sequence(String letters) {
        Schedules line = new Schedules("a", "mix");
        for (int i = 0; i < letters.length(); i++) {
            line.order(letters.substring(i, i + 1), i * 60L, 60);
        }
        return line;
    }
}
