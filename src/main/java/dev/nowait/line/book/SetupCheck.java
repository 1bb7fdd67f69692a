package dev.nowait.line.book;

import static dev.nowait.line.event.Phrases.quote;

import dev.nowait.line.event.Limits;
import dev.nowait.line.event.LineSetup;
import dev.nowait.line.event.Refusal;
import dev.nowait.shop.Changeover;
import dev.nowait.shop.Downtime;
import dev.nowait.shop.Equipment;
import dev.nowait.shop.Machine;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Finds where a line's set-up is past a limit or contradicts itself. */
final class SetupCheck {
    private SetupCheck() {}

    /** Whether it has no fault. */
    static boolean check(LineSetup setup, Faults faults) {
        if (!faults.check(() -> sizes(setup)) || !faults.check(() -> stagesAndMachines(setup))) {
            return false;
        }
        Equipment equipment = new Equipment(
                setup.stages(), setup.machines(), setup.isFlexible(), List.of(), ZoneOffset.UTC, List.of(), null);
        Map<String, Long> seen = new HashMap<>();
        boolean sound =
                each("line.changeovers", setup.changeovers(), faults, entry -> changeover(entry, equipment, seen));
        sound &= each("line.shifts", setup.shifts(), faults, shift -> owner(shift.stage(), shift.machine(), equipment));
        sound &= each("line.downtimes", setup.downtimes(), faults, downtime -> {
            owner(downtime.stage(), downtime.machine(), equipment);
            times(downtime);
        });
        return sound;
    }

    private static <T> boolean each(String field, List<T> items, Faults faults, Consumer<T> check) {
        boolean sound = true;
        for (int index = 0; index < items.size(); index++) {
            try {
                check.accept(items.get(index));
            } catch (Refusal refusal) {
                faults.add(field + "[" + index + "]: " + refusal.getMessage());
                sound = false;
            }
        }
        return sound;
    }

    private static void sizes(LineSetup setup) {
        FieldCheck.count("line.stages", setup.stages().size(), Limits.STAGES, "stages");
        FieldCheck.count("line.machines", setup.machines().size(), Limits.MACHINES, "machines");
        FieldCheck.count("line.changeovers", setup.changeovers().size(), Limits.CHANGEOVERS, "changeover entries");
        FieldCheck.count("line.downtimes", setup.downtimes().size(), Limits.DOWNTIMES, "downtimes");
        FieldCheck.count("line.shifts", setup.shifts().size(), Limits.SHIFTS, "shifts");
        FieldCheck.duration("line.freezeSeconds", setup.freezeSeconds());
        FieldCheck.duration("line.maxEarlySeconds", setup.maxEarlySeconds());
        FieldCheck.duration("line.moveCostSeconds", setup.moveCostSeconds());
    }

    private static void stagesAndMachines(LineSetup setup) {
        if (setup.stages().isEmpty()) {
            throw new Refusal("line.stages is empty, but a line needs at least one stage");
        }
        Set<String> stages = distinct("line.stages", "stage", setup.stages());
        Set<String> unserved = new HashSet<>(stages);
        List<String> names = new ArrayList<>();
        for (Machine machine : setup.machines()) {
            names.add(machine.name());
        }
        distinct("line.machines", "machine", names);
        for (Machine machine : setup.machines()) {
            String place = "line.machines: machine " + quote(machine.name());
            FieldCheck.range(place + ": capacity", machine.capacity(), Limits.CAPACITY);
            if (machine.stages().isEmpty()) {
                throw new Refusal(place + " lists no stage");
            }
            for (String stage : distinct(place, "stage", machine.stages())) {
                if (!stages.contains(stage)) {
                    throw new Refusal(place + ": stage " + quote(stage) + " is not in line.stages");
                }
                unserved.remove(stage);
            }
        }
        for (String name : names) {
            if (unserved.contains(name)) {
                throw new Refusal(
                        "line.machines: machine " + quote(name) + " has the name of a stage that no machine lists,"
                                + " and which therefore has a machine of that name already; list the stage, or rename the machine");
            }
        }
    }

    private static Set<String> distinct(String field, String thing, List<String> names) {
        Set<String> seen = new LinkedHashSet<>();
        for (String name : names) {
            FieldCheck.name(field + ": a " + thing, name);
            if (!seen.add(name)) {
                throw new Refusal(field + ": " + thing + " " + quote(name) + " is listed twice");
            }
        }
        return seen;
    }

    private static void changeover(Changeover entry, Equipment equipment, Map<String, Long> seen) {
        owner(entry.stage(), null, equipment);
        FieldCheck.name("from", entry.from());
        FieldCheck.name("to", entry.to());
        FieldCheck.duration("seconds", entry.seconds());
        // No valid name holds a lone surrogate, so two different entries never share a key.
        Long earlier = seen.put(String.join("\ud800 ", entry.stage(), entry.from(), entry.to()), entry.seconds());
        if (earlier != null && earlier != entry.seconds()) {
            throw new Refusal("the changeover from " + quote(entry.from()) + " to " + quote(entry.to()) + " on stage "
                    + quote(entry.stage()) + " is listed twice, with " + earlier + " and " + entry.seconds()
                    + " seconds");
        }
    }

    /** Refuses a stage or a machine that the line lacks. */
    static void owner(@Nullable String stage, @Nullable String machine, Equipment equipment) {
        if (stage != null && equipment.stageIndex(stage) < 0) {
            FieldCheck.name("stage", stage);
            throw new Refusal("stage " + quote(stage) + " is not in line.stages");
        }
        if (machine != null && equipment.machineIndex(machine) < 0) {
            FieldCheck.name("machine", machine);
            throw new Refusal("machine " + quote(machine) + " is not in line.machines");
        }
        if (stage != null && machine != null && !equipment.serves(machine, stage)) {
            throw new Refusal("machine " + quote(machine) + " does not serve stage " + quote(stage));
        }
    }

    static void times(Downtime downtime) {
        FieldCheck.time("start", downtime.start());
        FieldCheck.time("end", downtime.end());
        if (downtime.end().isBefore(downtime.start())) {
            throw new Refusal("end (" + downtime.end() + ") is before start (" + downtime.start() + ")");
        }
    }
}
