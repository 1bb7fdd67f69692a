package dev.nowait.shop.flexible;

import dev.nowait.shop.Calendar;
import dev.nowait.shop.Shop;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An instance in which machines that are alike, such as three bakers, count as one room with a place for each. A search
 * then need not decide who does what, which packs their time better and is several times quicker. It is a relaxation:
 * it lets one baker take over from another in mid-operation, so not each of its plans can be given real machines.
 */
public final class Pools {
    private static final int MOST_TICKS = 8_192;

    /** The least part of two machines' hours that they must have in common. */
    private static final double LIKENESS = 0.6;

    private final FlexibleInstance real;
    private final FlexibleInstance pooled;

    /** For each machine, the first that is like it. */
    private final int[] leaders;

    private final int[] members;

    private Pools(FlexibleInstance real, int[] leaders, long horizon) {
        this.real = real;
        this.leaders = leaders;
        members = new int[leaders.length];
        for (int leader : leaders) {
            members[leader]++;
        }
        List<Task> tasks = new ArrayList<>();
        for (Task task : real.tasks()) {
            tasks.add(pooled(task));
        }
        Timetable timetable = real.fixed().copy();
        long tick = commonDivisor(real);
        for (int machine = 0; machine < leaders.length; machine++) {
            if (isPooled(machine)) {
                timetable.machines[machine] = roomFor(
                        machine,
                        horizon / tick < MOST_TICKS
                                ? new GridRoom(members[machine], tick, (int) (horizon / tick) + 1)
                                : new Room(members[machine]),
                        horizon);
            }
        }
        pooled = new FlexibleInstance(timetable, tasks, real.goal().withoutPrices());
    }

    /** Null if no two machines are alike. Their hours are heeded up to the horizon. */
    public static @Nullable Pools of(FlexibleInstance real, long horizon) {
        Agenda[] machines = real.fixed().machines;
        long[] signatures = new long[machines.length];
        long number = 0;
        for (Task task : real.tasks()) {
            for (Step step : task.steps) {
                number++;
                for (int choice = 0; choice < step.choices(); choice++) {
                    int machine = step.services[choice].machine();
                    signatures[machine] =
                            (signatures[machine] * 1_000_003 + number) * 0x9E3779B97F4A7C15L + step.seconds(choice);
                }
            }
        }

        int[] leaders = new int[machines.length];
        boolean any = false;
        for (int machine = 0; machine < machines.length; machine++) {
            boolean plain = machines[machine].getClass() == SingleMachine.class && signatures[machine] != 0;
            leaders[machine] = machine;
            for (int first = 0; plain && first < machine && leaders[machine] == machine; first++) {
                if (leaders[first] == first
                        && signatures[first] == signatures[machine]
                        && machines[first].getClass() == SingleMachine.class
                        && haveLikeHours(real, first, machine, horizon)) {
                    leaders[machine] = first;
                    any = true;
                }
            }
        }
        return any ? new Pools(real, leaders, horizon) : null;
    }

    /** Two crews whose shifts only overlap are kept apart, or the search would hand work over between them. */
    private static boolean haveLikeHours(FlexibleInstance real, int one, int other, long horizon) {
        Calendar first = calendarOf(real, one);
        Calendar second = calendarOf(real, other);
        long both = 0;
        long either = 0;
        for (long time = 0; first != second && time < horizon; ) {
            long next = Math.min(horizon, Math.min(first.nextChange(time), second.nextChange(time)));
            both += first.isStopped(time) || second.isStopped(time) ? 0 : next - time;
            either += first.isStopped(time) && second.isStopped(time) ? 0 : next - time;
            time = next;
        }
        return both >= LIKENESS * either;
    }

    private static Calendar calendarOf(FlexibleInstance instance, int machine) {
        Shop shop = instance.fixed().shop.shop();
        return shop.calendars()
                .of(null, shop.equipment().machines().get(machine).name());
    }

    public FlexibleInstance instance() {
        return pooled;
    }

    /** Of all the times within the orders. */
    private static long commonDivisor(FlexibleInstance instance) {
        long divisor = 0;
        for (Task task : instance.tasks()) {
            for (Step step : task.steps) {
                divisor = divisor(divisor(divisor, step.soonest), step.seconds(0));
            }
        }
        return Math.max(1, divisor);
    }

    private static long divisor(long one, long other) {
        return other == 0 ? one : divisor(other, one % other);
    }

    private boolean isPooled(int leader) {
        return members[leader] > 1;
    }

    private Task pooled(Task task) {
        Shop shop = real.fixed().shop.shop();
        Step[] steps = new Step[task.steps.length];
        for (int index = 0; index < steps.length; index++) {
            Calendar ofStage = shop.calendar(task.job.stage(index));
            steps[index] = task.steps[index].with(service -> leaders[service.machine()] != service.machine()
                    ? null
                    : isPooled(service.machine()) ? new Service(service.stage(), service.machine(), ofStage) : service);
        }
        return task.with(steps, () -> pooled(task, steps, task.safeShape()));
    }

    /** A place is taken whenever one of the machines is booked or stopped. */
    private Agenda roomFor(int leader, Agenda room, long horizon) {

        Service service = real.tasks().get(0).steps[0].services[0];
        for (int machine = leader; machine < leaders.length; machine++) {
            Calendar calendar = calendarOf(real, machine);
            Agenda agenda = real.fixed().machines[machine];
            for (long time = 0; leaders[machine] == leader && time < horizon; ) {
                long next = Math.min(calendar.nextChange(time), agenda.nextChange(time));
                if (calendar.isStopped(time) || agenda.freePlaces(time) == 0) {
                    room.add(service, 0, 0, time, next);
                }
                time = next;
            }
        }
        return room;
    }

    /** A real plan as one of the pooled instance. */
    public Slot[] pooled(Slot[] slots) {
        Slot[] pooledSlots = new Slot[slots.length];
        Arrays.setAll(
                pooledSlots, job -> pooled(real.tasks().get(job), pooled.tasks().get(job).steps, slots[job]));
        return pooledSlots;
    }

    private Slot pooled(Task task, Step[] steps, Slot slot) {
        Slot copy = new Slot(task);
        copy.copyFrom(slot);
        for (int step = 0; step < steps.length; step++) {
            copy.choices[step] = steps[step].choiceOf(leaders[slot.machine(task, step)]);
        }
        return copy;
    }

    /** A pooled plan with the same times on real machines; null if no way to share them out was found. */
    public Slot @Nullable [] realised(Slot[] pooledSlots) {
        Slot[] slots = real.newSlots();
        Map<Integer, List<PoolAssignment.Work>> work = new TreeMap<>();
        for (int job = 0; job < slots.length; job++) {
            Task task = real.tasks().get(job);
            slots[job].copyFrom(pooledSlots[job]);
            for (int step = 0; step < task.steps.length; step++) {
                int leader = pooledSlots[job].machine(pooled.tasks().get(job), step);
                slots[job].choices[step] = task.steps[step].choiceOf(leader);
                if (isPooled(leader)) {
                    work.computeIfAbsent(leader, unseen -> new ArrayList<>())
                            .add(new PoolAssignment.Work(task, slots[job], step));
                }
            }
        }
        for (Map.Entry<Integer, List<PoolAssignment.Work>> pool : work.entrySet()) {
            int[] machines = IntStream.range(0, leaders.length)
                    .filter(machine -> leaders[machine] == pool.getKey())
                    .toArray();
            if (!new PoolAssignment(real.fixed(), machines).share(pool.getValue())) {
                return null;
            }
        }
        return slots;
    }
}
