package dev.nowait.validator;

import static dev.nowait.validator.Rules.require;

import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Schedule.PlannedOrder;
import dev.nowait.shop.Machine;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Rule 3: work is not cut short to make room, and what was planned behind reported work waits for it. */
record CutShortCheck(Schedule schedule, Ledger ledger, Entry entry, PlannedOrder planned) {
    void check() {
        List<Work> works = Work.of(planned);
        for (Work work : works) {
            if (TimesCheck.isShort(schedule, entry, work)) {
                require(
                        entry.hasUnknownPast() || endsAsItsReportsNeed(works, work) || staysCut(work) || gaveWay(work),
                        "wrong duration: work is cut short",
                        work,
                        entry.shownWork(work.step()));
            }
        }
    }

    /** No work is taken to have run in the place of work that was planned ahead of it, and is reported to be late. */
    static void noneOvertookAReport(Ledger ledger, List<Work> all) {
        MachineQueue.byMachine(all).forEach((name, queue) -> {
            Machine machine = ledger.rules.machines.get(name);
            for (int index = 0; machine != null && machine.capacity() == 1 && index < queue.size(); index++) {
                Work work = queue.get(index);
                if (work.start() < ledger.time() && !ledger.isFact(work)) {
                    Entry entry = ledger.open.get(work.orderId());
                    for (Work later : queue.subList(index + 1, queue.size())) {
                        Entry other = ledger.open.get(later.orderId());
                        require(
                                later.start() == work.start()
                                        || other.arrival == entry.arrival
                                        || other.told.vague
                                        || other.doubtful
                                        || !other.told.reportOn(later.step())
                                        || !wasAhead(other.shownWork(later.step()), entry.shownWork(work.step()), name),
                                "work did not wait for the reported work ahead of it",
                                work,
                                later);
                    }
                }
            }
        });
    }

    /** Its end is reported, or a later report leaves it no more time. */
    private boolean endsAsItsReportsNeed(List<Work> works, Work work) {
        int next = work.step() + 1;
        return entry.told.ends.containsKey(work.step())
                || (entry.told.firstFromEndOf(entry.order, work.step()) != Told.NONE
                        && works.get(next).start()
                                <= work.end()
                                        + entry.order
                                                .operations()
                                                .get(work.step())
                                                .transferSeconds());
    }

    private boolean staysCut(Work work) {
        Shown was = entry.shown.get(work.step());
        return was != null
                && was.work().end() == work.end()
                && (was.cut()
                        || Stream.of(was.work(), work)
                                .anyMatch(one -> !ledger.rules.serves(one.machine(), one.stage())));
    }

    /** It ends at a reported start on its machine, of work that was not planned ahead of it there. */
    private boolean gaveWay(Work work) {
        return !entry.told.reportOn(work.step())
                && ledger.everyReading()
                        .anyMatch(other -> other.told.starts.entrySet().stream()
                                .filter(start -> start.getValue() == work.end())
                                .map(Map.Entry::getKey)
                                .anyMatch(step -> machinesOf(other, step).anyMatch(work.machine()::equals)
                                        && (other.hasUnknownPast()
                                                || !wasAhead(
                                                        other.shownWork(step),
                                                        entry.shownWork(work.step()),
                                                        work.machine()))));
    }

    /** Of an order that has closed, no schedule shows the machine. */
    private Stream<String> machinesOf(Entry other, int step) {
        List<Work> listed = schedule.orders().stream()
                .filter(order -> order.orderId().equals(other.order.id()))
                .flatMap(order -> Work.of(order).stream())
                .filter(work -> work.step() == step && work.start() == other.told.starts.get(step))
                .toList();
        if (!listed.isEmpty()) {
            return Stream.of(listed.get(0).machine());
        }
        return other.told.machines.containsKey(step) && ledger.rules.flexible
                ? Stream.of(other.told.machines.get(step))
                : Stream.concat(
                        ledger.rules.eligible(other.order.operations().get(step)).stream(),
                        Stream.ofNullable(other.shownWork(step)).map(Work::machine));
    }

    private static boolean wasAhead(Work one, Work other, String machine) {
        return one != null
                && other != null
                && one.machine().equals(machine)
                && other.machine().equals(machine)
                && one.start() < other.start();
    }
}
