package dev.nowait.files.table;

import dev.nowait.line.event.Refusal;
import dev.nowait.shop.MachineChoice;
import dev.nowait.shop.Operation;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads an order's operations: from the stages' columns of its one row, or from its several rows. */
final class Operations {
    private static final Pattern OWN_TIME = Pattern.compile("(.{1,200}?) ?\\((.{1,40})\\)");

    private final Header header;
    private final CellValues values;
    private final Map<String, String> stageSpellings = new HashMap<>();
    private final Map<String, String> machineSpellings = new HashMap<>();

    /** For each column of durations, the columns that say more of that operation. */
    private final Map<Column, Map<Role, Column>> details = new LinkedHashMap<>();

    Operations(Header header, CellValues values) {
        this.header = header;
        this.values = values;
        header.with(Role.DURATION).forEach(duration -> details.put(duration, new EnumMap<>(Role.class)));
        for (Role role : EnumSet.range(Role.STAGE, Role.OFFSET)) {
            for (Column detail : role == Role.DURATION ? List.<Column>of() : header.with(role)) {
                Column duration = details.keySet().stream()
                        .filter(stage -> header.hasRowPerOperation()
                                || (OperationColumns.DETAILS.containsKey(role)
                                        && StageColumns.describes(detail, role, stage)))
                        .findFirst()
                        .orElseThrow(() -> header.refusal(
                                detail, "this belongs to no stage; name it after one, as in \"Proof max (min)\""));
                Objects.requireNonNull(details.get(duration)).put(role, detail);
            }
        }
    }

    List<Operation> of(List<Row> rows) {
        List<Operation> operations = new ArrayList<>();
        Map<Integer, Operation> steps = new TreeMap<>();
        for (Row row : rows) {
            details.forEach((duration, more) -> {
                Operation operation = read(row, duration, more);
                Column step = more.get(Role.STEP);
                if (operation != null && step != null) {
                    Integer number = values.whole(row, step, 0, Integer.MAX_VALUE, "which numbers the operation");
                    if (number == null) {
                        throw new Refusal(step.place(row) + ": the operation's number is missing");
                    }
                    steps.merge(number, operation, (one, other) -> alternatives(one, other, row, step));
                } else if (operation != null) {
                    operations.add(operation);
                }
            });
        }
        operations.addAll(steps.values());
        if (operations.isEmpty()) {
            throw header.id().refusal(rows.getFirst(), "has no duration on any stage; give it one, or delete the row");
        }
        return operations;
    }

    private @Nullable Operation read(Row row, Column duration, Map<Role, Column> more) {
        DurationUnit unit =
                DurationUnit.named(Objects.requireNonNullElse(values.text(row, more.get(Role.UNIT)), duration.label()));
        Column timed = unit == null || !header.hasRowPerOperation() ? duration : duration.in(unit);
        Long seconds = values.seconds(row, timed);
        Column names = more.get(Role.STAGE);
        String stage = names == null ? duration.name() : values.text(row, names);
        if (names != null && (stage == null || seconds == null)) {
            throw new Refusal((stage == null ? names : duration).place(row)
                    + ": an operation needs a stage and a duration; fill the cell, or delete the row");
        }
        if (stage == null || seconds == null) {
            return null;
        }
        Function<Role, @Nullable Long> time = role -> {
            Column column = more.get(role);
            return values.seconds(row, column == null || column.namesUnit() ? column : column.in(timed.unit()));
        };
        return new Operation(
                names == null ? stage : spelt(stageSpellings, stage),
                seconds,
                Objects.requireNonNullElse(time.apply(Role.TRANSFER), 0L),
                machines(row, more.get(Role.MACHINES)),
                time.apply(Role.MAX),
                Objects.requireNonNullElse(time.apply(Role.WAIT), 0L),
                time.apply(Role.OFFSET));
    }

    /** The name as it was first written. "Mix" and "MIX" would otherwise be two machines, working side by side. */
    private static String spelt(Map<String, String> spellings, String name) {
        return spellings.computeIfAbsent(
                Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT), unseen -> name);
    }

    /** Such as "Deck oven, Rack oven (25 min)". */
    private List<MachineChoice> machines(Row row, @Nullable Column column) {
        List<MachineChoice> choices = new ArrayList<>();
        for (String entry : values.list(row, column)) {
            Matcher own = OWN_TIME.matcher(entry);
            choices.add(
                    column != null && own.matches() && Durations.hasOwnUnit(own.group(2))
                            ? new MachineChoice(
                                    spelt(machineSpellings, own.group(1)),
                                    values.seconds(row.with(column.index(), own.group(2)), column))
                            : new MachineChoice(spelt(machineSpellings, entry), null));
        }
        return choices;
    }

    /** Rows with one number and one stage list the machines that can do that operation, each with its time. */
    private static Operation alternatives(Operation one, Operation other, Row row, Column step) {
        if (!one.stage().equals(other.stage())
                || one.machines().isEmpty()
                || other.machines().isEmpty()
                || other.machines().stream()
                        .anyMatch(choice -> one.machines().stream()
                                .anyMatch(own -> own.name().equals(choice.name())))) {
            throw step.refusal(row, "is the number of an earlier operation of this order; give each its own");
        }
        List<MachineChoice> choices = new ArrayList<>(one.machines());
        other.machines()
                .forEach(choice -> choices.add(new MachineChoice(choice.name(), other.secondsOn(choice.name()))));
        return new Operation(
                one.stage(),
                one.seconds(),
                one.transferSeconds(),
                choices,
                one.maxSeconds(),
                one.maxWaitSeconds(),
                one.offsetSeconds());
    }
}
