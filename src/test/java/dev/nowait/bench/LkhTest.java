package dev.nowait.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nowait.shop.Equipment;
import dev.nowait.shop.Floor;
import dev.nowait.shop.Goal;
import dev.nowait.shop.Instance;
import dev.nowait.shop.Objective;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import dev.nowait.shop.Shop;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LkhTest {
    @Test
    void theProblemFileHoldsTheStartDelays() {
        Shop shop = new Shop(Equipment.flowLine(List.of("a", "b"), List.of()), List.of(), 0);
        Instance instance = new Instance(
                new Floor(shop),
                Stream.of(order(2, 9), order(4, 1))
                        .map(shop.equipment()::routing)
                        .map(shop::job)
                        .toList(),
                Goal.of(Objective.MAKESPAN));

        assertThat(Lkh.problem(instance, true)).contains("TYPE: ATSP", "SECTION\n0 0 0\n11 9 7\n5 4 4\nEOF");
        assertThat(Lkh.problem(instance, false)).contains("TYPE: TRP", "SECTION\n0 0 0\n0 9 7\n0 4 4\nEOF");
    }

    @Test
    void aTourIsReadFromTheDepotOn() {
        assertThat(Lkh.sequence(List.of("DIMENSION : 4", "TOUR_SECTION", "3", "1", "4", "2", "-1", "EOF"), 3))
                .containsExactly(2, 0, 1);
    }

    @Test
    void aTourThatMissesAnOrderIsNoResult() {
        assertThatThrownBy(() -> Lkh.sequence(List.of("1", "2", "2"), 2)).hasMessageContaining("every order once");
    }

    private static Order order(long first, long second) {
        return Order.plain("order", List.of(new Operation("a", first, 0), new Operation("b", second, 0)));
    }
}
