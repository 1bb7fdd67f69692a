package dev.nowait.validator;

import static dev.nowait.validator.Rules.require;

import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Schedule.Disruption;
import dev.nowait.line.event.Schedule.OrderState;
import dev.nowait.shop.Machine;
import dev.nowait.shop.Operation;
import dev.nowait.why.Cause;
import dev.nowait.why.Cause.Kind;
import dev.nowait.why.Cause.Precedence;
import java.time.Instant;
import java.util.Objects;
import java.util.stream.LongStream;

/** Whether what a cause names exists, and, if it is said to bind, ends just when the operation needs it to. */
final class CauseCheck {
    private final Schedule schedule;
    private final Ledger ledger;
    private final Rules rules;

    CauseCheck(Schedule schedule, Ledger ledger) {
        this.schedule = schedule;
        this.ledger = ledger;
        rules = ledger.rules;
    }

    void check(Cause cause, Entry entry) {
        Work work = entry.publishedWork().get(cause.operation());
        require(work.stage().equals(cause.stage()) && work.machine().equals(cause.machine()), "wrong place", cause);
        require(isTrue(cause, entry, work), "it is not so", cause, work);
        long until = cause.until().getEpochSecond();
        long needed = switch (cause.kind()) {
            case ORDER, DOWNTIME, SHIFT, PLAN_START -> work.from();
            case OVERRUN, PAUSE -> until;
            default -> work.start();
        };
        // On a flexible line, two operations of no length are kept a second apart.
        boolean apart = rules.flexible && cause.kind() == Kind.ORDER && from(cause) == until && work.end() == until + 1;
        require(cause.binds() ? until == needed || apart : until <= needed, "it does not bind", cause, work);
    }

    void otherMachine(Cause cause) {
        Entry entry = ledger.open.get(cause.orderId());
        Work work = entry.publishedWork().get(cause.operation());
        Operation asked = entry.order.operations().get(cause.operation());
        long start = work.start() - 1;
        require(
                !cause.machine().equals(work.machine()) && rules.eligible(asked).contains(cause.machine()),
                "not another machine",
                cause);
        require(
                cause.until().getEpochSecond() > start
                        && from(cause) <= start + Rules.seconds(asked, cause.machine())
                        && (cause.kind() == Kind.ORDER ? isHeld(cause) : isStopped(cause)),
                "it is not so",
                cause);
    }

    private boolean isTrue(Cause cause, Entry entry, Work work) {
        long until = cause.until().getEpochSecond();
        boolean started = entry.is == Entry.Standing.STARTED;
        Instant releaseAt = entry.order.releaseAt();
        boolean ownRelease = releaseAt != null && Rules.up(releaseAt) == until;
        return switch (cause.kind()) {
            case RELEASE -> work.step() == 0 && ownRelease;
            case MAX_EARLY -> work.step() == 0 && !ownRelease && rules.release(entry.order, Long.MIN_VALUE) == until;
            case PLAN_START -> !started && until == ledger.time();
            case ORDER -> isHeld(cause) && (!cause.binds() || isFull(work));
            case DOWNTIME, SHIFT -> isStopped(cause);
            case CHANGEOVER -> work.changeover() > 0 && from(cause) == work.from();
            case CHANGEOVER_BEGUN ->
                from(cause) == work.from()
                        && (work.from() < ledger.time()
                                || entry.doubtful
                                || entry.told.changeoverStages.contains(work.stage()));
            case PAUSE -> isListed(Disruption.Kind.PAUSE, cause);
            case OVERRUN ->
                isListed(Disruption.Kind.OVERRUN, cause) || (started && work.end() < until && until == ledger.time());
            case REPORTED_START ->
                entry.told.vague || entry.doubtful || Objects.equals(entry.told.starts.get(work.step()), until);
            case STARTED -> started && work.step() == 0;
            case KEPT -> entry.published.state() != OrderState.PLANNED;
            case UNHINDERED -> entry.published.state() == OrderState.PLANNED;
        };
    }

    private boolean isHeld(Cause cause) {
        Cause.Holder holder = cause.holder();
        Entry other = holder == null ? null : ledger.open.get(holder.orderId());
        if (other == null) {
            return holder != null && holder.precedence() == Precedence.CLOSED;
        }
        Work held = other.publishedWork().get(holder.operation());
        Precedence precedence = switch (other.published.state()) {
            case STARTED -> Precedence.STARTED;
            case FROZEN -> other.order.runNext() ? Precedence.RUN_NEXT : Precedence.FROZEN;
            case PLANNED -> Precedence.PLANNED;
        };
        return held.machine().equals(cause.machine())
                && held.start() == from(cause)
                && held.end() == cause.until().getEpochSecond()
                && holder.precedence() == precedence;
    }

    /** A room must have no place in the second before. Closed orders may have filled it in the past. */
    private boolean isFull(Work work) {
        Machine machine = rules.machines.get(work.machine());
        long inside = schedule.orders().stream()
                .flatMap(order -> Work.of(order).stream())
                .filter(other -> other.machine().equals(work.machine()))
                .filter(other -> other.start() < work.start() + (other.orderId().equals(work.orderId()) ? 1 : 0))
                .filter(other -> other.end() >= work.start() && !other.equals(work))
                .count();
        return machine == null
                || machine.capacity() == 1
                || work.start() <= ledger.time()
                || inside >= machine.capacity();
    }

    /** Work must be impossible in the stop's first second and in its last. */
    private boolean isStopped(Cause cause) {
        return LongStream.of(from(cause), cause.until().getEpochSecond() - 1)
                .allMatch(second -> cause.kind() == Kind.SHIFT
                        ? rules.hours.nextShift(cause.stage(), cause.machine(), second, second + 1) != second
                        : (second < ledger.time() ? ledger.everStopped : rules.hours.stops)
                                .stream()
                                        .anyMatch(
                                                stop -> stop.hits(cause.stage(), cause.machine(), second, second + 1)));
    }

    private boolean isListed(Disruption.Kind kind, Cause cause) {
        return schedule.disruptions()
                .contains(new Disruption(cause.orderId(), cause.operation(), kind, cause.from(), cause.until()));
    }

    private static long from(Cause cause) {
        require(cause.from() != null, "it has no beginning", cause);
        return cause.from().getEpochSecond();
    }
}
