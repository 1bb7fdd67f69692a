package dev.nowait.shop.flexible;

import dev.nowait.shop.Claim;
import dev.nowait.shop.Equipment;
import dev.nowait.shop.Job;
import dev.nowait.shop.PlacedOperation;
import dev.nowait.shop.Placement;
import dev.nowait.shop.Routing;
import dev.nowait.shop.Shop;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Turns routings and placements into the numbers that a timetable works with, and back. Not thread-safe. */
public final class FlexibleShop {
    private final Shop shop;
    private final Map<String, Service[]> servicesByStage = new HashMap<>();
    private int tasks;

    public FlexibleShop(Shop shop) {
        this.shop = shop;
    }

    public Shop shop() {
        return shop;
    }

    Equipment equipment() {
        return shop.equipment();
    }

    public Task task(Routing routing) {
        return task(shop.job(routing));
    }

    public Task task(Job job) {
        Service[][] choices = new Service[job.steps()][];
        for (int step = 0; step < choices.length; step++) {
            Claim claim = job.routing().claim(step);
            choices[step] = claim.machines().equals(equipment().machinesOf(claim.stage()))
                    ? servicesByStage.computeIfAbsent(claim.stage(), stage -> servicesFor(claim))
                    : servicesFor(claim);
        }
        return new Task(job, tasks++, choices, equipment());
    }

    private Service[] servicesFor(Claim claim) {
        Service[] services = new Service[claim.machines().size()];
        Arrays.setAll(
                services, choice -> service(claim.stage(), claim.machines().get(choice)));
        return services;
    }

    Service service(String stage, String machine) {
        return new Service(
                equipment().stageIndex(stage),
                equipment().machineIndex(machine),
                shop.calendars().of(stage, machine));
    }

    /** With no changeovers yet: they follow from the whole plan. */
    public Placement placement(Task task, Slot slot) {
        List<PlacedOperation> placed = new ArrayList<>(task.steps.length);
        for (int step = 0; step < task.steps.length; step++) {
            placed.add(new PlacedOperation(
                    task.job.routing().claim(step).stage(),
                    equipment().machines().get(slot.machine(task, step)).name(),
                    shop.planStart() + slot.starts[step],
                    shop.planStart() + slot.ends[step],
                    0));
        }
        return new Placement(placed, shop.planStart() + slot.end);
    }

    /** The order's own rules must allow the placement. */
    public Slot slot(Task task, Placement placement) {
        Slot slot = new Slot(task);
        for (int step = 0; step < task.steps.length; step++) {
            PlacedOperation placed = placement.get(step);
            slot.choices[step] = task.steps[step].choiceOf(equipment().machineIndex(placed.machine()));
            slot.starts[step] = placed.start() - shop.planStart();
            slot.ends[step] = placed.end() - shop.planStart();
        }
        slot.finish(task);
        return slot;
    }
}
