package dev.nowait.validator;

import dev.nowait.line.event.Progress;
import dev.nowait.shop.Operation;
import java.time.Instant;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Whether a report of this operation parts from the last plan, and how far back that can reach. */
record Parting(Progress report, Entry entry, int step, Assumptions now) {

    /** Whether the report says only what the last schedule had, of a time that has come. */
    boolean confirms() {
        Work was = entry.shownWork(step);
        if (was == null || entry.amended || entry.told.waiting || report.notStarted()) {
            return false;
        }
        boolean timed = report.startedAt() != null || report.completedAt() != null;
        boolean onPlan = now.followed()
                ? !timed || now.starts(entry)
                : entry.published.end().getEpochSecond() > now.time
                        && (entry.was != Entry.Standing.WAITING || step == 0);
        boolean changingOver = now.followed() && was.changeover() > 0 && was.from() < now.time;
        return onPlan
                && (report.machine() == null || report.machine().equals(was.machine()))
                && isPast(report.startedAt(), was.start())
                && isPast(report.completedAt(), publishedEnd(was))
                && isPast(report.changeoverStartedAt(), was.from())
                && (report.changeoverStartedAt() == null || changingOver);
    }

    /**
     * Nothing changes before the order's start, whether as published or as counted back from the report. An order that
     * is early may also take the place of one that was planned up to as much earlier again.
     */
    long soonest() {
        Work was = entry.shownWork(step);
        if (was == null || entry.amended) {
            return Assumptions.ALWAYS;
        }
        long early = earlyBy();
        long published =
                entry.publishedWork().stream().mapToLong(Work::from).min().orElseThrow();
        long countedBack = Stream.of(report.startedAt(), report.completedAt())
                .filter(Objects::nonNull)
                .mapToLong(time -> Math.min(now.time, Rules.up(time)) - longest())
                .min()
                .orElse(now.time);
        return Math.min(now.time - 1, Math.min(published - 2 * early, countedBack));
    }

    /** How far the report is ahead of the last plan. */
    long earlyBy() {
        Work was = entry.shownWork(step);
        return was == null
                ? 0
                : Math.max(
                        Math.max(
                                earlyBy(report.startedAt(), was.start()),
                                earlyBy(report.completedAt(), publishedEnd(was))),
                        earlyBy(report.changeoverStartedAt(), was.from()));
    }

    /** The most that the order can take up to the reported time, if nothing hinders it. */
    private long longest() {
        boolean whole = report.completedAt() != null && isOfTheWholeOrder();
        int steps = whole ? entry.order.operations().size() : report.completedAt() == null ? step : step + 1;
        long offset = entry.order.operations().stream()
                .limit(Math.max(steps, step + 1))
                .mapToLong(one -> Objects.requireNonNullElse(one.offsetSeconds(), 0L))
                .max()
                .orElse(0);
        return offset
                + entry.order.operations().stream()
                        .limit(steps)
                        .mapToLong(Parting::longest)
                        .sum();
    }

    private static long longest(Operation operation) {
        long seconds = operation.machines().stream()
                .mapToLong(choice -> Rules.seconds(operation, choice.name()))
                .reduce(operation.seconds(), Math::max);
        return Math.max(seconds, Objects.requireNonNullElse(operation.maxSeconds(), 0L))
                + operation.transferSeconds()
                + operation.maxWaitSeconds();
    }

    private long publishedEnd(Work was) {
        return isOfTheWholeOrder() ? entry.published.end().getEpochSecond() : was.end();
    }

    private boolean isOfTheWholeOrder() {
        return report.stage() == null && report.machine() == null && report.operation() == null;
    }

    private long earlyBy(@Nullable Instant reported, long published) {
        return reported == null ? 0 : Math.max(0, published - Math.min(now.time, Rules.up(reported)));
    }

    private boolean isPast(@Nullable Instant reported, long published) {
        return reported == null || (Rules.up(reported) == published && published <= now.time);
    }
}
