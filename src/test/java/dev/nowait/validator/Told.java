package dev.nowait.validator;

import dev.nowait.line.event.Progress;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the floor has reported of one order. The maps are by operation, counted from 0. */
final class Told {
    static final long NONE = Long.MAX_VALUE;

    final Map<Integer, Long> starts = new HashMap<>();
    final Map<Integer, Long> ends = new HashMap<>();
    final Map<Integer, String> machines = new HashMap<>();
    final Set<String> changeoverStages = new HashSet<>();
    final List<ReportedChangeover> changeovers = new ArrayList<>();

    @Nullable
    Long completedAt;

    /** Reported as not started since the last schedule. */
    boolean waiting;

    /** It is not sure which times count: some contradict a completion, or are of operations that were replaced. */
    boolean vague;

    Told copy() {
        return renumbered(step -> step);
    }

    /** The same reports under the operations' new numbers; null drops an operation's. */
    Told renumbered(Function<Integer, @Nullable Integer> moves) {
        Told copy = new Told();
        copy.starts.putAll(renumbered(starts, moves));
        copy.ends.putAll(renumbered(ends, moves));
        copy.machines.putAll(renumbered(machines, moves));
        copy.changeoverStages.addAll(changeoverStages);
        changeovers.stream()
                .filter(report -> moves.apply(report.step()) != null)
                .forEach(report -> copy.changeovers.add(report.ofStep(moves.apply(report.step()))));
        copy.completedAt = completedAt;
        copy.waiting = waiting;
        copy.vague = vague;
        return copy;
    }

    static <T> Map<Integer, T> renumbered(Map<Integer, T> byStep, Function<Integer, @Nullable Integer> moves) {
        Map<Integer, T> moved = new HashMap<>();
        byStep.forEach((step, value) -> moved.put(moves.apply(step), value));
        moved.remove(null);
        return moved;
    }

    List<Object> key() {
        return Arrays.asList(starts, ends, machines, changeoverStages, changeovers, completedAt, waiting, vague);
    }

    /** The operations that a report could be about; the first, if it is about the whole order. */
    static List<Integer> steps(Progress report, Order order, Rules rules) {
        if (report.stage() == null && report.machine() == null && report.operation() == null) {
            return List.of(0);
        }
        return IntStream.range(0, order.operations().size())
                .filter(step -> report.operation() == null || report.operation() == step)
                .filter(step -> report.stage() == null
                        || report.stage().equals(order.operations().get(step).stage()))
                .filter(step -> report.machine() == null
                        || rules.serves(
                                report.machine(), order.operations().get(step).stage()))
                .boxed()
                .toList();
    }

    /** The latest report of an operation's changeover counts. */
    void add(ReportedChangeover report, String stage) {
        changeoverStages.add(stage);
        changeovers.removeIf(old -> report.sure() && old.step() == report.step() && old.at() != report.at());
        changeovers.replaceAll(old -> old.step() == report.step() && !report.sure() ? old.unsure() : old);
        changeovers.add(report);
    }

    void add(Progress report, Order order, int step, long now) {
        boolean whole = report.stage() == null && report.machine() == null && report.operation() == null;
        if (report.startedAt() != null) {
            starts.put(step, Rules.up(report.startedAt()));
            dropWhatContradicts(order, 2 * step, Rules.up(report.startedAt()));
        }
        if (report.completedAt() != null && whole) {
            completedAt = Math.min(now, Rules.up(report.completedAt()));
        } else if (report.completedAt() != null) {
            ends.put(step, Rules.up(report.completedAt()));
            dropWhatContradicts(order, 2 * step + 1, Rules.up(report.completedAt()));
        }
        if (report.machine() != null && (report.startedAt() != null || report.completedAt() != null)) {
            machines.put(step, report.machine());
            changeovers.replaceAll(
                    old -> old.step() == step && !report.machine().equals(old.machine()) ? old.unsure() : old);
        }
        vague |= completedAt != null
                && Stream.concat(starts.values().stream(), ends.values().stream())
                        .anyMatch(time -> time > completedAt);
    }

    /** For an order that is taken as it is sent: only its own start is sure to be where it was. */
    Told ofTheStartAlone(Told renumbered) {
        renumbered.vague = ofOperations();
        renumbered.starts.clear();
        renumbered.ends.clear();
        renumbered.machines.clear();
        if (starts.containsKey(0)) {
            renumbered.starts.put(0, starts.get(0));
        }
        return renumbered;
    }

    boolean reportOn(int step) {
        return starts.containsKey(step) || ends.containsKey(step);
    }

    /** Whether the operation is reported, or lies before a report. */
    boolean attest(Order order, int step) {
        return starts.containsKey(step) || firstFromEndOf(order, step) != NONE || (step == 0 && showStart());
    }

    /** The first reported time from this operation's end on, in its chain; or {@link #NONE}. */
    long firstFromEndOf(Order order, int step) {
        long first = ends.getOrDefault(step, NONE);
        for (int later = step + 1; Rules.follows(order, later); later++) {
            first = Math.min(first, Math.min(starts.getOrDefault(later, NONE), ends.getOrDefault(later, NONE)));
        }
        return first;
    }

    Stream<ReportedChangeover> changeoversOf(Work work) {
        return changeovers.stream().filter(report -> report.isFor(work));
    }

    boolean showStart() {
        return completedAt != null || !starts.isEmpty() || ofOperations();
    }

    /** Whether they say more than when the whole order started and ended. */
    boolean ofOperations() {
        return vague || !ends.isEmpty() || starts.keySet().stream().anyMatch(step -> step > 0);
    }

    /** When each branch ended, with its transfer; later than any time if that was not reported. */
    LongStream branchEnds(Order order) {
        List<Operation> operations = order.operations();
        return IntStream.range(0, operations.size())
                .filter(step -> step + 1 == operations.size()
                        || operations.get(step + 1).offsetSeconds() != null)
                .mapToLong(step -> ends.containsKey(step)
                        ? ends.get(step) + operations.get(step).transferSeconds()
                        : Long.MAX_VALUE);
    }

    /** Of two times that cannot both be true, the later report counts. Points count each start and end from 0. */
    private void dropWhatContradicts(Order order, int point, long time) {
        for (int other = 0; other < 2 * order.operations().size(); other++) {
            int step = other / 2;
            Map<Integer, Long> times = other % 2 == 0 ? starts : ends;
            Long old = times.get(step);
            if (old != null
                    && (old > time ? precedes(order, other, point) : old < time && precedes(order, point, other))) {
                if (other % 2 == 1 && !Rules.follows(order, step + 1)) {
                    vague = true;
                } else {
                    times.remove(step);
                    machines.remove(step);
                }
            }
        }
    }

    private static boolean precedes(Order order, int point, int later) {
        return point < later
                && (point == 0
                        || IntStream.rangeClosed(point / 2 + 1, later / 2)
                                .allMatch(step -> Rules.follows(order, step)));
    }
}
