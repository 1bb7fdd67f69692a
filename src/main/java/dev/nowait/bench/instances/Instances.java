package dev.nowait.bench.instances;

import static java.util.Objects.requireNonNullElse;

import dev.nowait.line.event.Batch;
import dev.nowait.line.event.LineSetup;
import dev.nowait.line.event.Refusal;
import dev.nowait.line.event.Tracking;
import dev.nowait.shop.Downtime;
import dev.nowait.shop.Floor;
import dev.nowait.shop.Goal;
import dev.nowait.shop.Instance;
import dev.nowait.shop.Objective;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import dev.nowait.shop.Seconds;
import dev.nowait.shop.Shift;
import dev.nowait.shop.Shop;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Turns a batch into the search's own input, for measurements that a schedule does not carry. */
public final class Instances {
    private static final long LONGEST_STAY = 5_000;

    private Instances() {}

    /** The batch's orders, all free, on an empty floor. */
    public static Instance of(Batch batch) {
        LineSetup line = setupOf(batch);
        Shop shop = new Shop(
                line.equipment(),
                line.downtimes(),
                Seconds.ceil(requireNonNullElse(batch.asOf(), Taillard.PLAN_START)));
        return new Instance(
                new Floor(shop),
                batch.orders().stream()
                        .map(shop.equipment()::routing)
                        .map(shop::job)
                        .toList(),
                Goal.of(line.objective()));
    }

    /** The batch with a daily shift in place of its downtimes, which must all stop the whole line at the same hours. */
    public static Batch withNightsAsShifts(Batch batch) {
        LineSetup line = setupOf(batch);
        Set<Shift> shifts = new HashSet<>();
        for (Downtime night : line.downtimes()) {
            shifts.add(new Shift(
                    night.stage(),
                    night.machine(),
                    List.of(),
                    LocalTime.ofInstant(night.end(), ZoneOffset.UTC),
                    LocalTime.ofInstant(night.start(), ZoneOffset.UTC)));
        }
        if (shifts.size() != 1) {
            throw new Refusal("The downtimes of line " + batch.lineId() + " are not one night after another");
        }
        return batch.withLine(new LineSetup(
                line.stages(),
                line.objective(),
                line.tracking(),
                line.freezeSeconds(),
                line.changeovers(),
                List.of(),
                line.machines(),
                line.flexible(),
                null,
                List.copyOf(shifts),
                line.maxEarlySeconds(),
                line.moveCostSeconds()));
    }

    /** The batch on a flexible line under makespan, where each operation but an order's last may be stretched almost at will. */
    public static Batch blocking(Batch batch) {
        LineSetup line = new LineSetup(
                setupOf(batch).stages(),
                Objective.MAKESPAN,
                Tracking.PLAN,
                0,
                List.of(),
                List.of(),
                List.of(),
                true,
                null,
                List.of(),
                null,
                0);
        List<Order> orders = new ArrayList<>();
        for (Order order : batch.orders()) {
            List<Operation> operations = new ArrayList<>(order.operations());
            operations
                    .subList(0, operations.size() - 1)
                    .replaceAll(one -> new Operation(one.stage(), one.seconds(), 0, List.of(), LONGEST_STAY, 0, null));
            orders.add(order.withOperations(operations));
        }
        return batch.withLine(line).withOrders(orders);
    }

    /** Benchmark files name no set-up; their orders all list the same stages. */
    public static LineSetup setupOf(Batch batch) {
        return batch.line() != null ? batch.line() : LineSetup.impliedBy(batch.orders());
    }
}
