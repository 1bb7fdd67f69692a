package dev.nowait.validator;

import static dev.nowait.validator.Rules.require;

import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Schedule.PlannedOrder;
import dev.nowait.shop.Operation;
import dev.nowait.why.Cause;
import dev.nowait.why.Cause.Kind;
import dev.nowait.why.Explanation;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/**
 * Holds an explanation to the schedule. Its causes must form one chain from the order's end. Each must be true (see
 * {@link CauseCheck}), and must be met by every way of ending the operation before it in the chain a second earlier.
 * Orders that have closed are in no schedule, so a chain is checked up to the first of them.
 */
final class WhyCheck {
    private final Schedule schedule;
    private final Ledger ledger;
    private final Rules rules;
    private final CauseCheck facts;

    WhyCheck(Schedule schedule, Ledger ledger) {
        this.schedule = schedule;
        this.ledger = ledger;
        rules = ledger.rules;
        facts = new CauseCheck(schedule, ledger);
    }

    void check(Explanation explanation) {
        Entry entry = ledger.open.get(explanation.orderId());
        PlannedOrder planned = entry.published;
        require(explanation.end().equals(planned.end()), "wrong end");
        require(explanation.lateSeconds() == planned.lateSeconds(), "wrong lateSeconds");
        emptyLine(explanation, entry);
        explanation.otherMachines().forEach(facts::otherMachine);
        List<Cause> causes = explanation.causes();
        require(!causes.isEmpty(), "there is no cause");
        int target = lastOperation(entry);
        for (int from = 0, to = 1; to <= causes.size() && entry != null; to++) {
            Cause.Holder holder = causes.get(to - 1).holder();
            if (holder != null || to == causes.size()) {
                link(entry, target, causes.subList(from, to));
                from = to;
                entry = holder == null ? null : ledger.open.get(holder.orderId());
                target = holder == null ? 0 : holder.operation();
            }
        }
        require(
                rules.flexible
                        || causes.size() == 1
                        || causes.get(causes.size() - 1).holder() == null
                        || isAmongStarted(causes),
                "the chain is not followed back");
    }

    /** Started orders may pass each other, and so hold each other in a circle. */
    private static boolean isAmongStarted(List<Cause> causes) {
        return causes.get(causes.size() - 1).holder().precedence() == Cause.Precedence.STARTED;
    }

    private void link(Entry entry, int target, List<Cause> causes) {
        List<List<Work>> nudges = Nudges.of(entry.order, entry.published, target);
        List<Work> works = entry.publishedWork();
        List<Cause> binding = causes.stream()
                .filter(cause -> cause.binds() && cause.kind() != Kind.PAUSE && cause.kind() != Kind.CHANGEOVER)
                .toList();
        require(binding.size() == 1, "not one cause binds", causes);
        for (Cause cause : causes) {
            require(cause.orderId().equals(entry.order.id()), "the chain is broken", cause);
            facts.check(cause, entry);
            Work work = works.get(cause.operation());
            switch (cause.kind()) {
                case OVERRUN, PAUSE ->
                    require(
                            nudges.stream()
                                    .allMatch(moved -> moved.get(work.step()).end() < work.end()),
                            "it does not bind",
                            cause);
                case UNHINDERED, KEPT -> unhindered(cause, entry, nudges);
                default ->
                    require(
                            !cause.binds()
                                    || nudges.stream()
                                            .allMatch(moved ->
                                                    moved.get(work.step()).start() < work.start()),
                            "it does not bind",
                            cause);
            }
        }
        Cause direct = binding.get(0);
        boolean behindChangeover = works.get(direct.operation()).changeover() > 0
                && Set.of(Kind.ORDER, Kind.DOWNTIME, Kind.SHIFT, Kind.PLAN_START)
                        .contains(direct.kind());
        require(
                behindChangeover == causes.stream().anyMatch(cause -> cause.kind() == Kind.CHANGEOVER),
                "a changeover is left out or invented",
                causes);
        boolean stopped = false;
        for (Cause cause : causes) {
            require(cause.binds() || stopped, "it rules out no place before a stop", cause);
            stopped |= cause.kind() == Kind.DOWNTIME || cause.kind() == Kind.SHIFT;
        }
    }

    /** The validator itself must accept the order a second earlier. On a flow line it never would. */
    private void unhindered(Cause cause, Entry entry, List<List<Work>> nudges) {
        if (entry.is == Entry.Standing.WAITING && entry.told.changeoverStages.isEmpty()) {
            require(rules.flexible, "every waiting order on a flow line waits for something", cause);
            SlackCheck slack = new SlackCheck(schedule, ledger);
            boolean begun = entry.publishedWork().stream().anyMatch(work -> work.from() < ledger.time());
            require(begun || nudges.stream().anyMatch(slack::fits), "something is in the way", cause);
        }
    }

    private static int lastOperation(Entry entry) {
        List<Operation> asked = entry.order.operations();
        return entry.publishedWork().stream()
                .filter(work -> work.step() + 1 == asked.size()
                        || asked.get(work.step() + 1).offsetSeconds() != null)
                .max(Comparator.comparingLong(
                        work -> work.end() + asked.get(work.step()).transferSeconds()))
                .orElseThrow()
                .step();
    }

    /** No plan may beat the stated time, and on a flow line one must reach it. */
    private void emptyLine(Explanation explanation, Entry entry) {
        long stated = explanation.emptyLineEnd().getEpochSecond();
        long planned = entry.published.end().getEpochSecond();
        boolean waits = entry.is == Entry.Standing.WAITING;
        long least = ledger.readings(entry.order.id()).stream()
                .mapToLong(reading -> waits
                        ? rules.release(reading.order, ledger.time()) + rules.length(reading.order)
                        : Math.min(
                                planned,
                                rules.soonestEnd(
                                        reading.order,
                                        entry.publishedWork().get(0).start(),
                                        true)))
                .min()
                .orElseThrow();
        long reached = waits ? planned - headStart(entry) : planned;
        require(least <= stated && stated <= reached, "wrong emptyLineEnd", least, reached);
        require(!waits || rules.flexible || stated == reached, "wrong emptyLineEnd", reached);
        require(explanation.lateOnEmptyLine() == Rules.tardiness(entry.order, stated) > 0, "wrong lateOnEmptyLine");
    }

    /** How much earlier the order could run in its planned shape, with only the hours in its way. */
    private long headStart(Entry entry) {
        List<Work> works = entry.publishedWork();
        long by = works.get(0).start() - rules.release(entry.order, ledger.time());
        for (long tried = -1; tried != by; ) {
            tried = by;
            for (Work work : works) {
                by = work.start()
                        - rules.hours.nextTry(work.stage(), work.machine(), work.start() - by, work.end() - by);
            }
        }
        return by;
    }
}
