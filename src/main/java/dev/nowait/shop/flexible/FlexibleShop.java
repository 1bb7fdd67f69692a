package dev.nowait.shop.flexible;

import dev.nowait.shop.Equipment;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import dev.nowait.shop.PlacedOperation;
import dev.nowait.shop.Placement;
import dev.nowait.shop.Shop;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns orders and placements into the numbers that a timetable works with, and back. Not thread-safe. */
public final class FlexibleShop {
    private final Shop shop;
    private final Map<String, Service[]> servicesByStage = new HashMap<>();
    private final Map<String, Map<String, Service>> services = new HashMap<>();

    public FlexibleShop(Shop shop) {
        this.shop = shop;
    }

    public Shop shop() {
        return shop;
    }

    Equipment equipment() {
        return shop.equipment();
    }

    public Routing routing(Order order) {
        Service[][] choices = new Service[order.operations().size()][];
        for (int step = 0; step < choices.length; step++) {
            Operation operation = order.operations().get(step);
            choices[step] = operation.machines().isEmpty()
                    ? servicesByStage.computeIfAbsent(operation.stage(), stage -> servicesFor(operation))
                    : servicesFor(operation);
        }
        return new Routing(order, shop.job(order), choices, hardestFirst(order, choices), equipment());
    }

    /** By the seconds that each step needs of each place that could take it. */
    private int[] hardestFirst(Order order, Service[][] choices) {
        long[] keys = new long[choices.length];
        for (int step = 0; step < keys.length; step++) {
            long places = (long) choices[step].length
                    * equipment().machines().get(choices[step][0].machine()).capacity();
            keys[step] = -order.operations().get(step).seconds() / places * keys.length + step;
        }
        Arrays.sort(keys);
        int[] steps = new int[keys.length];
        for (int rank = 0; rank < steps.length; rank++) {
            steps[rank] = Math.floorMod(keys[rank], steps.length);
        }
        return steps;
    }

    private Service[] servicesFor(Operation operation) {
        List<String> machines = equipment().choicesFor(operation);
        Service[] found = new Service[machines.size()];
        Arrays.setAll(found, choice -> service(operation.stage(), machines.get(choice)));
        return found;
    }

    Service service(String stage, String machine) {
        return services.computeIfAbsent(stage, unseen -> new HashMap<>())
                .computeIfAbsent(
                        machine,
                        unseen -> new Service(
                                equipment().stageIndex(stage),
                                equipment().machineIndex(machine),
                                shop.calendars().of(stage, machine)));
    }

    /** With no changeovers yet: they follow from the whole plan. */
    public Placement placement(Routing routing, Slot slot) {
        List<PlacedOperation> placed = new ArrayList<>(routing.steps.length);
        for (int step = 0; step < routing.steps.length; step++) {
            placed.add(new PlacedOperation(
                    routing.order.operations().get(step).stage(),
                    equipment().machines().get(slot.machine(routing, step)).name(),
                    shop.planStart() + slot.starts[step],
                    shop.planStart() + slot.ends[step],
                    0));
        }
        return new Placement(placed, shop.planStart() + slot.end);
    }

    /** The placement as a slot; null if the order's own rules do not allow it, as after most amendments. */
    public @Nullable Slot slot(Routing routing, Placement placement) {
        if (placement.operations().size() != routing.steps.length) {
            return null;
        }
        Slot slot = new Slot(routing);
        for (int step = 0; step < routing.steps.length; step++) {
            PlacedOperation placed = placement.get(step);
            slot.choices[step] = choiceOf(routing.steps[step], placed);
            slot.starts[step] = placed.start() - shop.planStart();
            slot.ends[step] = placed.end() - shop.planStart();
            if (slot.choices[step] < 0 || !obeysRules(routing, slot, step)) {
                return null;
            }
        }
        slot.finish(routing);
        return slot;
    }

    private int choiceOf(Step step, PlacedOperation placed) {
        boolean sameStage = step.services[0].stage() == equipment().stageIndex(placed.stage());
        return sameStage ? step.choiceOf(equipment().machineIndex(placed.machine())) : -1;
    }

    private boolean obeysRules(Routing routing, Slot slot, int index) {
        Step step = routing.steps[index];
        long start = slot.starts[index];
        long seconds = slot.ends[index] - start;
        int machine = slot.machine(routing, index);
        if (seconds < step.seconds(slot.choices[index])
                || seconds > step.longest(slot.choices[index])
                || slot.rivalsOn(routing, index, machine, start, slot.ends[index])
                        >= equipment().machines().get(machine).capacity()) {
            return false;
        }
        if (index == 0 || step.offset != Step.FOLLOWS) {
            return index == 0 || start == slot.start() + step.offset;
        }
        long wait = start - slot.ends[index - 1] - routing.steps[index - 1].transfer;
        return wait >= 0 && wait <= routing.steps[index - 1].maxWait;
    }
}
