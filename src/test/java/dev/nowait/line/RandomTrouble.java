package dev.nowait.line;

import dev.nowait.line.Events.BatchBuilder;
import dev.nowait.line.Events.OrderBuilder;
import dev.nowait.line.event.Progress;
import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Schedule.OrderState;
import dev.nowait.line.event.Schedule.PlannedOperation;
import dev.nowait.line.event.Schedule.PlannedOrder;
import dev.nowait.shop.Downtime;
import dev.nowait.shop.Machine;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** News that is aimed at what the last schedule has under way or next. Times are in the plant's ticks. */
final class RandomTrouble {
    private final Random random;
    private final RandomPlant plant;
    private @Nullable Downtime broken;

    RandomTrouble(Random random, RandomPlant plant) {
        this.random = random;
        this.plant = plant;
    }

    /** A started order with one thing changed, and at times without the operations that have ended. */
    Optional<OrderBuilder> amendment(Schedule latest, Map<String, OrderBuilder> lastSent, long now) {
        List<PlannedOrder> started = latest.orders().stream()
                .filter(order -> order.state() == OrderState.STARTED && lastSent.containsKey(order.orderId()))
                .toList();
        if (started.isEmpty()) {
            return Optional.empty();
        }
        PlannedOrder planned = plant.pick(started);
        OrderBuilder order = lastSent.get(planned.orderId());
        List<Operation> operations = new ArrayList<>(order.built().operations());
        int step = random.nextInt(operations.size());
        switch (random.nextInt(6)) {
            case 0, 1 -> operations.set(step, plant.like(operations.get(step)));
            case 2 -> order = order.family(plant.family());
            case 3 -> order = order.dueAt(plant.instant(now + random.nextInt(50)));
            default -> {}
        }
        if (random.nextBoolean()) {
            int ahead = (int) planned.operations().stream()
                    .dropWhile(one -> !one.end().isAfter(plant.instant(now)))
                    .count();
            while (operations.size() > Math.max(1, ahead) && operations.get(1).offsetSeconds() == null) {
                operations.remove(0);
            }
        }
        Order built = order.built();
        return Optional.of(new OrderBuilder(new Order(
                built.id(),
                built.family(),
                built.releaseAt(),
                built.dueAt(),
                built.weight(),
                operations,
                built.runNext(),
                built.attributes())));
    }

    /** A report or a breakdown for one of the next operations, or a repair that is told late. */
    void addFact(BatchBuilder batch, Schedule latest, long now) {
        Instant time = plant.instant(now);
        if (broken != null && random.nextInt(3) == 0) {
            Instant end = plant.instant(now - 1 - random.nextInt(8));
            if (end.isAfter(broken.start())) {
                batch.down("aimed", new Downtime(broken.stage(), broken.machine(), broken.start(), end));
                broken = null;
            }
            return;
        }
        List<Map.Entry<PlannedOrder, PlannedOperation>> next = latest.orders().stream()
                .flatMap(order -> order.operations().stream().map(one -> Map.entry(order, one)))
                .filter(one -> one.getValue().end().isAfter(time))
                .sorted(Comparator.comparing(one -> one.getValue().start()))
                .limit(4)
                .toList();
        if (next.isEmpty()) {
            return;
        }
        Map.Entry<PlannedOrder, PlannedOperation> chosen = plant.pick(next);
        String id = chosen.getKey().orderId();
        PlannedOperation planned = chosen.getValue();
        Integer step = random.nextBoolean() ? chosen.getKey().operations().indexOf(planned) : null;
        Instant lately = plant.instant(now - random.nextInt(6));
        String machine = random.nextBoolean() ? anyMachine(latest, planned.stage()) : null;
        switch (random.nextInt(4)) {
            case 0, 1 -> batch.report(new Progress(id, null, null, planned.stage(), machine, step, lately, false));
            case 2 -> batch.report(new Progress(id, lately, null, planned.stage(), machine, step, null, false));
            default -> {
                if (broken == null) {
                    String hit = Objects.requireNonNullElse(planned.machine(), planned.stage());
                    broken = new Downtime(null, hit, lately, plant.instant(now + 15 + random.nextInt(40)));
                    batch.down("aimed", broken);
                }
            }
        }
    }

    private @Nullable String anyMachine(Schedule latest, String stage) {
        List<String> serving = latest.machines().stream()
                .filter(machine -> machine.stages().contains(stage))
                .map(Machine::name)
                .toList();
        return serving.isEmpty() ? null : plant.pick(serving);
    }
}
