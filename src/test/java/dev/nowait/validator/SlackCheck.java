package dev.nowait.validator;

import static dev.nowait.validator.Rules.require;

import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Schedule.OrderState;
import dev.nowait.line.event.Schedule.PlannedOperation;
import dev.nowait.line.event.Schedule.PlannedOrder;
import dev.nowait.shop.Operation;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Tries simple changes to each free order of a flexible line: none may start it earlier, or let it wait less, for free. */
final class SlackCheck {
    private final Schedule schedule;
    private final Ledger ledger;
    private final MachineCheck machines;
    private final List<Work> all;

    SlackCheck(Schedule schedule, Ledger ledger) {
        this.schedule = schedule;
        this.ledger = ledger;
        machines = new MachineCheck(schedule, ledger);
        all = schedule.orders().stream()
                .flatMap(order -> Work.of(order).stream())
                .toList();
    }

    void check() {
        boolean familiesKnown = ledger.rules.setup.changeovers().isEmpty()
                || (all.stream()
                                .noneMatch(work ->
                                        work.start() == work.end() || Warned.of(schedule, "clash", work.orderId()))
                        && ledger.rules.machines.keySet().stream()
                                .allMatch(machine ->
                                        ledger.history.last(machine, List.of()).size() == 1));
        boolean reserved = ledger.open.values().stream().anyMatch(entry -> !entry.told.changeoverStages.isEmpty())
                || all.stream()
                        .anyMatch(work -> work.start() >= ledger.time()
                                && ledger.open.get(work.orderId()).hasBegun(work, ledger.time()));
        for (PlannedOrder planned : schedule.orders()) {
            if (planned.state() == OrderState.PLANNED && familiesKnown && !reserved && !returnsToAMachine(planned)) {
                earlier(planned);
                tighter(planned);
            }
        }
    }

    /**
     * The planner is cautious with such an order. It leaves time for a changeover that the earlier visit makes needless,
     * and it does not draw together two branches that share the machine.
     */
    private boolean returnsToAMachine(PlannedOrder planned) {
        return MachineQueue.byMachine(Work.of(planned)).entrySet().stream()
                .anyMatch(visits -> visits.getValue().size() > 1
                        && (ledger.open.get(planned.orderId()).order.operations().stream()
                                        .anyMatch(one -> one.offsetSeconds() != null)
                                || !ledger.rules.setup.changeovers().isEmpty()));
    }

    /** By a second; and, where passing another order is not charged as a move, to the end of any other work. */
    private void earlier(PlannedOrder planned) {
        List<Work> works = Work.of(planned);
        Set<Long> shifts = new TreeSet<>(Set.of(-1L));
        for (Work work : works) {
            shifts.add(ledger.time() - work.from());
            all.stream()
                    .filter(other -> other.machine().equals(work.machine()))
                    .forEach(other -> shifts.add(other.end() - work.from()));
        }
        for (long shift : ledger.rules.setup.moveCostSeconds() == 0 ? shifts : Set.<Long>of()) {
            require(
                    shift >= 0
                            || !fits(works.stream()
                                    .map(work -> work.moved(shift, shift))
                                    .toList()),
                    "needless slack: it could start earlier by",
                    -shift,
                    planned);
        }
    }

    /** Takes a second out of a wait or a stretch, by drawing in the rest of its branch. */
    private void tighter(PlannedOrder planned) {
        List<Operation> asked = ledger.open.get(planned.orderId()).order.operations();
        for (int step = 0; step < asked.size(); step++) {
            PlannedOperation given = planned.operations().get(step);
            for (int startBy : new int[] {-1, 0}) {
                if (startBy < 0 ? given.waitSeconds() > 0 : given.stretchSeconds() > 0) {
                    List<Work> works = Work.of(planned);
                    works.set(step, works.get(step).moved(startBy, -1));
                    for (int later = step + 1;
                            later < asked.size() && asked.get(later).offsetSeconds() == null;
                            later++) {
                        works.set(later, works.get(later).moved(-1, -1));
                    }
                    require(!fits(works), "needless slack: it could wait or stretch less at operation", step, planned);
                }
            }
        }
    }

    boolean fits(List<Work> works) {
        String id = works.get(0).orderId();
        return works.get(0).start() >= ledger.rules.release(ledger.open.get(id).order, ledger.time())
                && works.stream()
                        .allMatch(work -> work.from() >= ledger.time()
                                && ledger.rules.hours.nextTry(work.stage(), work.machine(), work.from(), work.end())
                                        == work.from())
                && machines.fault(Stream.concat(
                                        all.stream()
                                                .filter(work -> !work.orderId().equals(id)),
                                        works.stream())
                                .toList())
                        == null;
    }
}
