package dev.nowait.shop.flexible;

import dev.nowait.shop.Equipment;
import dev.nowait.shop.Job;
import dev.nowait.shop.Machine;
import dev.nowait.shop.Seconds;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What each machine of a flexible line has been booked for, from the plan's start on. Not thread-safe. */
public final class Timetable {
    /** With shifts, an order that has found no place in so long after all other work never will by the same means. */
    private static final long PATIENCE = 3 * Seconds.WEEK;

    final FlexibleShop shop;
    final Bookings[] machines;
    private final boolean changeovers;
    private long busyUntil;

    /** Every machine is free, and has never been used. */
    public Timetable(FlexibleShop shop) {
        this(shop, true);
    }

    private Timetable(FlexibleShop shop, boolean changeovers) {
        this.shop = shop;
        this.changeovers = changeovers;
        Equipment equipment = shop.equipment();
        machines = new Bookings[equipment.machines().size()];
        for (int index = 0; index < machines.length; index++) {
            Machine machine = equipment.machines().get(index);
            boolean changes = changeovers && equipment.changesOver(machine.name());
            machines[index] = machine.capacity() > 1
                    ? new Room(machine.capacity())
                    : changes ? new ChangeoverMachine(equipment.changeovers()) : new SingleMachine();
        }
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
    }

    /** Records the family that a machine held last before the plan's start. */
    public void remember(String machine, @Nullable String family) {
        remember(
                shop.equipment().machineIndex(machine),
                shop.equipment().changeovers().family(family));
    }

    void remember(int machine, int family) {
        if (machines[machine] instanceof ChangeoverMachine single) {
            single.lastFamily = family;
        }
    }

    /**
     * Books work whose times are given, in epoch seconds, and may lie partly in the past or clash. A machine's work must
     * come in order of time.
     */
    public void hold(Job job, String stage, String machine, long from, long until) {
        Service service = shop.service(stage, machine);
        Bookings bookings = machines[service.machine()];
        long free = 0;
        long busy = 0;
        if (bookings instanceof SingleMachine single) {
            // Work that is under way, or clashes, keeps a second of that, so not even work of no length fits in front.
            busy = single.size == 0 ? 0 : single.ends[single.size - 1];
            free = single.size == 0 ? -1 : Math.max(single.starts[single.size - 1], busy - 1);
        }
        long start = Math.max(free, from - shop.shop().planStart());
        long end = Math.max(Math.max(start, busy), until - shop.shop().planStart());
        bookings.add(service, job, start, end);
        busyUntil = Math.max(busyUntil, end);
    }

    /** Stops counting in the rooms that could hold all this work at once. No other may be booked from then on. */
    public void expectOnly(List<Routing> routings) {
        int[] demand = new int[machines.length];
        for (Routing routing : routings) {
            for (Step step : routing.steps) {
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

    public void book(Routing routing, Slot slot) {
        for (int step = 0; step < routing.steps.length; step++) {
            Service service = routing.steps[step].services[slot.choices[step]];
            machines[service.machine()].add(service, routing.job, slot.starts[step], slot.ends[step]);
        }
        busyUntil = Math.max(busyUntil, slot.end);
    }

    /** Call {@link #checkChangeovers} once all that is to be removed and booked has been. */
    public void remove(Routing routing, Slot slot) {
        for (int step = routing.steps.length - 1; step >= 0; step--) {
            machines[slot.machine(routing, step)].remove(routing.job, slot.starts[step], slot.ends[step]);
        }
    }

    /** Whether all work that has lost its predecessor since the last call still has time for its changeover. */
    public boolean checkChangeovers() {
        boolean sound = true;
        if (shop.equipment().changeovers().longest() > 0) {
            for (Bookings machine : machines) {
                sound &= machine.checkChangeovers();
            }
        }
        return sound;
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
