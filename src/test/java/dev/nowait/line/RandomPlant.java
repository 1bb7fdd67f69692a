package dev.nowait.line;

import static dev.nowait.line.Events.time;

import dev.nowait.line.Events.BatchBuilder;
import dev.nowait.line.Events.OperationBuilder;
import dev.nowait.line.Events.OrderBuilder;
import dev.nowait.line.Events.SetupBuilder;
import dev.nowait.line.event.Tracking;
import dev.nowait.shop.Downtime;
import dev.nowait.shop.Machine;
import dev.nowait.shop.Objective;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Shift;
import java.time.Instant;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A small plant with a random mix of features. Its numbers are small, so that ties and near misses are common. Times are
 * given in ticks: seconds, or minutes if the plant has shifts.
 */
final class RandomPlant {
    enum Kind {
        FLOW,
        FLEXIBLE,
        /** Each set-up has other machines, or is of a flow line. The orders suit them all. */
        CHANGING
    }

    private static final List<String> FAMILIES = List.of("a", "b", "c");
    private static final List<String> PATTERNS = List.of("a", "b", "c", "*");

    final long tick;
    private final Random random;
    final Kind kind;
    private final int stages;
    private final boolean changeovers;
    private final boolean downtimes;
    private final boolean skips;
    private final boolean zeros;
    private final boolean transfers;
    private final boolean releases;
    private final boolean weights;
    private final boolean fractions;
    private final boolean slack;
    private final boolean branches;
    private final boolean returns;
    private final boolean choices;
    private List<Machine> machines = List.of();

    RandomPlant(Random random, Kind kind) {
        this.random = random;
        this.kind = kind;
        stages = 1 + random.nextInt(4);
        tick = random.nextInt(4) == 0 ? 60 : 1;
        changeovers = random.nextInt(3) > 0;
        downtimes = random.nextBoolean();
        skips = random.nextBoolean();
        zeros = random.nextInt(3) == 0;
        transfers = random.nextBoolean();
        releases = random.nextBoolean();
        weights = random.nextBoolean();
        fractions = random.nextInt(4) == 0;
        slack = kind == Kind.FLEXIBLE && random.nextBoolean();
        branches = kind == Kind.FLEXIBLE && random.nextInt(3) == 0;
        returns = kind == Kind.FLEXIBLE && random.nextBoolean();
        choices = kind == Kind.FLEXIBLE && random.nextBoolean();
        machines = kind == Kind.FLEXIBLE ? machines() : List.of();
    }

    /** The first batch, with orders A, B and so on. */
    BatchBuilder opening(Tracking tracking, int orders) {
        BatchBuilder batch = Events.at(0).line(setup(tracking, 0));
        for (int index = 0; index < orders; index++) {
            batch.add(order(String.valueOf((char) ('A' + index)), 0));
        }
        return batch;
    }

    SetupBuilder setup(Tracking tracking, long now) {
        boolean flexible = kind == Kind.FLEXIBLE || (kind == Kind.CHANGING && random.nextBoolean());
        machines = kind != Kind.CHANGING ? machines : flexible ? machines() : List.of();
        SetupBuilder setup = Events.stages(stages)
                .flexible(flexible)
                .objective(pick(List.of(Objective.values())))
                .tracking(tracking)
                .freeze(random.nextInt(3) == 0 ? ticks(30) : 0)
                .moveCost(random.nextInt(5) == 0 ? ticks(20) : 0);
        machines.forEach(
                one -> setup.machine(one.name(), one.capacity(), one.stages().toArray(String[]::new)));
        for (int stage = 1; changeovers && stage <= stages; stage++) {
            for (String from : PATTERNS) {
                for (String to : PATTERNS) {
                    if (random.nextInt(3) == 0) {
                        setup.changeover("s" + stage, from, to, ticks(20));
                    }
                }
            }
        }
        for (int count = downtimes ? 1 + random.nextInt(4) : 0; count > 0; count--) {
            setup.downtime(downtime(now - 10 + random.nextInt(120)));
        }
        for (int count = tick > 1 ? 1 + random.nextInt(2) : 0; count > 0; count--) {
            shifts(setup, now);
        }
        return releases && random.nextInt(3) == 0 ? setup.maxEarly(ticks(40)) : setup;
    }

    OrderBuilder order(String id, long now) {
        List<OperationBuilder> operations = new ArrayList<>();
        int visited = random.nextInt(stages);
        for (int stage = 0; stage < stages; stage++) {
            if (stage == visited || !skips || random.nextBoolean()) {
                operations.add(operation(returns ? stage() : "s" + (stage + 1)));
            }
        }
        for (int more = branches ? random.nextInt(3) : 0; more > 0; more--) {
            OperationBuilder operation = operation(stage());
            operations.add(random.nextInt(3) > 0 ? operation.offset(ticks(25)) : operation);
        }
        return Events.order(id, operations.toArray(OperationBuilder[]::new))
                .family(family())
                .releaseAt(releases && random.nextBoolean() ? instant(now - 10 + random.nextInt(60)) : null)
                .dueAt(random.nextInt(4) == 0 ? null : instant(now - 10 + random.nextInt(100)))
                .weight(weights ? 1 + random.nextInt(9) : 1);
    }

    @Nullable
    String family() {
        return random.nextInt(5) == 0 ? null : pick(FAMILIES);
    }

    /** Another operation for the same place in an order. */
    Operation like(Operation old) {
        OperationBuilder other = operation(old.stage());
        return (old.offsetSeconds() == null ? other : other.offset(old.offsetSeconds())).build();
    }

    Downtime downtime(long start) {
        String machine = random.nextBoolean() ? machine() : null;
        String stage = machine != null || random.nextInt(4) == 0 ? null : stage();
        return new Downtime(stage, machine, instant(start), instant(start + 1 + random.nextInt(15)));
    }

    String stage() {
        return "s" + (1 + random.nextInt(stages));
    }

    @Nullable
    String machine() {
        return machines.isEmpty() ? null : pick(machines).name();
    }

    Instant instant(long ticks) {
        return time(ticks * tick).minusMillis(fractions ? random.nextInt(1000) : 0);
    }

    <T> T pick(List<T> among) {
        return among.get(random.nextInt(among.size()));
    }

    private List<Machine> machines() {
        List<Machine> all = new ArrayList<>();
        for (int count = random.nextInt(2 * stages + 1); count > 0; count--) {
            List<String> served = Stream.generate(this::stage)
                    .limit(1 + random.nextInt(2))
                    .distinct()
                    .toList();
            all.add(new Machine("m" + count, served, random.nextInt(4) == 0 ? 2 + random.nextInt(2) : 1));
        }
        return all;
    }

    /** A day and a night with a break soon after now; the line's clock may be in another zone. */
    private void shifts(SetupBuilder setup, long now) {
        String machine = random.nextBoolean() ? machine() : null;
        String stage = machine != null || random.nextBoolean() ? null : stage();
        LocalTime pause = LocalTime.of(7, 0).plusMinutes(now + random.nextInt(80));
        setup.zone("Europe/Berlin")
                .shift(stage, machine, "22:00", pause.toString())
                .shift(
                        stage,
                        machine,
                        pause.plusMinutes(1 + random.nextInt(20)).toString(),
                        "22:00",
                        Shift.Day.MON,
                        Shift.Day.TUE);
    }

    private OperationBuilder operation(String stage) {
        long seconds = seconds();
        OperationBuilder operation = Events.op(stage, seconds).transfer(transfers ? ticks(5) : 0);
        for (Machine machine : choices && random.nextBoolean() ? machines : List.<Machine>of()) {
            if (machine.stages().contains(stage) && random.nextInt(3) > 0) {
                operation.on(machine.name(), random.nextBoolean() ? seconds : seconds());
            }
        }
        if (slack && random.nextInt(3) == 0) {
            operation.upTo(Math.max(seconds, operation.build().shortest()) + ticks(10));
        }
        return operation.mayWait(slack && random.nextBoolean() ? ticks(12) : 0);
    }

    private long seconds() {
        return zeros && random.nextInt(3) == 0 ? 0 : tick + ticks(12);
    }

    private long ticks(int bound) {
        return tick * random.nextInt(bound);
    }
}
