package dev.nowait.line;

import static dev.nowait.line.Fields.quote;

import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Limits;
import dev.nowait.line.event.Progress;
import dev.nowait.line.event.Refusal;
import dev.nowait.shop.Changeover;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What can be said against a batch without knowing its line. Each check throws a {@link Refusal}. */
public final class BatchCheck {
    private BatchCheck() {}

    /** The two ids, which are all that routing a batch needs. A {@link Draft} checks them too. */
    public static void ids(Batch batch) {
        Fields.name("batchId", batch.batchId());
        Fields.name("lineId", batch.lineId());
    }

    /** For a live line only, where a mistyped date would close every order. A {@link Draft} does not check this. */
    public static void asOfAgainstClock(Batch batch, Instant now) {
        if (batch.asOf() != null && batch.asOf().isAfter(now.plus(Limits.AS_OF_AHEAD))) {
            throw new Refusal("asOf is " + batch.asOf() + ", over the limit of one day ahead of the worker's clock ("
                    + now + "); it would close every order on the line");
        }
    }

    /** Everything else that no line could accept. A {@link Draft} checks it too. */
    public static void content(Batch batch) {
        Fields.time("asOf", batch.asOf());
        Long timeLimitMs = batch.timeLimitMs();
        if (timeLimitMs != null && (timeLimitMs < 1 || timeLimitMs > Limits.TIME_LIMIT_MS)) {
            throw new Refusal("timeLimitMs is " + timeLimitMs + ", but must be from 1 to the limit of 5 minutes ("
                    + Fields.number(Limits.TIME_LIMIT_MS) + " ms)");
        }
        if (batch.line() != null) {
            SetupCheck.check(batch.line());
        }
        orders(batch.orders());
        for (String orderId : batch.cancelled()) {
            Fields.name("cancelled: an orderId", orderId);
        }
        for (Progress report : batch.progress()) {
            report(report);
        }
    }

    private static void orders(List<Order> orders) {
        Fields.count("orders", orders.size(), Limits.OPEN_ORDERS, "open orders");
        long operations = 0;
        for (Order order : orders) {
            operations += order.operations().size();
        }
        Fields.count("orders", operations, Limits.OPERATIONS, "operations");
        Set<String> ids = new HashSet<>();
        for (Order order : orders) {
            try {
                Fields.name("orderId", order.id());
            } catch (Refusal refusal) {
                throw Fields.within("orders[" + ids.size() + "]", refusal);
            }
            if (!ids.add(order.id())) {
                throw new Refusal("orders: orderId " + quote(order.id()) + " is listed twice");
            }
            try {
                order(order);
            } catch (Refusal refusal) {
                throw Fields.within("order " + quote(order.id()), refusal);
            }
        }
    }

    private static void order(Order order) {
        if (order.family() != null) {
            Fields.name("family", order.family());
            if (order.family().equals(Changeover.ANY)) {
                throw new Refusal("family must not be \"*\", which stands for any family in a changeover");
            }
        }
        Fields.time("releaseAt", order.releaseAt());
        Fields.time("dueAt", order.dueAt());
        if (order.weight() < 1 || order.weight() > Limits.WEIGHT) {
            throw new Refusal("weight is " + order.weight() + ", but must be from 1 to the limit of "
                    + Fields.number(Limits.WEIGHT));
        }
        if (order.operations().isEmpty()) {
            throw new Refusal("operations is empty, but an order needs at least one");
        }
        Fields.count("operations", order.operations().size(), Limits.STAGES, "stages");
        for (int step = 0; step < order.operations().size(); step++) {
            Operation operation = order.operations().get(step);
            try {
                Fields.name("stage", operation.stage());
                Fields.duration("seconds", operation.seconds());
                Fields.duration("transferSeconds", operation.transferSeconds());
            } catch (Refusal refusal) {
                throw Fields.within("operations[" + step + "]", refusal);
            }
        }
    }

    private static void report(Progress report) {
        Fields.name("progress: an orderId", report.orderId());
        Instant startedAt = report.startedAt();
        Instant completedAt = report.completedAt();
        try {
            Fields.time("startedAt", startedAt);
            Fields.time("completedAt", completedAt);
            if (startedAt == null && completedAt == null) {
                throw new Refusal("it needs startedAt, completedAt or both");
            }
            if (startedAt != null && completedAt != null && completedAt.isBefore(startedAt)) {
                throw new Refusal("completedAt (" + completedAt + ") is before startedAt (" + startedAt + ")");
            }
        } catch (Refusal refusal) {
            throw Fields.within("progress of order " + quote(report.orderId()), refusal);
        }
    }
}
