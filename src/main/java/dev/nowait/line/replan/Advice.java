package dev.nowait.line.replan;

import dev.nowait.line.event.Phrases;
import dev.nowait.line.event.Warnings;
import dev.nowait.line.replay.Lot;
import dev.nowait.line.replay.Plan;
import dev.nowait.line.state.LineState;
import dev.nowait.shop.Downtime;
import dev.nowait.shop.Objective;
import dev.nowait.shop.Seconds;
import dev.nowait.shop.Shop;
import dev.nowait.shop.Span;
import dev.nowait.shop.flexible.FlexibleShop;
import dev.nowait.shop.flexible.GapFinder;
import dev.nowait.shop.flexible.Timetable;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Warns of plans that obey every rule, yet are unlikely to be what the plant meant. */
final class Advice {
    private static final int NAMED = 5;

    private final Shop shop;
    private final List<Lot> open;
    private final LineState state;
    private final Warnings warnings;

    private Advice(Plan plan, LineState state, Warnings warnings) {

        this.state = state;
        this.warnings = warnings;
        open = plan.openLots();
        shop = plan.shop();
    }

    static void give(Plan plan, LineState state, Warnings warnings) {
        Advice advice = new Advice(plan, state, warnings);
        if (!state.setup().changeovers().isEmpty() && !advice.open.isEmpty()) {
            new ChangeoverAdvice(plan, warnings).give(state.setup().changeovers());
        }
        advice.onDueTimes();
        advice.onRunningNext();
        advice.onLongOrders();
    }

    private void onDueTimes() {
        Objective objective = state.setup().objective();
        List<String> late = new ArrayList<>();
        for (Lot lot : objective == Objective.TOTAL_TARDINESS ? List.<Lot>of() : open) {
            Instant dueAt = lot.order().dueAt();
            if (dueAt != null
                    && lot.placement().end() > Seconds.floor(dueAt)
                    && !lot.hasStarted()
                    && lot.start() > released(lot)) {
                late.add(lot.id());
            }
        }
        if (!late.isEmpty()) {
            warnings.add((late.size() == 1 ? "Order " : "Orders ") + Phrases.some(late, NAMED)
                    + " will be late. The objective " + objective + " ignores due times; TOTAL_TARDINESS heeds them.");
        }
    }

    private void onRunningNext() {
        for (Lot lot : open) {
            if (lot.order().runNext()
                    && !lot.hasStarted()
                    && released(lot) > shop.planStart()
                    && shop.equipment().isFlowLine()) {
                warnings.about(
                        lot.id(),
                        "is to run next but cannot start before " + Phrases.time(released(lot))
                                + ", and all waiting work stays behind it");
            }
        }
    }

    /** An order that would wait out every known downtime, even on an empty line, is too long for the time between two. */
    private void onLongOrders() {
        List<Span> ahead = new ArrayList<>();
        for (Downtime downtime : state.rules().allDowntimes()) {
            if (Span.of(downtime).end() > shop.planStart()) {
                ahead.add(Span.of(downtime));
            }
        }
        if (ahead.size() < 2) {
            return;
        }
        Collections.sort(ahead);
        long secondLast = ahead.get(ahead.size() - 2).end();
        long last = ahead.get(ahead.size() - 1).end();
        FlexibleShop tasks = new FlexibleShop(shop);
        GapFinder emptyLine = new GapFinder(new Timetable(tasks));
        for (Lot lot : open) {
            long released = released(lot);
            long suspect = Math.min(
                    released + 2 * Seconds.WEEK,
                    released < secondLast
                            ? Math.max(
                                    released + Seconds.DAY, last - lot.routing().length())
                            : Long.MAX_VALUE);
            if (lot.start() >= suspect
                    && !lot.hasStarted()
                    && shop.planStart() + emptyLine.soonestStarts(tasks.task(lot.routing()))[0] >= suspect) {
                warnings.about(
                        lot.id(),
                        "fits between no two downtimes before " + Phrases.time(lot.start())
                                + "; split it, or shorten a downtime");
            }
        }
    }

    private long released(Lot lot) {
        return Math.max(shop.planStart(), lot.routing().release());
    }
}
