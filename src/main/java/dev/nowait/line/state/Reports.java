package dev.nowait.line.state;

import dev.nowait.shop.Routing;
import dev.nowait.shop.Use;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntPredicate;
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

    /**
     * What is known of one operation.
     *
     * @param machine where the operation was seen, or else its changeover
     * @param changeoverSeconds the length that the reported changeover had, once that is settled
     * @param family what it left on its machine, where an amendment has since given the order another
     */
    public record OfOperation(
            @Nullable Long start,
            @Nullable Long end,
            @Nullable String machine,
            @Nullable Long changeoverStart,
            @Nullable Long changeoverSeconds,
            @Nullable String family) {

        public static final OfOperation NONE = new OfOperation(null, null, null, null, null, null);

        public static OfOperation startedAt(long time) {
            return NONE.timed(time, null);
        }

        /** The machine, if the operation itself was seen on it and not just its changeover. */
        public @Nullable String machineAtWork() {
            return start == null && end == null ? null : machine;
        }

        /** Its start, or else its end, or else later than any time. */
        public long firstTime() {
            return start != null ? start : end != null ? end : Long.MAX_VALUE;
        }

        public Use.@Nullable Begun changeoverOn(String other) {
            return changeoverStart == null || (machine != null && !machine.equals(other))
                    ? null
                    : new Use.Begun(
                            changeoverStart, Objects.requireNonNullElse(changeoverSeconds, Use.Begun.UNSETTLED));
        }

        public OfOperation lasting(long seconds) {
            return new OfOperation(start, end, machine, changeoverStart, seconds, family);
        }

        public OfOperation leaving(@Nullable String other) {
            return new OfOperation(start, end, machine, changeoverStart, changeoverSeconds, other);
        }

        public OfOperation timed(@Nullable Long otherStart, @Nullable Long otherEnd) {
            return new OfOperation(otherStart, otherEnd, machine, changeoverStart, changeoverSeconds, family);
        }

        /** Where both say something, the later one counts. A changeover stays with its machine, and is lost if the work does not. */
        OfOperation correctedBy(OfOperation later) {
            boolean elsewhere = machine != null && later.machine != null && !machine.equals(later.machine);
            if (elsewhere && later.machineAtWork() == null && machineAtWork() != null) {
                return this;
            }
            boolean again = later.changeoverStart != null && !later.changeoverStart.equals(changeoverStart);
            OfOperation changeover = elsewhere || again ? later : this;
            return new OfOperation(
                    later.start == null ? start : later.start,
                    later.end == null ? end : later.end,
                    later.machine == null ? machine : later.machine,
                    changeover.changeoverStart,
                    changeover.changeoverSeconds,
                    family);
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

    /** Whether they show that a step has taken place, or is about to. */
    public boolean attest(Routing routing, int step) {
        boolean attested = completedAt != null;
        for (Map.Entry<Integer, OfOperation> entry : operations.entrySet()) {
            attested = attested
                    || (entry.getValue().firstTime() < Long.MAX_VALUE
                            && (entry.getKey() == step || routing.precedes(step, false, entry.getKey(), false)));
        }
        return attested;
    }

    /** Whether the floor has said the same in both. */
    public boolean sayTheSameAs(Reports other) {
        return Objects.equals(completedAt, other.completedAt)
                && Objects.equals(cancelledAt, other.cancelledAt)
                && waiting == other.waiting
                && withoutFormerFamilies(step -> true)
                        .operations
                        .equals(other.withoutFormerFamilies(step -> true).operations);
    }

    public Reports with(int step, OfOperation report, long batchAsOf) {
        return new Reports(operations, completedAt, cancelledAt, waiting, Math.max(asOf, batchAsOf))
                .replacing(step, of(step).correctedBy(report));
    }

    public Reports replacing(int step, OfOperation report) {
        Map<Integer, OfOperation> all = new TreeMap<>(operations);
        all.put(step, report);
        all.values()
                .removeIf(
                        one -> one.firstTime() == Long.MAX_VALUE && one.changeoverStart == null && one.family == null);
        return new Reports(all, completedAt, cancelledAt, waiting, asOf);
    }

    /** These reports without the times that cannot be true if an operation starts, or ends, at this time. */
    public Reports agreeingWith(Routing routing, int step, boolean ends, long time) {
        return without((other, otherEnds, reported) -> reported > time
                ? routing.precedes(other, otherEnds, step, ends)
                : reported < time && routing.precedes(step, ends, other, otherEnds));
    }

    /** These reports without the starts and ends that lie after this time. */
    public Reports upTo(long time) {
        return without((step, ends, reported) -> reported > time);
    }

    private interface Times {
        boolean include(int step, boolean ends, long time);
    }

    private Reports without(Times times) {
        Reports kept = this;
        for (int step : operations.keySet()) {
            OfOperation report = of(step);
            OfOperation rest = report.timed(
                    report.start == null || times.include(step, false, report.start) ? null : report.start,
                    report.end == null || times.include(step, true, report.end) ? null : report.end);
            kept = rest.equals(report) ? kept : kept.replacing(step, rest);
        }
        return kept;
    }

    Reports withoutFormerFamilies(IntPredicate steps) {
        Reports rest = this;
        for (int step : operations.keySet()) {
            rest = of(step).family == null || !steps.test(step) ? rest : rest.replacing(step, of(step).leaving(null));
        }
        return rest;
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

    /**
     * After an amendment each report stays with its operation, but the order's start stays the order's. If the operations
     * that were reported are gone, the order has started all the same: as planned, or by the first of those reports.
     *
     * @param sources for each new step, the old one, or {@link StepMatch#NONE}
     */
    public Reports carriedOver(int[] sources, long plannedStart) {
        Reports carried = new Reports(Map.of(), completedAt, cancelledAt, waiting, asOf);
        for (int step = 0; step < sources.length && !operations.isEmpty(); step++) {
            OfOperation report = of(sources[step]);
            carried = carried.replacing(step, sources[step] == 0 && step > 0 ? report.timed(null, report.end) : report);
        }
        Long start = of(0).start;
        if (start == null && showStart() && !carried.showStart()) {
            start = operations.values().stream()
                    .mapToLong(OfOperation::firstTime)
                    .reduce(plannedStart, Math::min);
        }
        return start == null ? carried : carried.with(0, OfOperation.startedAt(start), asOf);
    }
}
