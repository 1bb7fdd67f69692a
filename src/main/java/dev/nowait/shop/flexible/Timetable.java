package dev.nowait.shop.flexible;

import dev.nowait.shop.Equipment;
import dev.nowait.shop.Job;
import dev.nowait.shop.Machine;
import dev.nowait.shop.Seconds;
import dev.nowait.shop.Timeline;
import dev.nowait.shop.Timelines;
import dev.nowait.shop.Use;
import java.util.List;

/**
 * What each machine of a flexible line has been booked for, from the plan's start on. It knows less than {@link Timelines},
 * and answers far more quickly. Not thread-safe.
 */
public final class Timetable {
    /** With shifts, an order that has found no place in so long after all other work never will by the same means. */
    private static final long PATIENCE = 3 * Seconds.WEEK;

    final FlexibleShop shop;
    final Agenda[] machines;
    private final boolean changeovers;
    private long busyUntil;
    private int held;

    /** Every machine is free, and has never been used. */
    public Timetable(FlexibleShop shop) {
        this(shop, true);
    }

    /** The machines with all this work, which may lie in the past or clash. */
    public Timetable(Timelines work) {
        this(new FlexibleShop(work.shop()));
        for (int machine = 0; machine < machines.length; machine++) {
            take(work.of(shop.equipment().machines().get(machine).name()), machine);
        }
    }

    private Timetable(FlexibleShop shop, boolean changeovers) {
        this.shop = shop;
        this.changeovers = changeovers;
        Equipment equipment = shop.equipment();
        machines = new Agenda[equipment.machines().size()];
        for (int index = 0; index < machines.length; index++) {
            Machine machine = equipment.machines().get(index);
            boolean changes = changeovers && equipment.changesOver(machine.name());
            machines[index] = machine.capacity() > 1
                    ? new Room(machine.capacity())
                    : changes ? new ChangeoverMachine(equipment.changeovers()) : new SingleMachine();
        }
    }

    /** Roughly what a copy takes, with few jobs booked. */
    public long bytes() {
        return 400L * machines.length + 40L * held;
    }

    /** Whether it holds no fixed work. */
    public boolean isEmpty() {
        return held == 0;
    }

    public FlexibleShop shop() {
        return shop;
    }

    public Timetable copy() {
        return copy(changeovers);
    }

    /** A copy on which no changeover is needed: whatever fits here, fits there. */
    public Timetable withoutChangeovers() {
        return copy(false);
    }

    private Timetable copy(boolean withChangeovers) {
        Timetable copy = new Timetable(shop, withChangeovers);
        for (int machine = 0; machine < machines.length; machine++) {
            if (machines[machine] instanceof Room room) {
                copy.machines[machine] = new Room(room.capacity);
            } else if (machines[machine] instanceof GridRoom grid) {
                copy.machines[machine] = grid.emptyCopy();
            }
        }
        copy.copyFrom(this);
        return copy;
    }

    public void copyFrom(Timetable other) {
        for (int machine = 0; machine < machines.length; machine++) {
            machines[machine].copyFrom(other.machines[machine]);
        }
        busyUntil = other.busyUntil;
        held = other.held;
    }

    void remember(int machine, int family) {
        if (machines[machine] instanceof ChangeoverMachine single) {
            single.lastFamily = family;
        }
    }

    private void take(Timeline timeline, int machine) {
        for (Use use : timeline.uses()) {
            if (use.order() == Use.FORGOTTEN
                    || use.placed().hasEndedBy(shop.shop().planStart())) {
                remember(machine, shop.shop().changeovers().family(use.family()));
            } else {
                hold(timeline, use);
            }
        }
    }

    /**
     * Books one of a timeline's uses for good. One that is under way, or clashes, overlaps what is before it by a second,
     * so that not even work of no length fits in front.
     */
    public void hold(Timeline timeline, Use use) {
        long now = shop.shop().planStart();
        Use before = timeline.before(use);
        boolean spaced = before != null
                && before.start() == before.end()
                && shop.equipment().changesOver(timeline.machine());
        long free = before == null ? now - 1 : before.end() - (spaced ? 0 : 1);
        long from = timeline.isRoom()
                ? use.start()
                : Math.max(free, Math.min(timeline.busyFrom(timeline.placeOf(use)), timeline.heldFrom(before, use)));
        Service service = shop.service(use.placed().stage(), use.placed().machine());
        int family = shop.shop().changeovers().family(use.family());
        Agenda agenda = machines[service.machine()];
        agenda.add(service, -2 - use.order(), family, Math.max(-1, from - now), use.end() - now);
        if (from < use.start() && use.start() == use.end() && agenda instanceof ChangeoverMachine) {
            // Other work of no length must keep its distance from this.
            agenda.add(service, -2 - use.order(), family, use.end() - now, use.end() - now);
        }
        busyUntil = Math.max(busyUntil, use.end() - now);
        held++;
    }

    /** Stops counting in the rooms that could hold all this work at once. No other may be booked from then on. */
    public void expectOnly(List<Task> tasks) {
        int[] demand = new int[machines.length];
        for (Task task : tasks) {
            for (Step step : task.steps) {
                for (Service service : step.services) {
                    demand[service.machine()]++;
                }
            }
        }
        for (int machine = 0; machine < machines.length; machine++) {
            if (machines[machine] instanceof Room room) {
                room.ample = true;
                for (long time = 0; time < Job.NEVER; time = room.nextChange(time)) {
                    room.ample &= room.freePlaces(time) >= demand[machine];
                }
            }
        }
    }

    public void book(Task task, Slot slot) {
        for (int step = 0; step < task.steps.length; step++) {
            Service service = task.steps[step].services[slot.choices[step]];
            machines[service.machine()].add(
                    service, task.number, task.job.family(), slot.starts[step], slot.ends[step]);
        }
        busyUntil = Math.max(busyUntil, slot.end);
    }

    /** Ask {@link #hasChangeoversBehind} once all that is to be removed and booked has been. */
    public void remove(Task task, Slot slot) {
        for (int step = task.steps.length - 1; step >= 0; step--) {
            machines[slot.machine(task, step)].remove(slot.starts[step], slot.ends[step]);
        }
    }

    /** Whether the work behind a slot that was removed still has time for its changeovers. */
    public boolean hasChangeoversBehind(Task task, Slot slot) {
        boolean sound = true;
        for (int step = 0; sound && step < task.steps.length; step++) {
            sound = machines[slot.machine(task, step)].hasChangeoverAfter(slot.ends[step]);
        }
        return sound;
    }

    /** Makes the timetable small. Nothing may be fitted before this time from then on. */
    public void forgetBefore(long time) {
        for (Agenda machine : machines) {
            machine.forgetBefore(time);
        }
    }

    public int freePlaces(int machine, long time) {
        return machines[machine].freePlaces(time);
    }

    /** The first time after this one at which {@link #freePlaces} may change, or {@link Job#NEVER}. */
    public long nextChange(int machine, long time) {
        return machines[machine].nextChange(time);
    }

    /** The latest start that is worth trying for a step of a job that may start then. */
    long giveUp(Job job, long notBefore) {
        return shop.equipment().hours().isEmpty()
                ? Job.NEVER / 2
                : Math.max(busyUntil, notBefore) + job.length() + PATIENCE;
    }
}
