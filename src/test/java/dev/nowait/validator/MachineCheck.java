package dev.nowait.validator;

import dev.nowait.line.event.Schedule;
import dev.nowait.shop.Machine;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Holds the work on each machine to its capacity and its changeovers. */
final class MachineCheck {
    private final Schedule schedule;
    private final Ledger ledger;

    MachineCheck(Schedule schedule, Ledger ledger) {
        this.schedule = schedule;
        this.ledger = ledger;
    }

    /** The first fault of this work, or null. */
    @Nullable
    String fault(List<Work> works) {
        for (Map.Entry<String, List<Work>> queue : MachineQueue.byMachine(works).entrySet()) {
            Machine machine = ledger.rules.machines.get(queue.getKey());
            String fault = machine == null
                    ? null
                    : machine.capacity() > 1
                            ? room(machine, queue.getValue())
                            : single(new MachineQueue(ledger, machine.name(), queue.getValue()));
            if (fault != null) {
                return fault;
            }
        }
        return null;
    }

    private @Nullable String room(Machine machine, List<Work> queue) {
        List<Work> inside = new ArrayList<>();
        for (Work work : queue) {
            if (work.changeover() != 0 && work.from() >= ledger.time()) {
                return "wrong changeover " + work;
            }
            inside.removeIf(other -> other.end() <= work.start());
            if (work.end() > work.start()) {
                String fault = inside.size() < machine.capacity() ? null : clash(inside, work);
                if (fault != null) {
                    return fault;
                }
                inside.add(work);
            }
        }
        return null;
    }

    private @Nullable String single(MachineQueue queue) {
        List<Work> inside = new ArrayList<>();
        Work last = null;
        for (int index = 0; index < queue.works().size(); index++) {
            Work work = queue.works().get(index);
            inside.removeIf(other -> other.end() <= work.start());
            String fault;
            if (!inside.isEmpty()) {
                fault = clash(inside, work);
            } else if (last != null && work.from() < last.end()) {
                fault = "a machine holds too many, with a changeover " + List.of(last, work);
            } else if (last != null && mustBeApart(last, work)) {
                fault = "two operations of no length share an instant " + List.of(last, work);
            } else {
                fault = new ChangeoverCheck(schedule, ledger, queue, index).fault();
            }
            if (fault != null) {
                return fault;
            }
            inside.add(work);
            last = last == null || work.end() >= last.end() ? work : last;
        }
        return null;
    }

    /** Rule 3: a clash remains only where a fact brings it about, and warnings name both orders. */
    private @Nullable String clash(List<Work> inside, Work work) {
        List<Work> all = Stream.concat(inside.stream(), Stream.of(work)).toList();
        boolean decided = inside.size() == 1 && all.stream().anyMatch(this::isReportedToStartHere);
        if (all.stream().noneMatch(ledger::isFact)
                || !all.stream().allMatch(one -> ledger.isFact(one) || (!decided && one.start() < ledger.time()))) {
            return "a machine holds too many " + List.of(inside, work);
        }
        return Warned.of(schedule, "clash", work.orderId())
                        && inside.stream().anyMatch(other -> Warned.of(schedule, "clash", other.orderId()))
                ? null
                : "a clash has no warning " + List.of(inside, work);
    }

    /** Only such a report tells which assumed work has left: not one that implies the start, or leaves the machine open. */
    private boolean isReportedToStartHere(Work work) {
        Entry entry = ledger.open.get(work.orderId());
        return entry.told.starts.containsKey(work.step())
                && (entry.told.machines.containsKey(work.step())
                        || entry.shownWork(work.step()) != null
                        || ledger.rules
                                        .eligible(entry.order.operations().get(work.step()))
                                        .size()
                                == 1);
    }

    private boolean mustBeApart(Work last, Work work) {
        return ledger.rules.flexible
                && last.start() == work.end()
                && !last.orderId().equals(work.orderId())
                && ledger.rules.hasChangeovers(work.machine())
                && !Stream.of(last, work)
                        .allMatch(one -> ledger.isFact(one)
                                || (one.start() < ledger.time() && (ledger.isFact(last) || ledger.isFact(work))));
    }
}
