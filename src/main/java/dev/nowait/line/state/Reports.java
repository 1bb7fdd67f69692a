package dev.nowait.line.state;

import dev.nowait.shop.Order;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What has been reported of one order, in epoch seconds. The order's own start is that of its first operation.
 *
 * @param operations by their index in the order
 * @param waiting it was reported as not started, and no schedule has planned it again yet
 * @param asOf the latest of the batches that brought these reports
 */
public record Reports(
        Map<Integer, OfOperation> operations,
        @Nullable Long completedAt,
        @Nullable Long cancelledAt,
        boolean waiting,
        long asOf) {
    public static final Reports NONE = new Reports(Map.of(), null, null, false, Memory.LONG_AGO);

    public record OfOperation(
            @Nullable Long start,
            @Nullable Long end,
            @Nullable String machine,
            @Nullable Long changeoverStart) {
        public static final OfOperation NONE = new OfOperation(null, null, null, null);

        public static OfOperation startedAt(long time) {
            return new OfOperation(time, null, null, null);
        }

        /** The machine, if the operation itself was seen on it and not just its changeover. */
        public @Nullable String machineAtWork() {
            return start == null && end == null ? null : machine;
        }

        /** Where both say something, the later one counts. */
        OfOperation correctedBy(OfOperation later) {
            return new OfOperation(
                    later.start == null ? start : later.start,
                    later.end == null ? end : later.end,
                    later.machine == null ? machine : later.machine,
                    later.changeoverStart == null ? changeoverStart : later.changeoverStart);
        }
    }

    public Reports {
        operations = operations.isEmpty() ? Map.of() : Collections.unmodifiableMap(new TreeMap<>(operations));
    }

    public static Reports notStarted(long asOf) {
        return new Reports(Map.of(), null, null, true, asOf);
    }

    public OfOperation of(int step) {
        return operations.getOrDefault(step, OfOperation.NONE);
    }

    /** Whether they show that work on the order itself has begun. */
    public boolean showStart() {
        boolean started = completedAt != null;
        for (OfOperation report : operations.values()) {
            started |= report.start != null || report.end != null;
        }
        return started;
    }

    public Reports with(int step, OfOperation report, long batchAsOf) {
        Map<Integer, OfOperation> all = new TreeMap<>(operations);
        all.put(step, of(step).correctedBy(report));
        return new Reports(all, completedAt, cancelledAt, waiting, Math.max(asOf, batchAsOf));
    }

    /** These reports without the times that cannot be true if an operation starts, or ends, at this time. */
    public Reports agreeingWith(Order order, int step, boolean ends, long time) {
        int point = 2 * step + (ends ? 1 : 0);
        return keeping((other, reported) -> !(precedes(order, other, point) && reported > time)
                && !(precedes(order, point, other) && reported < time));
    }

    /** These reports without the starts and ends that lie after this time. */
    public Reports upTo(long time) {
        return keeping((point, reported) -> reported <= time);
    }

    /** Each operation has two points, its start and its end, which are numbered through the order. */
    private Reports keeping(BiPredicate<Integer, Long> point) {
        Map<Integer, OfOperation> kept = new TreeMap<>();
        operations.forEach((step, report) -> kept.put(
                step,
                new OfOperation(
                        report.start != null && point.test(2 * step, report.start) ? report.start : null,
                        report.end != null && point.test(2 * step + 1, report.end) ? report.end : null,
                        report.machine,
                        report.changeoverStart)));
        kept.values().removeIf(report -> report.start == null && report.end == null && report.changeoverStart == null);
        return new Reports(kept, completedAt, cancelledAt, waiting, asOf);
    }

    private static boolean precedes(Order order, int point, int later) {
        return point < later
                && (point == 0
                        || IntStream.rangeClosed(point / 2 + 1, later / 2).allMatch(order::follows));
    }

    public Reports completed(long time, long batchAsOf) {
        return new Reports(operations, time, cancelledAt, waiting, Math.max(asOf, batchAsOf));
    }

    public Reports cancelled(long time, long batchAsOf) {
        return new Reports(operations, completedAt, time, waiting, batchAsOf);
    }

    public Reports plannedAgain() {
        return waiting ? new Reports(operations, completedAt, cancelledAt, false, asOf) : this;
    }

    /** After an amendment each report stays with its stage, but the order's start stays the order's. If the stages
     * that were reported are gone, the order has started all the same: as planned, or by the first of those reports.
     */
    Reports carriedOver(Order before, Order after, long plannedStart) {
        long start = plannedStart;
        if (operations.isEmpty()) {
            return this;
        }
        Reports carried = new Reports(Map.of(), completedAt, cancelledAt, waiting, asOf);
        for (Map.Entry<Integer, OfOperation> entry : operations.entrySet()) {
            OfOperation report = entry.getValue();
            start = Math.min(
                    start, Objects.requireNonNullElse(report.start, Objects.requireNonNullElse(report.end, start)));
            int step = after.stepLike(before, entry.getKey());
            if (entry.getKey() == 0 && report.start != null) {
                carried = carried.with(0, new OfOperation(report.start, null, null, null), asOf);
                report = new OfOperation(null, report.end, report.machine, report.changeoverStart);
            }
            carried = step < 0 ? carried : carried.with(step, report, asOf);
        }
        return showStart() && !carried.showStart()
                ? carried.with(0, new OfOperation(start, null, null, null), asOf)
                : carried;
    }
}
