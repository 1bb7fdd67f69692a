package dev.nowait.line.replay;

import dev.nowait.line.replay.MachineQueues.Stay;
import dev.nowait.line.state.LastUse;
import dev.nowait.shop.PlacedOperation;
import dev.nowait.shop.flexible.FlexibleShop;
import dev.nowait.shop.flexible.Routing;
import dev.nowait.shop.flexible.Timetable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Times a flexible line's waiting orders again, around the started ones. In order of start, each keeps its machines and
 * times while the facts allow, and else takes the first slot after them.
 */
final class FlexibleRetiming {
    private final List<Lot> sequence;
    private final Moment moment;
    private final FlexibleShop shop;
    private final List<Lot> started = new ArrayList<>();
    private final List<Lot> waiting = new ArrayList<>();
    private final Map<Lot, Routing> routings = new HashMap<>();

    /** Sorts the sequence by start, in place. */
    FlexibleRetiming(List<Lot> sequence, Moment moment) {
        this.sequence = sequence;
        this.moment = moment;
        shop = new FlexibleShop(moment.shop);
        for (Lot lot : sequence) {
            if (moment.hasStarted(lot)) {
                started.add(lot);
            } else if (!moment.isAside(lot)
                    && (moment.isPresent() ? lot.isPlaced() || hasPriority(lot) : moment.isUnderWay(lot))) {
                waiting.add(lot);
            }
        }
    }

    FixedWork run() {
        Map<Lot, Long> notBefore = earliestStarts();
        waiting.sort(Comparator.comparingLong(this::priority));
        Set<Lot> held = undisturbed(notBefore);
        slideTheOthers(held, notBefore);
        Conflicts conflicts = new Conflicts(with(waiting), moment);
        if (!conflicts.startedWorkFits() || !conflicts.evicted().isEmpty()) {
            // An order that has moved stood between two others whose direct changeover is too long.
            Projection.run(sequence, moment, false);
            slideTheOthers(Set.of(), notBefore);
        }
        MachineQueues queues = new MachineQueues(with(waiting), moment);
        queues.assignChangeovers();
        sequence.sort(Comparator.comparingLong(Lot::start));

        Set<Lot> frozen = moment.isPresent() ? frozen(queues) : Set.of();
        List<Lot> fixed = new ArrayList<>();
        List<Lot> free = new ArrayList<>();
        for (Lot lot : sequence) {
            if (!moment.hasClosed(lot)) {
                (moment.hasStarted(lot) || frozen.contains(lot) ? fixed : free).add(lot);
            }
        }
        return new FixedWork.OnFlexibleLine(fixed, free, timetableOf(frozen));
    }

    private boolean hasPriority(Lot lot) {
        return priority(lot) < Long.MAX_VALUE;
    }

    /** Orders to run next choose first, by arrival; then those that are being changed over to. */
    private long priority(Lot lot) {
        if (!moment.isPresent()) {
            return Long.MAX_VALUE;
        }
        return lot.order.runNext() ? lot.booking.arrival() : Long.MAX_VALUE - (lot.hasReportedChangeover() ? 1 : 0);
    }

    /** In the past, an order is not assumed to have started before one that it was to follow on a machine. */
    private Map<Lot, Long> earliestStarts() {
        Map<Lot, Long> notBefore = new HashMap<>();
        Map<String, Long> latestStarts = new HashMap<>();
        for (Lot lot : sequence) {
            long earliest = moment.hasStarted(lot) ? lot.start() : moment.notBefore(lot);
            if (!moment.isPresent() && lot.isPlaced() && lot.mayFollowPlan()) {
                List<String> machines = singleMachinesOf(lot);
                for (String machine : machines) {
                    earliest = moment.hasStarted(lot)
                            ? earliest
                            : Math.max(earliest, latestStarts.getOrDefault(machine, earliest));
                }
                for (String machine : machines) {
                    latestStarts.merge(machine, earliest, Math::max);
                }
            }
            notBefore.put(lot, earliest);
        }
        return notBefore;
    }

    private List<String> singleMachinesOf(Lot lot) {
        return lot.placement().operations().stream()
                .map(PlacedOperation::machine)
                .filter(machine -> moment.equipment().capacity(machine) == 1)
                .toList();
    }

    /** The waiting lots ahead of the first that must move, and any later one whose changeover has begun and still holds. */
    private Set<Lot> undisturbed(Map<Lot, Long> notBefore) {
        List<Lot> candidates = new ArrayList<>();
        for (Lot lot : waiting) {
            boolean wasNext = lot.booking.published() != null
                    && lot.booking.published().order().runNext();
            boolean prepared = lot.hasReportedChangeover() && lot.newlyReported;
            if (moment.isPresent() && (prepared || (lot.order.runNext() && !wasNext))) {
                return Set.of();
            }
            long earliest = Math.max(
                    notBefore.getOrDefault(lot, moment.time), moment.equipment().releaseOf(lot.order));
            if (!prepared
                    && lot.start() >= earliest
                    && lot.mayFollowPlan()
                    && shop.slot(routing(lot), lot.placement()) != null) {
                candidates.add(lot);
            }
        }
        Set<Lot> fitting = new HashSet<>(candidates);
        fitting.removeAll(new Conflicts(with(candidates), moment).evicted());
        Set<Lot> held = new HashSet<>();
        boolean disturbed = false;
        for (Lot lot : waiting) {
            disturbed |= !fitting.contains(lot);
            if (!disturbed || (fitting.contains(lot) && moment.assumesChangeoverOf(lot))) {
                held.add(lot);
            }
        }
        return held;
    }

    private void slideTheOthers(Set<Lot> held, Map<Lot, Long> notBefore) {
        if (held.size() == waiting.size()) {
            return;
        }
        Set<Lot> placed = new HashSet<>(held);
        Slider slider = new Slider(timetableOf(placed));
        for (Lot lot : waiting) {
            if (!placed.contains(lot)) {
                long earliest = notBefore.getOrDefault(lot, moment.time);
                earliest = hasPriority(lot) || !lot.mayFollowPlan() ? earliest : Math.max(earliest, lot.start());
                if (lot.hasReportedChangeover()) {
                    lot.place(slider.afterChangeover(lot, new MachineQueues(with(placed), moment), moment, earliest));
                    placed.add(lot);
                    slider = new Slider(timetableOf(placed));
                } else {
                    lot.place(slider.slide(lot, routing(lot), earliest));
                    placed.add(lot);
                }
            }
        }
    }

    /**
     * The lots that start within the freeze window, whose changeover has begun, or that have priority. So is any lot
     * without which a fixed one would need a longer changeover than it has time for, or would hold the machine from now on.
     */
    private Set<Lot> frozen(MachineQueues queues) {
        Set<Lot> frozen = new HashSet<>();
        for (Lot lot : waiting) {
            if (hasPriority(lot)
                    || lot.start() < moment.time + moment.facts.setup().freezeSeconds()
                    || lot.placement().firstNeeded() < moment.time) {
                frozen.add(lot);
            }
        }
        for (int known = -1; known < frozen.size(); ) {
            known = frozen.size();
            queues.byMachine().forEach((machine, queue) -> {
                Stay fixed = null;
                Stay free = null;
                for (Stay stay : moment.equipment().capacity(machine) == 1 ? queue : List.<Stay>of()) {
                    if (!moment.hasStarted(stay.lot()) && !frozen.contains(stay.lot())) {
                        free = stay;
                        continue;
                    }
                    if (free != null
                            && (!queues.fitsBehind(stay, fixed, Long.MIN_VALUE)
                                    || queues.heldFrom(stay, fixed)
                                            < free.placed().end())) {
                        frozen.add(free.lot());
                    }
                    fixed = stay;
                    free = null;
                }
            });
        }
        return frozen;
    }

    /** The machines with the started lots and these others. */
    private Timetable timetableOf(Set<Lot> others) {
        Timetable timetable = new Timetable(shop);
        for (LastUse use : moment.facts.lastUses()) {
            timetable.remember(use.machine(), use.family());
        }
        MachineQueues queues = new MachineQueues(with(others), moment);
        queues.byMachine().forEach((machine, queue) -> {
            long[] busyFrom = queues.busyFrom(queue);
            for (int index = 0; index < queue.size() && moment.equipment().machineIndex(machine) >= 0; index++) {
                Stay stay = queue.get(index);
                PlacedOperation placed = stay.placed();
                if (placed.end() > moment.time || (placed.start() == moment.time && !moment.hasClosed(stay.lot()))) {
                    timetable.hold(
                            routing(stay.lot()).job(),
                            placed.stage(),
                            machine,
                            Math.min(busyFrom[index], queues.heldFrom(stay, index == 0 ? null : queue.get(index - 1))),
                            placed.end());
                } else if (!queues.isOvertaken(stay)) {
                    timetable.remember(machine, stay.lot().order.family());
                }
            }
        });
        return timetable;
    }

    private List<Lot> with(Collection<Lot> others) {
        Set<Lot> included = new HashSet<>(others);
        return Stream.concat(started.stream(), waiting.stream().filter(included::contains))
                .toList();
    }

    private Routing routing(Lot lot) {
        return routings.computeIfAbsent(lot, unseen -> shop.routing(lot.order));
    }
}
