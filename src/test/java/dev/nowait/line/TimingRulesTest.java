package dev.nowait.line;

import static dev.nowait.line.Events.at;
import static dev.nowait.line.Events.order;
import static dev.nowait.line.Events.stages;
import static dev.nowait.line.Events.time;
import static dev.nowait.line.TestLine.sequence;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.line.Events.OrderBuilder;
import dev.nowait.line.Events.SetupBuilder;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The worked example of docs/rules.md. */
class TimingRulesTest {
    private static final OrderBuilder B = order("B", 10, 10);

    /** A's weight puts it first. */
    private static String plan(SetupBuilder setup, OrderBuilder second) {
        return sequence(new TestLine()
                .send(at(0).line(setup).add(order("A", 10, 30).family("a").weight(99), second)));
    }

    @Test
    void anOrderStartsLateRatherThanWait() {
        assertThat(plan(stages(2), B)).isEqualTo("A@0 B@30");
    }

    @Test
    void aTransferHoldsNoStage() {
        Order conveyed = Order.plain("B", List.of(new Operation("s1", 10, 5), new Operation("s2", 10, 0)));

        assertThat(plan(stages(2), new OrderBuilder(conveyed))).isEqualTo("A@0 B@25");
    }

    @Test
    void aChangeoverRunsBeforeTheOrderArrives() {
        assertThat(plan(stages(2).changeover("s2", "*", "*", 15), B)).isEqualTo("A@0 B@45");
    }

    @Test
    void aDowntimeShiftsTheWholeOrder() {
        assertThat(plan(stages(2).downtime("s2", time(45), time(60)), B)).isEqualTo("A@0 B@50");
    }

    @Test
    void onlyAStageThatIsLeftOutIsSkipped() {
        assertThat(plan(stages(2), order("B", 10))).isEqualTo("A@0 B@10");
        assertThat(plan(stages(2), order("B", 10, 0))).isEqualTo("A@0 B@30");
    }
}
