package dev.nowait.line;

import dev.nowait.line.event.Schedule.PlannedOrder;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A floor that works to the latest schedule, a minute at a time, but starts late, overruns and breaks down. It starts
 * whatever the schedule tells it to, so a plan that revives a finished order has it made twice. Times are seconds after
 * {@link Events#ZERO}.
 */
final class SimulatedFloor {
    static final long MINUTE = 60;

    /** One order being made, and what really happened to it. */
    static final class Run {
        Order order;
        final List<Stay> stays = new ArrayList<>();
        private final List<String> plannedMachines;
        private long readySince;
        private long secondsLeft;

        private Run(Order order, List<String> plannedMachines) {
            this.order = order;
            this.plannedMachines = plannedMachines;
        }

        boolean isOver() {
            return stays.size() == order.operations().size() && !isAtWork();
        }

        private boolean isAtWork() {
            return secondsLeft > 0;
        }

        private Stay last() {
            return stays.get(stays.size() - 1);
        }
    }

    /** The end is {@link Long#MAX_VALUE} while it lasts. */
    record Stay(String stage, String machine, long start, long end) {}

    /** What the floor could tell the planner. */
    interface Observer {
        void began(Run run, long now);

        void ended(Run run, long now);

        void beganChangeover(String orderId, String stage, String machine, long now);

        void brokeDown(String machine, long now, long until);
    }

    final Map<String, Run> runs = new LinkedHashMap<>();
    private final List<Run> running = new ArrayList<>();
    private final Random random;
    private final Map<String, List<String>> machinesByStage;
    private final Observer observer;
    private final Map<String, Long> downUntil = new HashMap<>();
    private final Set<String> busy = new HashSet<>();
    private long dawdlesUntil;

    SimulatedFloor(Random random, Map<String, List<String>> machinesByStage, Observer observer) {
        this.random = random;
        this.machinesByStage = machinesByStage;
        this.observer = observer;
    }

    boolean isIdle() {
        return running.isEmpty();
    }

    /** Ends and begins what is due at this time, and then works for a minute. */
    void work(long now, List<PlannedOrder> toDo, Map<String, Order> orders, boolean troubled) {
        if (troubled) {
            trouble(now);
        }
        for (Run run : running) {
            if (!run.isAtWork() && run.last().end == Long.MAX_VALUE) {
                leave(run, now);
            }
        }
        running.removeIf(Run::isOver);
        running.sort(Comparator.comparingLong(run -> run.readySince));
        running.stream().filter(run -> !run.isAtWork()).forEach(run -> enter(run, now, troubled));
        if (now >= dawdlesUntil && running.stream().allMatch(Run::isAtWork)) {
            toDo.stream()
                    .filter(planned -> !planned.start().isAfter(Events.time(now)))
                    .findFirst()
                    .ifPresent(planned -> start(planned, orders.get(planned.orderId()), now, troubled));
        }
        running.stream()
                .filter(run -> run.isAtWork() && isUp(run.last().machine, now))
                .forEach(run -> run.secondsLeft -= MINUTE);
    }

    private void trouble(long now) {
        if (random.nextInt(300) == 0) {
            dawdlesUntil = now + MINUTE * random.nextInt(40);
        }
        List<String> machines =
                machinesByStage.values().stream().flatMap(List::stream).sorted().toList();
        String machine = machines.get(random.nextInt(machines.size()));
        if (random.nextInt(1_000) == 0 && isUp(machine, now)) {
            downUntil.put(machine, now + MINUTE * (10 + random.nextInt(200)));
            observer.brokeDown(machine, now, downUntil.get(machine));
        }
    }

    private void start(PlannedOrder planned, Order order, long now, boolean troubled) {
        List<String> machines = planned.operations().stream()
                .map(operation -> Objects.requireNonNullElse(operation.machine(), operation.stage()))
                .toList();
        Run run = new Run(order, new ArrayList<>(machines));
        if (enter(run, now, troubled)) {
            if (runs.put(order.id(), run) != null) {
                throw new AssertionError("made twice: " + planned);
            }
            running.add(run);
            if (troubled && random.nextInt(4) == 0) {
                prepareTheSecondStage(run, now);
            }
        }
    }

    /** Changes over an idle machine, which need not be the planned one, and means to use it. */
    private void prepareTheSecondStage(Run run, long now) {
        String stage = run.order.operations().get(1).stage();
        List<String> machines = machinesByStage.get(stage);
        String machine = machines.get(random.nextInt(machines.size()));
        if (isUp(machine, now) && !busy.contains(machine)) {
            run.plannedMachines.set(1, machine);
            observer.beganChangeover(run.order.id(), stage, machine, now);
        }
    }

    /** The orders that are being made. */
    List<Run> running() {
        return running;
    }

    /** On the machine that was planned, or else on any that is free. */
    private boolean enter(Run run, long now, boolean troubled) {
        Operation operation = run.order.operations().get(run.stays.size());
        Optional<String> machine = Stream.concat(
                        Stream.of(run.plannedMachines.get(run.stays.size())),
                        machinesByStage.get(operation.stage()).stream())
                .filter(name -> isUp(name, now) && !busy.contains(name))
                .findFirst();
        machine.ifPresent(name -> {
            busy.add(name);
            run.stays.add(new Stay(operation.stage(), name, now, Long.MAX_VALUE));
            run.secondsLeft =
                    operation.seconds() + (troubled && random.nextInt(12) == 0 ? MINUTE * random.nextInt(30) : 0);
            observer.began(run, now);
        });
        return machine.isPresent();
    }

    private void leave(Run run, long now) {
        Stay stay = run.last();
        run.stays.set(run.stays.size() - 1, new Stay(stay.stage, stay.machine, stay.start, now));
        run.readySince = now;
        busy.remove(stay.machine);
        observer.ended(run, now);
    }

    private boolean isUp(String machine, long now) {
        return downUntil.getOrDefault(machine, 0L) <= now;
    }
}
