package dev.nowait.line;

import dev.nowait.line.TestLine.Exchange;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.NamedDowntime;
import dev.nowait.line.event.Progress;
import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Schedule.OrderState;
import dev.nowait.line.event.Schedule.PlannedOperation;
import dev.nowait.line.event.Schedule.PlannedOrder;
import dev.nowait.shop.Order;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Says which kinds of news a line was really given: in batches that it accepted, and of orders that were open. */
final class KindsOfNews {
    static final String AMENDMENT = "started order amended";
    static final String LEFT_OUT = "finished step left out";
    static final String CHANGEOVER = "changeover reported";
    static final String OTHER_MACHINE = "changeover on another machine";
    static final String REROUTE = "reroute";
    static final String LATE_REPAIR = "late repair";

    /** Those that any kind of line can have, and with them those that need a choice of machines. */
    static final List<String> ON_ANY_LINE = List.of(AMENDMENT, LEFT_OUT, CHANGEOVER, LATE_REPAIR);

    static final List<String> ALL = List.of(AMENDMENT, LEFT_OUT, CHANGEOVER, LATE_REPAIR, OTHER_MACHINE, REROUTE);

    private final Set<String> seen = new HashSet<>();
    private final Map<String, PlannedOrder> open = new HashMap<>();
    private final Map<String, Order> sent = new HashMap<>();
    private final Map<String, Instant> downUntil = new HashMap<>();

    private KindsOfNews() {}

    static Set<String> in(List<Exchange> exchanges) {
        KindsOfNews kinds = new KindsOfNews();
        for (Exchange exchange : exchanges) {
            Schedule schedule = exchange.schedule;
            for (Batch batch : exchange.batches) {
                boolean accepted = schedule != null && schedule.batchIds().contains(batch.batchId());
                kinds.note("refused batch", !accepted);
                if (accepted) {
                    kinds.read(batch, Objects.requireNonNullElse(batch.asOf(), schedule.planStart()));
                }
            }
            if (schedule != null) {
                kinds.read(schedule);
            }
        }
        return kinds.seen;
    }

    private void read(Batch batch, Instant now) {
        note("new set-up", batch.line() != null && !open.isEmpty());
        note("snapshot", batch.snapshot());
        note("cancellation", batch.cancelled().stream().anyMatch(open::containsKey));
        for (NamedDowntime named : batch.downtimes()) {
            Instant end = named.downtime().end();
            Instant feared = downUntil.put(named.id(), end);
            note("breakdown", feared == null);
            note(LATE_REPAIR, feared != null && end.isBefore(feared) && end.isBefore(now));
        }
        for (Order order : batch.orders()) {
            PlannedOrder was = open.get(order.id());
            if (!order.equals(sent.put(order.id(), order)) && was != null && was.state() == OrderState.STARTED) {
                PlannedOperation first = was.operations().get(0);
                seen.add(AMENDMENT);
                note(
                        LEFT_OUT,
                        !first.end().isAfter(now)
                                && !order.operations().get(0).stage().equals(first.stage()));
            }
        }
        batch.progress().stream().filter(one -> open.containsKey(one.orderId())).forEach(this::read);
    }

    private void read(Progress report) {
        boolean changeover = report.changeoverStartedAt() != null;
        seen.add(changeover ? CHANGEOVER : report.isOfOneOperation() ? "operation reported" : "order reported");
        note(
                OTHER_MACHINE,
                changeover
                        && report.machine() != null
                        && open.get(report.orderId()).operations().stream()
                                .noneMatch(planned -> report.machine().equals(planned.machine())));
    }

    private void read(Schedule schedule) {
        for (PlannedOrder order : schedule.orders()) {
            PlannedOrder was = open.get(order.orderId());
            if (was != null && was.state() != OrderState.PLANNED) {
                for (int step = 0;
                        step
                                < Math.min(
                                        was.operations().size(),
                                        order.operations().size());
                        step++) {
                    PlannedOperation before = was.operations().get(step);
                    PlannedOperation now = order.operations().get(step);
                    note(
                            REROUTE,
                            before.stage().equals(now.stage()) && !Objects.equals(before.machine(), now.machine()));
                }
            }
        }
        open.clear();
        schedule.orders().forEach(order -> open.put(order.orderId(), order));
    }

    private void note(String kind, boolean happened) {
        if (happened) {
            seen.add(kind);
        }
    }
}
