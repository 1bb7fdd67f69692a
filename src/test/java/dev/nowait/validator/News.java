package dev.nowait.validator;

import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Progress;
import dev.nowait.shop.Order;
import dev.nowait.validator.Entry.Standing;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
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
            outcomes.addAll(
                    !overtaken(entry.changedAt)
                            ? amended(order, entry)
                            : List.of(order.equals(entry.sent) ? entry : entry.withWarning()));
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
        return List.copyOf(outcomes);
    }

    List<Entry> reported(Progress report, Entry entry) {
        List<Integer> steps = Told.steps(report, entry.order, rules);
        boolean slip = report.startedAt() != null && Rules.up(report.startedAt()) > now.time + Assumptions.DAY;
        boolean forgotten = entry.retired
                || (!entry.was.isOpen() && (entry.closedAt < now.time - Assumptions.DAY || !rules.fits(entry.order)));
        if (steps.isEmpty() || slip || forgotten || entry.cancelledAt != null || overtaken(entry.reportedAt)) {
            return List.of(entry.withWarning());
        }
        for (int step : steps) {
            Parting parting = new Parting(report, entry, step, now);
            if (steps.size() > 1 || !parting.confirms()) {
                now.partAt(parting.soonest());
                now.placesTakenFrom =
                        Math.min(now.placesTakenFrom, parting.earlyBy() > 0 ? parting.soonest() : Assumptions.NEVER);
            }
        }
        Stream.of(report.startedAt(), report.completedAt())
                .filter(Objects::nonNull)
                .forEach(time -> now.reportedUntil.merge(entry.arrival, Rules.up(time), Math::max));
        Entry next = entry.copy();
        next.reportedAt = Math.max(entry.reportedAt, asOf);
        next.reported = true;
        // It may show that an operation had not ended when the family was amended.
        next.leaves.replaceAll(
                (step, families) -> Stream.concat(families.stream(), Stream.of(Rules.family(entry.order)))
                        .collect(Collectors.toSet()));
        if (report.notStarted()) {
            next.told = new Told();
            next.told.waiting = true;
            next.reportedAt = asOf;
        }
        if (report.startedAt() == null && report.completedAt() == null) {
            steps.forEach(step -> changeover(report, next, step, steps.size() == 1));
            return List.of(next);
        }
        List<Entry> outcomes = new ArrayList<>();
        for (int step : steps) {
            Entry outcome = next.copy();
            changeover(report, outcome, step, true);
            outcome.told.add(report, outcome.order, step, now.time);
            outcomes.add(outcome);
        }
        return List.copyOf(outcomes);
    }

    /** It belongs to the machine that the report names, or else to the one that was published. */
    private void changeover(Progress report, Entry entry, int step, boolean sure) {
        if (report.changeoverStartedAt() != null) {
            String stage = entry.order.operations().get(step).stage();
            Work was = entry.shownWork(step);
            String published = was != null
                            && rules.eligible(entry.order.operations().get(step))
                                    .contains(was.machine())
                    ? was.machine()
                    : null;
            String machine = report.machine() != null ? report.machine() : published;
            if (machine == null
                    && entry.was.isOpen()
                    && !entry.told.machines.containsKey(step)
                    && !entry.told.changeoverStages.contains(stage)
                    && rules.eligible(entry.order.operations().get(step)).size() > 1) {
                entry.owesWarning |= sure;
                return;
            }
            long at = Rules.up(report.changeoverStartedAt());
            entry.told.add(
                    new ReportedChangeover(step, machine, at, sure, rules, Rules.family(entry.order), Set.of()), stage);
        }
    }

    /** An order that turns out to be waiting is as it was sent, whatever an amendment had been merged with. */
    List<Entry> unmerged(Entry entry) {
        Set<Standing> standings = now.standings(entry, rules);
        if ((entry.order.equals(entry.sent) && entry.leaves.isEmpty()) || !standings.contains(Standing.WAITING)) {
            return List.of(entry);
        }
        List<Entry> outcomes = new ArrayList<>(standings.size() > 1 ? List.of(entry) : List.of());
        outcomes.addAll(new Amendment(entry, entry.sent, rules).ofWaiting());
        return List.copyOf(outcomes);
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

    private List<Entry> amended(Order order, Entry entry) {
        Entry next = entry.copy();
        next.changedAt = Math.max(entry.changedAt, asOf);
        if (order.equals(entry.order) || (order.equals(entry.sent) && rules.fits(entry.order))) {
            next.sent = order;
            return List.of(next);
        }
        long date = Math.min(now.time, Math.max(next.changedAt, now.publishedStart));
        Set<Standing> standings = now.standings(entry, rules);
        boolean startedSince = entry.was == Standing.WAITING
                && entry.published != null
                && !entry.told.showStart()
                && entry.published.start().getEpochSecond() >= date;
        now.formerFamilies.computeIfAbsent(entry.arrival, _ -> new HashSet<>()).add(Rules.family(entry.order));
        Amendment amendment = new Amendment(next, order, rules);
        List<Entry> outcomes = new ArrayList<>();
        if (!standings.equals(Set.of(Standing.WAITING))) {
            Phase.ofEach(entry, now, date).forEach(phases -> outcomes.addAll(amendment.ofStarted(phases)));
            now.partByAmending(entry, firstChange(entry, outcomes, date));
        }
        if (standings.contains(Standing.WAITING) || startedSince) {
            outcomes.addAll(amendment.ofWaiting());
            now.partAt(date);
            if (!Objects.equals(order.family(), entry.order.family())) {
                now.redefine();
            }
        }
        return List.copyOf(outcomes);
    }

    /** Before its date, an amendment changes only a family, or the end of an operation that it finds unfinished. */
    private long firstChange(Entry entry, List<Entry> outcomes, long date) {
        long first = date;
        for (Entry outcome : outcomes) {
            if (outcome.takenAsSent || !Objects.equals(outcome.order.family(), entry.order.family())) {
                now.redefine();
                first = Math.min(
                        first,
                        entry.published == null
                                ? Assumptions.ALWAYS
                                : entry.published.start().getEpochSecond() + (outcome.takenAsSent ? 0 : 1));
            }
            for (Map.Entry<Integer, Phase> kept : outcome.kept.entrySet()) {
                Work was = outcome.shownWork(kept.getKey());
                first = was != null && kept.getValue() == Phase.BEGUN ? Math.min(first, was.end()) : first;
            }
        }
        return first;
    }

    private Entry cancel(Entry entry) {
        Entry next = entry.copy();
        next.reportedAt = asOf;
        next.cancelledAt = now.time;
        now.partAt(now.time);
        return next;
    }
}
