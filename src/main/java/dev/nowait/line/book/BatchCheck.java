package dev.nowait.line.book;

import static dev.nowait.line.event.Phrases.quote;

import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Limits;
import dev.nowait.line.event.NamedDowntime;
import dev.nowait.line.event.Phrases;
import dev.nowait.line.event.Progress;
import dev.nowait.line.event.Refusal;
import dev.nowait.shop.Order;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What can be said against a batch without knowing its line. Each check throws a {@link Refusal}. */
public final class BatchCheck {
    private BatchCheck() {}

    /** The two ids, which are all that routing a batch needs. A draft checks them too. */
    public static void ids(Batch batch) {
        FieldCheck.name("batchId", batch.batchId());
        FieldCheck.name("lineId", batch.lineId());
    }

    /** For a live line only, where a mistyped date would close every order. A draft does not check this. */
    public static void asOfAgainstClock(Batch batch, Instant now, Duration maxAhead) {
        if (batch.asOf() != null && batch.asOf().isAfter(now.plus(maxAhead))) {
            String limit =
                    maxAhead.equals(Duration.ofDays(1)) ? "one day" : Phrases.count(maxAhead.toSeconds(), "second");
            throw new Refusal("asOf is " + batch.asOf() + ", over the limit of " + limit
                    + " ahead of the worker's clock (" + now + "); it would close orders that have not been made");
        }
    }

    /** Everything else that no line could accept. A draft checks it too. */
    public static void content(Batch batch) {
        Faults faults = new Faults();
        content(batch, faults);
        faults.refuseIfAny();
    }

    /** Notes the faults, and gives the orders that have none. A set-up that has any is refused at once, with the others. */
    static List<Order> content(Batch batch, Faults faults) {
        FieldCheck.time("asOf", batch.asOf());
        Long timeLimitMs = batch.timeLimitMs();
        if (timeLimitMs != null && (timeLimitMs < 1 || timeLimitMs > Limits.TIME_LIMIT_MS)) {
            faults.add("timeLimitMs is " + timeLimitMs + ", but must be from 1 to the limit of 5 minutes ("
                    + Phrases.number(Limits.TIME_LIMIT_MS) + " ms)");
        }
        boolean setupIsSound = batch.line() == null || SetupCheck.check(batch.line(), faults);
        List<Order> sound = orders(batch.orders(), faults);
        for (String orderId : batch.cancelled()) {
            faults.check(() -> FieldCheck.name("cancelled: an orderId", orderId));
        }
        for (Progress report : batch.progress()) {
            if (faults.check(() -> FieldCheck.name("progress: an orderId", report.orderId()))) {
                faults.check(() -> "progress of order " + quote(report.orderId()), () -> report(report));
            }
        }
        for (NamedDowntime named : batch.downtimes()) {
            if (faults.check(() -> FieldCheck.name("downtimes: a downtimeId", named.id()))) {
                faults.check(() -> "downtime " + quote(named.id()), () -> SetupCheck.times(named.downtime()));
            }
        }
        if (!setupIsSound) {
            faults.refuseIfAny();
        }
        return sound;
    }

    private static List<Order> orders(List<Order> orders, Faults faults) {
        Size.of(orders).check();
        List<Order> sound = new ArrayList<>();
        Set<String> ids = new HashSet<>();
        int index = 0;
        for (Order order : orders) {
            String place = "orders[" + index++ + "]";
            try {
                FieldCheck.name("orderId", order.id());
                place = "order " + quote(order.id());
                OrderCheck.check(order);
                sound.add(order);
            } catch (Refusal refusal) {
                faults.add(place + ": " + refusal.getMessage());
            }
            if (!ids.add(order.id()) && place.startsWith("order ")) {
                faults.add("orders: orderId " + quote(order.id()) + " is listed twice");
            }
        }
        return sound;
    }

    private static void report(Progress report) {
        Instant startedAt = report.startedAt();
        Instant completedAt = report.completedAt();
        FieldCheck.time("startedAt", startedAt);
        FieldCheck.time("completedAt", completedAt);
        FieldCheck.time("changeoverStartedAt", report.changeoverStartedAt());
        boolean timed = startedAt != null || completedAt != null;
        if (report.notStarted() && (timed || report.isOfOneOperation())) {
            throw new Refusal("notStarted is about the whole order, and cannot go with a time, a stage or a machine");
        }
        if (!timed && !report.notStarted() && report.changeoverStartedAt() == null) {
            throw new Refusal("it needs startedAt, completedAt, changeoverStartedAt or notStarted");
        }
        if (report.changeoverStartedAt() != null && !report.isOfOneOperation()) {
            throw new Refusal("changeoverStartedAt needs the stage");
        }
        if (startedAt != null && completedAt != null && completedAt.isBefore(startedAt)) {
            throw new Refusal("completedAt (" + completedAt + ") is before startedAt (" + startedAt + ")");
        }
    }
}
