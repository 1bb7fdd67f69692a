package dev.nowait.validator;

import dev.nowait.line.event.Batch;
import dev.nowait.line.event.LineSetup;
import dev.nowait.line.event.Progress;
import dev.nowait.line.event.Schedule.CloseReason;
import dev.nowait.line.event.Schedule.ClosedOrder;
import dev.nowait.line.event.Schedule.PlannedOrder;
import dev.nowait.line.event.Tracking;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the batches and the published schedules imply: which orders are open, have started and have closed. */
final class Ledger {
    static final class Entry {
        Order order;

        @Nullable
        PlannedOrder published;

        @Nullable
        Order publishedOrder;

        int position;

        @Nullable
        Long startedAt;

        Entry(Order order) {
            this.order = order;
        }
    }

    /** In order of arrival. */
    final Map<String, Entry> open = new LinkedHashMap<>();

    final List<ClosedOrder> closed = new ArrayList<>();
    final History history = new History();
    LineSetup setup = LineSetup.of(List.of());
    long time = Long.MIN_VALUE;
    boolean followsPlan;

    void apply(Batch batch, long asOf) {
        time = Math.max(time, asOf);
        boolean assumes = setup.tracking() == Tracking.PLAN;
        for (Entry entry : open.values()) {
            if (followsPlan && entry.startedAt == null && plannedStart(entry) < time) {
                entry.startedAt = plannedStart(entry);
            }
        }
        if (batch.line() != null) {
            setup = batch.line();
        } else if (setup.stages().isEmpty() && !batch.orders().isEmpty()) {
            setup = LineSetup.of(batch.orders().get(0).operations().stream()
                    .map(Operation::stage)
                    .toList());
        }
        for (Order order : batch.orders()) {
            open.computeIfAbsent(order.id(), id -> new Entry(order)).order = order;
        }
        report(batch.progress());
        batch.cancelled().forEach(this::cancel);
        if (assumes || setup.tracking() == Tracking.PLAN) {
            List.copyOf(open.values()).forEach(this::assumeCompleted);
        }
        history.keepOnly(setup.stages());
        followsPlan &= setup.tracking() == Tracking.PLAN;
    }

    void publish(List<PlannedOrder> orders) {
        for (int position = 0; position < orders.size(); position++) {
            Entry entry = open.get(orders.get(position).orderId());
            entry.published = orders.get(position);
            entry.publishedOrder = entry.order;
            entry.position = position;
        }
        closed.clear();
        followsPlan = setup.tracking() == Tracking.PLAN;
    }

    private static long plannedStart(Entry entry) {
        return entry.published == null
                ? Long.MAX_VALUE
                : entry.published.start().getEpochSecond();
    }

    private void report(List<Progress> reports) {
        for (Progress report : reports) {
            if (report.startedAt() != null && open.containsKey(report.orderId())) {
                open.get(report.orderId()).startedAt = Rules.up(report.startedAt());
            }
        }
        for (Progress report : reports) {
            Entry entry = open.get(report.orderId());
            if (report.completedAt() != null && entry != null) {
                long end = Rules.up(report.completedAt());
                if (entry.startedAt != null && entry.startedAt + Rules.length(entry.order) == end && end <= time) {
                    history.ran(entry.order, entry.startedAt, Long.MAX_VALUE);
                } else {
                    history.ranSometime(entry.order, time);
                }
                close(entry, CloseReason.COMPLETED);
            }
        }
    }

    private void cancel(String orderId) {
        Entry entry = open.get(orderId);
        if (entry != null) {
            if (entry.startedAt != null) {
                history.ran(entry.order, entry.startedAt, time);
            }
            close(entry, CloseReason.CANCELLED);
        }
    }

    private void assumeCompleted(Entry entry) {
        boolean startsNow = plannedStart(entry) == time && entry.order.equals(entry.publishedOrder);
        Long start = entry.startedAt == null && startsNow ? (Long) time : entry.startedAt;
        if (start != null && start + Rules.length(entry.order) <= time) {
            history.ran(entry.order, start, Long.MAX_VALUE);
            close(entry, CloseReason.ASSUMED_COMPLETED);
        }
    }

    private void close(Entry entry, CloseReason reason) {
        open.remove(entry.order.id());
        closed.add(new ClosedOrder(entry.order.id(), reason));
    }
}
