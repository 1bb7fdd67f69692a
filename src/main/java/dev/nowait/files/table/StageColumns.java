package dev.nowait.files.table;

import dev.nowait.files.table.Content.Kind;
import dev.nowait.line.event.Limits;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;

/**
 * Tells the stages from the columns that no flag or usual name has settled, by ruling the others out step by step.
 *
 * <pre>
 * Mix (min)        a stage: it names a unit of time
 * Mix max (min)    1. says more about a stage
 * Product          2. holds text, so it is an attribute
 * Setup (min)      2. is named like no stage, so it is left out
 * Toimitus         3. holds 07:15:00 beside stages in minutes, so it is refused
 * Loaves           4. holds plain numbers beside stages with units, so it is an attribute
 * </pre>
 */
record StageColumns(Header header, ReadOptions options) {
    private static final Pattern UNKNOWN_TIME_UNIT =
            Pattern.compile("(?i)ms|msec|millis(econds)?|wk|weeks?|months?|shifts?");

    /** A clock's value below this hour is taken for a duration. */
    private static final int EARLIEST_TIME_OF_DAY = 3;

    void assign() {
        assignDetailsOfStages();
        header.undecided().forEach(this::assignIfNoStage);
        header.undecided().forEach(this::refuseIfTimeOfDay);
        assignStages();
        List<Column> stages = header.with(Role.DURATION);
        if (stages.isEmpty()) {
            throw header.refusal("the header names no stage; after the order's id, give a column of durations for each"
                    + " stage, such as \"Bake (min)\". As it is: " + header.inWords());
        }
        if (stages.size() > Limits.STAGES) {
            throw header.refusal("the stages are past the limit of " + Limits.STAGES);
        }
        for (Column column : stages) {
            if (Term.PER_PIECE.is(column.label()) && !options.names(column)) {
                throw header.refusal(column, "this is the time for one piece; give the time for the whole order");
            }
        }
    }

    /** Whether a column such as "Proof max (min)" gives this detail of this stage. */
    static boolean describes(Column detail, Role role, Column stage) {
        String name = detail.name();
        int length = stage.name().length();
        return length > 0
                && name.length() > length + 1
                && name.regionMatches(true, 0, stage.name(), 0, length)
                && !Character.isLetterOrDigit(name.charAt(length))
                && Objects.requireNonNull(OperationColumns.DETAILS.get(role)).is(name.substring(length));
    }

    private void assignDetailsOfStages() {
        List<Column> stages = header.hasRowPerOperation() ? List.of() : header.undecided();
        for (Role role : OperationColumns.DETAILS.keySet()) {
            header.undecided(detail -> stages.stream().anyMatch(stage -> describes(detail, role, stage))
                            && (role != Role.MACHINES || !header.isTimed(detail)))
                    .forEach(detail -> header.assign(detail, role));
        }
    }

    private void assignIfNoStage(Column column) {
        Row filled = header.firstFilled(column);
        boolean detail = column.isDetail();
        if (column.label().isEmpty() && filled != null) {
            throw column.refusal(
                    filled,
                    "is in a column with no header; name the column, or put quotes around a cell that holds the"
                            + " separator, such as \"1,5\"");
        }
        if (column.isOverhead() && !header.holds(column, Kind.TEXT)) {
            options.note(
                    column.title() + " is left out: it is named like a changeover, a total or a lead time, not like"
                            + " a stage. Changeovers have a sheet of their own; " + Role.DURATION.flagFor(column)
                            + " plans it");
            header.assign(column, Role.IGNORED);
        } else if (header.holds(column, Kind.DATES) && !column.namesUnit()) {
            if (!detail && !header.has(Role.DUE)) {
                throw header.doubt(column, "this holds dates, under a name that is not known", Role.DUE, Role.RELEASE);
            }
            header.assign(column, Role.ATTRIBUTE);
        } else if (header.hasRowPerOperation()) {
            header.assign(column, header.isTimed(column) && !detail ? Role.IGNORED : Role.ATTRIBUTE);
        } else if ((detail && column.namesUnit())
                || UNKNOWN_TIME_UNIT.matcher(column.remark()).matches()) {
            throw header.doubt(column, "this does not look like a stage's seconds, minutes or hours", Role.DURATION);
        } else if (detail || (header.holds(column, Kind.TEXT) && !column.namesUnit())) {
            header.assign(column, Role.ATTRIBUTE);
        }
    }

    /** 07:15:00 is in doubt at either end of the stages, unless they are written alike and are about as long. */
    private void refuseIfTimeOfDay(Column column) {
        List<Column> timed = header.undecided(header::isTimed);
        List<Column> stages = timed.size() > 1 ? timed : header.undecided();
        Content content = header.content(column);
        if (column.namesUnit() || !content.holdsTimes(EARLIEST_TIME_OF_DAY) || column.liesBetween(stages)) {
            return;
        }
        List<Column> others =
                stages.stream().filter(other -> !other.equals(column)).toList();
        boolean alike = others.stream().allMatch(other -> header.holds(other, Kind.DURATIONS))
                && others.stream().anyMatch(other -> 3 * header.content(other).latestClock() >= content.latestClock());
        if (!alike && !others.isEmpty()) {
            throw header.doubt(
                    column, "this could hold times of day or durations", Role.DUE, Role.RELEASE, Role.DURATION);
        }
    }

    private void assignStages() {
        header.undecided(header::isTimed).forEach(column -> header.assign(column, Role.DURATION));
        List<Column> timed =
                header.with(Role.DURATION).stream().filter(header::isTimed).toList();
        boolean allAreStages = timed.isEmpty() || options.unit() != null;
        header.undecided()
                .forEach(column -> header.assign(column, allAreStages ? Role.DURATION : roleBeside(timed, column)));
    }

    /** Where other columns name a unit, one that names none is not taken for a stage. */
    private Role roleBeside(List<Column> timed, Column column) {
        if (header.holds(column, Kind.EMPTY)) {
            return Role.IGNORED;
        }
        if (timed.size() == 1 || column.liesBetween(timed)) {
            throw header.refusal(
                    column,
                    ("this names no unit, while %s has one; if it is a stage, name it \"%s (min)\" or give --unit,"
                                    + " and if not, give %s")
                            .formatted(timed.getFirst().title(), column.name(), Role.ATTRIBUTE.flagFor(column)));
        }
        options.note(
                "%s is not taken for a stage, since it names no unit as the stages do; if it is one, name it \"%s (min)\""
                        .formatted(column.title(), column.name()));
        return Role.ATTRIBUTE;
    }
}
