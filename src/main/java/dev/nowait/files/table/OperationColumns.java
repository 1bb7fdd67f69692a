package dev.nowait.files.table;

import dev.nowait.files.table.Content.Kind;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Recognises a table with a row for each operation, as an ERP exports it, and finds the columns of its operations. */
record OperationColumns(Header header) {
    /** What a table may say of an operation beside its duration. */
    static final Map<Role, Term> DETAILS = Map.of(
            Role.MACHINES, Term.MACHINES,
            Role.MAX, Term.MAX,
            Role.WAIT, Term.WAIT,
            Role.TRANSFER, Term.TRANSFER,
            Role.OFFSET, Term.OFFSET);

    void assign() {
        Column stage = header.hasRowPerOperation() ? header.optional(Role.STAGE) : stageNames();
        if (stage != null) {
            header.assign(stage, Role.STAGE);
            assignTheRest();
        }
    }

    /** The column that is named so or, in any language, the one text that changes within orders and recurs in others. */
    private @Nullable Column stageNames() {
        boolean oneDuration = durations().size() == 1;
        for (Term term : List.of(Term.STAGE, Term.WORK_CENTRE, Term.OPERATION, Term.MACHINES)) {
            boolean mayBeCoded = term == Term.WORK_CENTRE || term == Term.MACHINES;
            for (Column column : header.undecided(each -> term.names(each) && !each.namesUnit())) {
                boolean text = header.holds(column, Kind.TEXT);
                boolean grouped = byOrder(column).stream().anyMatch(cells -> cells.size() > 1);
                if (grouped ? text || mayBeCoded : text && oneDuration && !header.has(Role.DURATION)) {
                    return column;
                }
            }
        }
        List<Column> routes = header.undecided(
                column -> header.holds(column, Kind.TEXT) && !column.isDetail() && changesWithinOrders(column));
        return oneDuration && routes.size() == 1 ? routes.getFirst() : null;
    }

    private void assignTheRest() {
        DETAILS.forEach((role, term) -> header.assignNamed(role, term::names));
        header.assignNamed(Role.MACHINES, Term.WORK_CENTRE::names);
        header.assignNamed(Role.WAIT, column -> column.name().equalsIgnoreCase("wait"));
        header.assignNamed(
                Role.STEP,
                column -> (Term.OPERATION.names(column) || Term.STAGE.names(column))
                        && !column.namesUnit()
                        && header.holds(column, Kind.NUMBERS));
        header.assignNamed(
                Role.DURATION,
                column -> (Term.DURATION.names(column) || column.label().matches("(?i)minutes|hours|seconds|minuten"))
                        && mayBeWork(column));
        List<Column> durations = durations();
        if (durations.size() != 1) {
            throw header.refusal("the table seems to have a row for each operation, but not one column that is plainly"
                    + " its duration; name it with --column duration=COLUMN");
        }
        header.assign(durations.getFirst(), Role.DURATION);
        if (!durations.getFirst().namesUnit()) {
            header.undecided(column -> column.index() > durations.getFirst().index() && holdsUnits(column)).stream()
                    .findFirst()
                    .ifPresent(column -> header.assign(column, Role.UNIT));
        }
        for (Column column : header.undecided(this::mayBeUnsortedSteps)) {
            throw header.doubt(
                    column, "this may number the operations, whose rows are then out of sequence", Role.STEP);
        }
    }

    /** The columns that could hold the time of an operation. */
    private List<Column> durations() {
        if (header.has(Role.DURATION)) {
            return header.with(Role.DURATION);
        }
        List<Column> timed = header.undecided(column -> header.isTimed(column) && mayBeWork(column));
        return !timed.isEmpty()
                ? timed
                : header.undecided(column -> header.holds(column, Kind.NUMBERS) && mayBeWork(column));
    }

    private boolean mayBeWork(Column column) {
        return !column.isDetail() && !column.isOverhead() && !header.holds(column, Kind.DATES);
    }

    private boolean holdsUnits(Column column) {
        return header.holds(column, Kind.TEXT)
                && column.texts(header.body()).stream().allMatch(text -> DurationUnit.named(text) != null);
    }

    private boolean changesWithinOrders(Column column) {
        List<List<String>> orders = byOrder(column);
        List<String> all = column.texts(header.body());
        return 2 * orders.stream().filter(cells -> cells.size() > 1).count() >= orders.size()
                && orders.stream()
                        .allMatch(
                                cells -> cells.size() == 1 || Set.copyOf(cells).size() > 1)
                && Set.copyOf(all).size() < all.size();
    }

    private boolean mayBeUnsortedSteps(Column column) {
        if (header.has(Role.STEP)
                || header.isTimed(column)
                || !column.texts(header.body()).stream().allMatch(text -> text.matches("\\d{1,4}"))
                || !changesWithinOrders(column)) {
            return false;
        }
        List<List<Integer>> orders = byOrder(column).stream()
                .map(cells -> cells.stream().map(Integer::valueOf).toList())
                .toList();
        return orders.stream().allMatch(steps -> Collections.min(steps) <= 10)
                && orders.stream()
                        .anyMatch(steps -> !steps.equals(steps.stream().sorted().toList()));
    }

    /** The column's filled cells for each order that has some. */
    private List<List<String>> byOrder(Column column) {
        return header.byId(header.body()).values().stream()
                .map(column::texts)
                .filter(cells -> !cells.isEmpty())
                .toList();
    }
}
