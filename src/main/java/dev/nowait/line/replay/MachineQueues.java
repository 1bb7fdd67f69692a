package dev.nowait.line.replay;

import dev.nowait.line.state.LastUse;
import dev.nowait.shop.PlacedOperation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Some lots' work on each machine, in order of time, from which the changeovers on a flexible line follow. */
public final class MachineQueues {
    /** One operation of a lot, as it is placed now. */
    public record Stay(Lot lot, int step) {
        public PlacedOperation placed() {
            return lot.placement().get(step);
        }
    }

    static final Comparator<Stay> BY_START =
            (one, other) -> one.placed().start() != other.placed().start()
                    ? Long.compare(one.placed().start(), other.placed().start())
                    : Long.compare(one.placed().end(), other.placed().end());

    /** On a single machine this differs only where work clashes. The one that leaves last then leaves its family. */
    private static final Comparator<Stay> BY_END =
            (one, other) -> one.placed().end() != other.placed().end()
                    ? Long.compare(one.placed().end(), other.placed().end())
                    : BY_START.compare(one, other);

    private final Moment moment;
    private final Map<String, List<Stay>> queues = new LinkedHashMap<>();
    private final Map<String, LastUse> remembered = new HashMap<>();

    MachineQueues(List<Lot> lots, Moment moment) {
        this.moment = moment;
        for (Lot lot : lots) {
            boolean started = moment.hasStarted(lot);
            for (int step = 0; step < lot.placement().operations().size(); step++) {
                if (!started || lot.reaches(step)) {
                    queues.computeIfAbsent(lot.placement().get(step).machine(), machine -> new ArrayList<>())
                            .add(new Stay(lot, step));
                }
            }
        }
        queues.forEach((machine, queue) -> queue.sort(moment.equipment().capacity(machine) == 1 ? BY_END : BY_START));
        for (LastUse use : moment.facts.lastUses()) {
            remembered.put(use.machine(), use);
        }
    }

    public Map<String, List<Stay>> byMachine() {
        return queues;
    }

    /** The visit that comes directly before a stay: that of the one given, or a later one that the line remembers. */
    public @Nullable LastUse useBefore(Stay stay, @Nullable Stay before) {
        PlacedOperation placed = stay.placed();
        LastUse use = remembered.get(placed.machine());
        use = use == null || use.isAfter(placed.start(), placed.end()) ? null : use;
        if (before == null
                || (use != null
                        && use.isAfter(before.placed().start(), before.placed().end()))) {
            return use;
        }
        return new LastUse(
                placed.machine(),
                before.lot.order.family(),
                before.placed().start(),
                before.placed().end());
    }

    /** Whether the visit that the line remembers on the stay's machine came after it. */
    boolean isOvertaken(Stay stay) {
        LastUse use = remembered.get(stay.placed().machine());
        return use != null && use.isAfter(stay.placed().start(), stay.placed().end());
    }

    /** When a changeover for this step that was reported would end on a machine, behind all its work here; null if it is lost. */
    @Nullable
    Long endOfReportedChangeover(Lot lot, int step, String machine) {
        Long reportedAt = lot.changeoverReportedAt(step);
        List<Stay> queue = queues.getOrDefault(machine, List.of());
        Stay last = queue.isEmpty() ? null : queue.get(queue.size() - 1);
        LastUse use = last == null || isOvertaken(last)
                ? remembered.get(machine)
                : new LastUse(
                        machine,
                        last.lot.order.family(),
                        last.placed().start(),
                        last.placed().end());
        if (reportedAt == null
                || use == null
                || !moment.equipment().changesOver(machine)
                || use.entry() > reportedAt
                || (last != null && !moment.hasStarted(last.lot))) {
            return null;
        }
        return reportedAt
                + moment.equipment().changeover(lot.operation(step).stage(), use.family(), lot.order.family());
    }

    /** Gives every operation whose changeover has not begun the one that it needs where it now stands. */
    public void assignChangeovers() {
        queues.forEach((machine, queue) -> {
            Stay before = null;
            for (Stay stay : queue) {
                stay.lot.place(stay.lot.placement().withChangeover(stay.step, changeover(stay, before)));
                before = stay;
            }
        });
    }

    /** The stay here that directly precedes this one. */
    @Nullable
    Stay before(Stay stay) {
        List<Stay> queue = queues.getOrDefault(stay.placed().machine(), List.of());
        int index = queue.lastIndexOf(stay);
        return index > 0 ? queue.get(index - 1) : null;
    }

    private long changeover(Stay stay, @Nullable Stay before) {
        PlacedOperation placed = stay.placed();
        long needed = needed(stay, before);
        Long reportedAt = reportedChangeover(stay, before);
        if (reportedAt != null && placed.start() >= moment.time) {
            return Moment.afterReportedChangeover(placed.start(), reportedAt, needed);
        }
        return moment.hasStarted(stay.lot) && moment.keepsChangeover(placed, needed) ? placed.changeover() : needed;
    }

    long needed(Stay stay, @Nullable Stay before) {
        PlacedOperation placed = stay.placed();
        if (moment.shop.changeovers().longest() == 0
                || moment.equipment().capacity(placed.machine()) > 1
                || (before != null && before.lot == stay.lot && (!isOvertaken(before) || isOvertaken(stay)))) {
            return 0;
        }
        LastUse use = useBefore(stay, before);
        return use == null ? 0 : moment.equipment().changeover(placed.stage(), use.family(), stay.lot.order.family());
    }

    /** A reported changeover is lost if other work has used the machine since, or is to. */
    private @Nullable Long reportedChangeover(Stay stay, @Nullable Stay before) {
        Long reportedAt = stay.lot.changeoverReportedAt(stay.step);
        String named = stay.lot.booking.reports().of(stay.step).machine();
        String machine = stay.placed().machine();
        if (reportedAt == null
                || (named != null && !named.equals(machine))
                || moment.equipment().capacity(machine) > 1) {
            return null;
        }
        LastUse use = useBefore(stay, before);
        return use != null && (use.entry() > reportedAt || (before != null && !moment.hasStarted(before.lot)))
                ? null
                : reportedAt;
    }

    /** Whether a stay has room behind another, with its changeover. What started work brought about itself is no fault. */
    boolean fitsBehind(Stay stay, @Nullable Stay before, long busyUntil) {
        PlacedOperation placed = stay.placed();
        PlacedOperation now = placed.withChangeover(changeover(stay, before));
        LastUse use = useBefore(stay, before);
        long from = now.changeoverStart();
        Long reportedAt = reportedChangeover(stay, before);
        boolean clear = from >= Math.max(busyUntil, use == null ? from : use.exit());
        if (moment.hasStarted(stay.lot)) {
            boolean hasItsTime = now.changeover() <= placed.changeover() || reportedAt != null;
            return hasItsTime
                    ? clear || before == null || moment.hasStarted(before.lot)
                    : clear
                            && from >= moment.time
                            && moment.breakdowns.clearance(now.stage(), now.machine(), from, now.start()) == 0;
        }
        boolean mayBegin = from >= moment.time
                || (now.changeover() == placed.changeover() && moment.assumesChangeoverOf(stay.lot));
        return reportedAt == null
                ? clear && mayBegin && moment.isOpenFor(now)
                : placed.start() >= busyUntil
                        && (from >= reportedAt || now.changeover() == 0)
                        && moment.isOpenFor(now.withChangeover(0));
    }

    /** For each stay in a queue, the earliest start among it and the later ones: its own, unless they clash. */
    long[] busyFrom(List<Stay> queue) {
        long[] from = new long[queue.size()];
        for (int index = from.length - 1; index >= 0; index--) {
            from[index] = Math.min(
                    queue.get(index).placed().start(), index + 1 < from.length ? from[index + 1] : Long.MAX_VALUE);
        }
        return from;
    }

    /** The time from which a stay keeps other work off its machine: that of its changeover, if it has begun. */
    long heldFrom(Stay stay, @Nullable Stay before) {
        long from = stay.placed().start() - changeover(stay, before);
        return from < moment.time || reportedChangeover(stay, before) != null
                ? Math.min(from, moment.time - 1)
                : stay.placed().start();
    }
}
