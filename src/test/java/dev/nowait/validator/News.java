package dev.nowait.validator;

import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Progress;
import dev.nowait.shop.Order;
import dev.nowait.validator.Entry.Standing;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one batch does to one order. Where that depends on an assumption which is not sure, each method gives every
 * outcome.
 *
 * @param before the assumptions as the batch before left them, under {@code rulesBefore}
 * @param outdated a snapshot with a later {@code asOf} has come already
 */
record News(
        Batch batch, long asOf, Assumptions before, Rules rulesBefore, Assumptions now, Rules rules, boolean outdated) {

    List<Entry> sent(Order order, @Nullable Entry entry, long arrival) {
        if (entry == null) {
            return List.of(added(order, null, arrival));
        }

        Set<Standing> standings = before.standings(entry, rulesBefore);
        List<Entry> outcomes = new ArrayList<>();
        if (standings.stream().anyMatch(Standing::isOpen)) {
            outcomes.add(
                    !overtaken(entry.changedAt)
                            ? amended(order, entry)
                            : order.equals(entry.order) ? entry : entry.withWarning());
        }
        for (Standing standing : standings) {
            if (!standing.isOpen()) {
                Entry closed = standing == Standing.CANCELLED ? entry.copy() : entry.withWarning();
                closed.is = standing;
                boolean stays =
                        batch.snapshot() && (standing != Standing.CANCELLED || outdated || overtaken(entry.reportedAt));
                outcomes.add(stays ? entry.withWarning() : added(order, closed, arrival));
                if (batch.snapshot() && !stays && entry.reused) {
                    outcomes.add(entry.withWarning());
                }
            }
        }
        return outcomes;
    }

    Entry reported(Progress report, Entry entry) {
        List<Integer> steps = Told.steps(report, entry.order, rules);
        boolean slip = report.startedAt() != null && Rules.up(report.startedAt()) > now.time + Assumptions.DAY;
        boolean forgotten = entry.retired || (!entry.was.isOpen() && entry.closedAt < now.time - Assumptions.DAY);
        if (steps.isEmpty() || slip || forgotten || entry.cancelledAt != null || overtaken(entry.reportedAt)) {
            return entry.withWarning();
        }
        if (!confirms(report, entry)) {
            now.partAt(Assumptions.ALWAYS);
        }
        Stream.of(report.startedAt(), report.completedAt())
                .filter(Objects::nonNull)
                .forEach(time -> now.reportedUntil.merge(entry.arrival, Rules.up(time), Math::max));
        Entry next = entry.copy();
        next.reportedAt = Math.max(entry.reportedAt, asOf);
        next.reported = true;
        if (report.notStarted()) {
            next.told = new Told();
            next.told.waiting = true;
            next.reportedAt = asOf;
        }
        next.told.add(report, next.order, steps, now.time);
        return next;
    }

    /** A cancellation overrides an assumption that has not been published. */
    List<Entry> cancelled(Entry entry) {
        boolean listedOpen =
                entry.was.isOpen() && !entry.retired && entry.cancelledAt == null && entry.told.completedAt == null;
        return now.standings(entry, rules).stream()
                .map(standing -> standing.isOpen() || listedOpen)
                .distinct()
                .map(open -> open && !overtaken(Math.max(entry.changedAt, entry.reportedAt))
                        ? cancel(entry)
                        : entry.withWarning())
                .toList();
    }

    /** An order that reaches its end with this very batch may count as cancelled or as complete. */
    List<Entry> retired(Entry entry) {
        List<Entry> outcomes = new ArrayList<>();
        for (Standing standing : now.standings(entry, rules)) {
            if (!standing.isOpen()) {
                outcomes.add(retiredAs(entry, standing));
            }
            if (standing.isOpen() || (entry.was.isOpen() && !entry.retired && entry.told.completedAt == null)) {
                outcomes.add(retiredAs(cancel(entry), Standing.CANCELLED));
            }
        }
        return outcomes;
    }

    private static Entry retiredAs(Entry entry, Standing standing) {
        Entry next = entry.copy();
        next.is = standing;
        next.retired = true;
        return next;
    }

    List<Entry> missingFromSnapshot(Entry entry) {
        List<Entry> outcomes = new ArrayList<>();
        for (Standing standing : now.standings(entry, rules)) {
            if (!standing.isOpen()) {
                outcomes.add(entry);
            } else if (standing == Standing.STARTED || overtaken(Math.max(entry.changedAt, entry.reportedAt))) {
                outcomes.add(entry.withWarning());
            } else {
                outcomes.add(cancel(entry).withWarning());
            }
        }
        return outcomes;
    }

    private boolean overtaken(long changedAt) {
        return batch.snapshot() && changedAt > asOf;
    }

    private boolean confirms(Progress report, Entry entry) {
        return now.followed()
                && !entry.amended
                && entry.published != null
                && now.starts(entry)
                && report.equals(new Progress(report.orderId(), report.startedAt(), report.completedAt()))
                && (report.startedAt() == null || report.startedAt().equals(entry.published.start()))
                && (report.completedAt() == null
                        || (report.completedAt().equals(entry.published.end())
                                && Rules.up(report.completedAt()) <= now.time));
    }

    private Entry added(Order order, @Nullable Entry replaced, long arrival) {
        Entry entry = new Entry(order, arrival);
        entry.changedAt = asOf;
        entry.replaced = replaced;
        entry.reused = replaced != null;
        entry.owesWarning = replaced != null && replaced.owesWarning;
        if (order.runNext()) {
            now.partAt(now.time);
        }
        return entry;
    }

    private Entry amended(Order order, Entry entry) {
        Entry next = entry.copy();
        next.changedAt = Math.max(entry.changedAt, asOf);
        if (!order.equals(entry.order)) {
            now.partAt(now.starts(entry) ? entry.published.start().getEpochSecond() + 1 : now.time);
            now.partAt(entry.told.showStart() ? Assumptions.ALWAYS : Math.max(next.changedAt, now.publishedStart));
            next.order = order;
            next.amended = true;
            next.told.amended();
        }
        return next;
    }

    private Entry cancel(Entry entry) {
        Entry next = entry.copy();
        next.reportedAt = asOf;
        next.cancelledAt = now.time;
        now.partAt(now.time);
        return next;
    }
}
