package dev.nowait.validator;

import dev.nowait.line.event.Schedule;
import dev.nowait.shop.Machine;
import dev.nowait.validator.Entry.Standing;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Holds the work on each machine to its capacity and its changeovers. */
final class MachineCheck {
    private final Schedule schedule;
    private final Ledger ledger;

    MachineCheck(Schedule schedule, Ledger ledger) {
        this.schedule = schedule;
        this.ledger = ledger;
    }

    /** Each machine's work, by time. */
    static Map<String, List<Work>> byMachine(List<Work> works) {
        return works.stream()
                .sorted(Comparator.comparingLong(Work::start)
                        .thenComparingLong(Work::end)
                        .thenComparingLong(Work::from))
                .collect(Collectors.groupingBy(Work::machine));
    }

    /** The first fault of this work, or null. */
    @Nullable
    String fault(List<Work> works) {
        for (Map.Entry<String, List<Work>> queue : byMachine(works).entrySet()) {
            Machine machine = ledger.rules.machines.get(queue.getKey());
            String fault = machine == null
                    ? null
                    : machine.capacity() > 1 ? room(machine, queue.getValue()) : single(queue.getValue());
            if (fault != null) {
                return fault;
            }
        }
        return null;
    }

    /** The visits that may be the machine's last before the work at this index, which has not begun. */
    List<History.Visit> before(String machine, List<Work> queue, int index) {
        List<History.Visit> visits = new ArrayList<>();
        for (int at = index - 1; at >= 0; at--) {
            visits.add(visit(queue.get(at)));
            if (isWaiting(queue.get(at)) && queue.get(at).end() > queue.get(at).start()) {
                break;
            }
        }
        return ledger.history.last(machine, visits);
    }

    private @Nullable String room(Machine machine, List<Work> queue) {
        List<Work> inside = new ArrayList<>();
        for (Work work : queue) {
            if (work.changeover() != 0 && !hasBegun(work)) {
                return "wrong changeover " + work;
            }
            inside.add(work);
            inside.removeIf(other -> other.end() <= work.start());
            if (inside.size() > machine.capacity() && !(hasBegun(work) && excused(work))) {
                return "a machine holds too many " + inside;
            }
        }
        return null;
    }

    private @Nullable String single(List<Work> queue) {
        Work holder = null;
        for (int index = 0; index < queue.size(); index++) {
            Work work = queue.get(index);
            if (holder != null
                    && (cleaned(work) ? work.start() : work.from()) < holder.end()
                    && !((hasBegun(work) || work.start() == work.end())
                            && excused(work)
                            && (work.start() >= holder.end() || excused(holder)))) {
                return "a machine holds too many " + List.of(holder, work);
            }
            if (!hasBegun(work) && !rightChangeover(queue, index)) {
                return "wrong changeover " + work + before(work.machine(), queue, index);
            }
            holder = holder == null || work.end() >= holder.end() ? work : holder;
        }
        return null;
    }

    /** Operations of no length that lie at one instant may have been served in any order. */
    private boolean rightChangeover(List<Work> queue, int index) {
        Work work = queue.get(index);
        Entry entry = ledger.open.get(work.orderId());
        boolean underWay = !isWaiting(work) && work.from() < ledger.time();
        if (underWay && entry.publishedWork().stream().anyMatch(was -> was.from() == work.from())) {
            return true;
        }
        if (ledger.rules.setup.changeovers().isEmpty()) {
            return work.changeover() == 0 || underWay;
        }
        List<History.Visit> last = new ArrayList<>(before(work.machine(), queue, index));
        for (int tied = index - 1; tied >= 0 && queue.get(tied).start() == work.end(); tied--) {
            last.addAll(before(work.machine(), queue, tied));
        }
        for (int tied = index + 1; tied < queue.size() && queue.get(tied).end() == work.start(); tied++) {
            last.add(visit(queue.get(tied)));
        }
        return (work.changeover() == 0 && cleaned(work))
                || last.stream()
                        .mapToLong(visit -> visit.arrival() == entry.arrival
                                        && (!entry.doubtful || work.changeover() == 0)
                                ? 0
                                : ledger.rules.changeover(work.stage(), visit.family(), Rules.family(entry.order)))
                        .anyMatch(seconds -> seconds == work.changeover());
    }

    private History.Visit visit(Work work) {
        Entry entry = ledger.open.get(work.orderId());
        return new History.Visit(entry.arrival, Rules.family(entry.order), work.start(), work.lastSecond(), true);
    }

    private boolean cleaned(Work work) {
        return ledger.open.get(work.orderId()).told.changeoverStages.contains(work.stage());
    }

    private boolean isWaiting(Work work) {
        return ledger.open.get(work.orderId()).is == Standing.WAITING;
    }

    private boolean hasBegun(Work work) {
        return ledger.open.get(work.orderId()).hasBegun(work, ledger.time());
    }

    private boolean excused(Work work) {
        return !isWaiting(work) && Ledger.warns(schedule, work.orderId());
    }
}
