package dev.nowait.gantt;

import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Schedule.PlannedDowntime;
import dev.nowait.line.event.Schedule.PlannedOperation;
import dev.nowait.line.event.Schedule.PlannedOrder;
import dev.nowait.shop.Machine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * A machine with its work, as a chart shows it. On a flow line, each stage is a machine.
 *
 * @param listed false for a machine that has left the set-up, but still has work that began on it
 */
public record MachineRow(Machine machine, boolean listed, List<PlannedOperation> operations) {
    /** Each machine once, under the first stage that it serves, and next to those that serve the same stages. */
    public static List<MachineRow> of(Schedule schedule) {
        Map<String, List<PlannedOperation>> work = new LinkedHashMap<>();
        for (PlannedOrder order : schedule.orders()) {
            for (PlannedOperation operation : order.operations()) {
                work.computeIfAbsent(nameOf(operation), unseen -> new ArrayList<>())
                        .add(operation);
            }
        }
        List<MachineRow> rows = new ArrayList<>();
        for (Machine machine : machines(schedule)) {
            rows.add(new MachineRow(machine, true, Objects.requireNonNullElse(work.remove(machine.name()), List.of())));
        }
        work.forEach((name, operations) -> {
            List<String> stages =
                    operations.stream().map(PlannedOperation::stage).distinct().toList();
            rows.add(new MachineRow(new Machine(name, stages, 1), false, operations));
        });
        rows.sort(Comparator.comparing(row -> row.placesIn(schedule.stages()), Arrays::compare));
        return rows;
    }

    public static String nameOf(PlannedOperation operation) {
        return Objects.requireNonNullElse(operation.machine(), operation.stage());
    }

    public String name() {
        return machine.name();
    }

    /** Rows with the same stages form a group. */
    public boolean isGroupedWith(MachineRow other) {
        return Set.copyOf(machine.stages()).equals(Set.copyOf(other.machine.stages()));
    }

    /** Whether the downtime stops any of this machine's work. */
    public boolean meets(PlannedDowntime downtime) {
        return (downtime.machine() == null || downtime.machine().equals(name()))
                && (downtime.stage() == null || machine.stages().contains(downtime.stage()));
    }

    /** Whether it stops all of it. A baker who shapes and loads can still shape while loading is down. */
    public boolean isStoppedBy(PlannedDowntime downtime) {
        return meets(downtime) && (downtime.stage() == null || machine.stages().size() == 1);
    }

    private static List<Machine> machines(Schedule schedule) {
        return schedule.machines().isEmpty()
                ? schedule.stages().stream()
                        .map(stage -> new Machine(stage, List.of(stage), 1))
                        .toList()
                : schedule.machines();
    }

    private int[] placesIn(List<String> stages) {
        return machine.stages().stream()
                .mapToInt(stage -> stages.contains(stage) ? stages.indexOf(stage) : stages.size())
                .sorted()
                .toArray();
    }
}
