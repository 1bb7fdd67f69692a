package dev.nowait.validator;

import static dev.nowait.validator.Rules.require;

import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Schedule.OrderState;
import dev.nowait.line.event.Schedule.PlannedOrder;

/** Rule 5: no news, no change. */
record CalmCheck(Schedule schedule, Ledger ledger) {
    void check() {
        if (ledger.calm()) {
            schedule.orders().forEach(this::keepsItsPlace);
        }
    }

    private void keepsItsPlace(PlannedOrder planned) {
        Entry entry = ledger.open.get(planned.orderId());
        if (!entry.wasListed()) {
            return;
        }
        // A new order is news enough to free one that was frozen only by an order behind it, once that has closed.
        boolean mayThaw = !ledger.rules.flexible && !ledger.hasNoNewOrder() && entry.is == Entry.Standing.WAITING;
        boolean fixed =
                (entry.published.state() != OrderState.PLANNED && !mayThaw) || planned.state() != OrderState.PLANNED;
        for (Work now : Work.of(planned)) {
            Work was = entry.shownWork(now.step());
            require(
                    !fixed || now.coincidesWith(was),
                    planned.state() == OrderState.STARTED
                            ? "with no news, started work moved"
                            : "with no news, frozen work moved",
                    was,
                    now);
            require(
                    was.changeover() == 0 || was.from() >= ledger.time() || now.equals(was),
                    "with no news, a changeover that had begun changed",
                    was,
                    now);
        }
    }
}
