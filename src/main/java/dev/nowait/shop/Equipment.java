package dev.nowait.shop;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A line's stages, machines, changeovers and shifts in numbers. It holds for any moment. Thread-safe. */
public final class Equipment {
    private final List<String> stages;
    private final List<Machine> machines;
    private final boolean flexible;
    private final Changeovers changeovers;
    private final List<WorkingHours> hours;
    private final @Nullable Long maxEarlySeconds;
    private final Map<String, Integer> stageIndices = new HashMap<>();
    private final Map<String, Integer> machineIndices = new HashMap<>();
    private final Map<String, List<String>> machinesByStage = new HashMap<>();
    private final IdentityHashMap<Order, Routing> routings = new IdentityHashMap<>();

    /** Every stage and machine that is named must exist. A stage that no machine lists gets one of its own name. */
    public Equipment(
            List<String> stages,
            List<Machine> listed,
            boolean flexible,
            List<Changeover> changeovers,
            ZoneId zone,
            List<Shift> shifts,
            @Nullable Long maxEarlySeconds) {
        this.stages = stages;
        this.flexible = flexible;
        this.changeovers = new Changeovers(stages, changeovers);
        this.maxEarlySeconds = maxEarlySeconds;
        hours = WorkingHours.of(shifts, zone);
        machines = withImplied(listed, stages);
        for (String stage : stages) {
            stageIndices.put(stage, stageIndices.size());
            machinesByStage.put(stage, new ArrayList<>());
        }
        for (Machine machine : machines) {
            machineIndices.put(machine.name(), machineIndices.size());
            for (String stage : machine.stages()) {
                machinesOf(stage).add(machine.name());
            }
        }
    }

    /** A flow line that never closes. */
    public static Equipment flowLine(List<String> stages, List<Changeover> changeovers) {
        return new Equipment(stages, List.of(), false, changeovers, ZoneOffset.UTC, List.of(), null);
    }

    /** The same machines, never closed and never changed over. */
    public Equipment withoutShifts() {
        return new Equipment(stages, machines, flexible, List.of(), ZoneOffset.UTC, List.of(), null);
    }

    private static List<Machine> withImplied(List<Machine> listed, List<String> stages) {
        Set<String> unserved = new LinkedHashSet<>(stages);
        List<Machine> all = new ArrayList<>(listed);
        for (Machine machine : listed) {
            unserved.removeAll(Set.copyOf(machine.stages()));
        }
        for (String stage : unserved) {
            all.add(new Machine(stage, List.of(stage), 1));
        }
        return List.copyOf(all);
    }

    /** On a flow line each stage is one machine, with the stage's name and number, and all serve one sequence. */
    public boolean isFlowLine() {
        return !flexible;
    }

    public List<String> stages() {
        return stages;
    }

    public List<Machine> machines() {
        return machines;
    }

    /** The machines that serve a stage; none if the line lacks it. */
    public List<String> machinesOf(String stage) {
        return machinesByStage.getOrDefault(stage, List.of());
    }

    /** The stage's number, or -1. */
    public int stageIndex(String stage) {
        return stageIndices.getOrDefault(stage, -1);
    }

    /** The machine's number, or -1. */
    public int machineIndex(String machine) {
        return machineIndices.getOrDefault(machine, -1);
    }

    /** The operations that a machine holds at a time; any number, for one that the line no longer has. */
    public int capacity(String machine) {
        int index = machineIndex(machine);
        return index < 0 ? Integer.MAX_VALUE : machines.get(index).capacity();
    }

    /** Whether a machine ever needs a changeover. */
    public boolean changesOver(String machine) {
        int index = machineIndex(machine);
        return index >= 0
                && capacity(machine) == 1
                && machines.get(index).stages().stream().anyMatch(stage -> changeovers.existOn(stageIndex(stage)));
    }

    /** Whether the line has this stage and this machine, where each is named, and the one serves the other. */
    public boolean has(@Nullable String stage, @Nullable String machine) {
        return machine == null
                ? stage == null || stageIndex(stage) >= 0
                : stage == null ? machineIndex(machine) >= 0 : serves(machine, stage);
    }

    public boolean serves(String machine, String stage) {
        int index = machineIndex(machine);
        return index >= 0 && machines.get(index).stages().contains(stage);
    }

    /** The order compiled for this line, which it must fit. */
    public synchronized Routing routing(Order order) {
        Routing routing = routings.get(order);
        if (routing == null) {
            routing = new Routing(order, this);
            routings.put(order, routing);
        }
        return routing;
    }

    /** Why the line's stages and machines cannot take an order, or null if they can. */
    public @Nullable String misfit(Order order) {
        return Misfit.of(order, this);
    }

    public Changeovers changeovers() {
        return changeovers;
    }

    /** The changeover before work of one family on a machine that holds one order at a time and last held another. */
    public long changeover(String stage, @Nullable String from, @Nullable String to) {
        int index = stageIndex(stage);
        return index >= 0 && changeovers.existOn(index)
                ? changeovers.seconds(index, changeovers.family(from), changeovers.family(to))
                : 0;
    }

    /** The longest changeover that may have to follow work of this family on a stage. */
    public long longestChangeoverFrom(String stage, @Nullable String family) {
        int index = stageIndex(stage);
        return index < 0 ? 0 : changeovers.longestFrom(index, changeovers.family(family));
    }

    /** The longest that may have to precede it. */
    public long longestChangeoverInto(String stage, @Nullable String family) {
        int index = stageIndex(stage);
        return index < 0 ? 0 : changeovers.longestInto(index, changeovers.family(family));
    }

    /** One entry for the line, and for each stage and machine, that has shifts. */
    public List<WorkingHours> hours() {
        return hours;
    }

    @Nullable
    Long maxEarlySeconds() {
        return maxEarlySeconds;
    }
}
