package dev.nowait.files.table;

import dev.nowait.files.table.Content.Kind;
import dev.nowait.line.event.Limits;
import dev.nowait.line.event.Refusal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns of an order table, and the role of each. Flags decide first, then usual names, then the cells. */
final class Header {
    private static final Pattern LETTERED = Pattern.compile("(.+[\\W_])\\p{L}[)\\]]?");

    private final Row row;
    private final List<Row> body;
    private final List<Column> columns = new ArrayList<>();
    private final Map<Integer, Role> roles = new HashMap<>();
    private final Map<Integer, Content> contents = new HashMap<>();

    private Header(Row row, List<Row> body) {
        this.row = row;
        this.body = body;
        int width = Math.max(row.cells().size(), Row.widest(body));
        for (int index = 0; index < width; index++) {
            String label = row.cell(index).text();
            if (label.length() > Limits.NAME_LENGTH) {
                throw Column.named(index, "")
                        .refusal(row, "is longer than the limit of " + Limits.NAME_LENGTH + " characters");
            }
            Column column = isOneOfASeries(label) ? Column.named(index, label) : Column.labelled(index, label);
            if (!label.isEmpty() || firstFilled(column) != null) {
                columns.add(column);
            }
        }
        // Beside "Anneal (min)", "Length (m)" is in metres and "Output/h" is a rate.
        if (columns.stream().anyMatch(column -> column.label().matches("(?i).*[(\\[]min\\p{L}*[)\\]]"))) {
            columns.replaceAll(
                    column -> column.unitMayBeOther() ? Column.named(column.index(), column.label()) : column);
        }
    }

    static Header of(Layout layout, ReadOptions options) {
        Header header = new Header(layout.labels(), layout.body());
        options.ignored().forEach(name -> header.assignCalled("--ignore", name, Role.IGNORED));
        options.roles().forEach((name, role) -> header.assignCalled("--column", name, role));
        options.stages().forEach(name -> header.assignCalled("--stages", name, Role.DURATION));
        new IdColumn(header).assign(options);
        header.assignNamed(Role.FAMILY, Term.FAMILY::names);
        header.assignNamed(Role.RELEASE, Term.RELEASE::names);
        header.assignNamed(Role.DUE, Term.DUE::names);
        header.assignNamed(Role.WEIGHT, column -> Term.WEIGHT.names(column) && !column.isMeasure());
        header.assignNamed(Role.RUN_NEXT, Term.RUN_NEXT::names);
        header.assignNamed(Role.RELEASE, column -> header.namesTimes(Term.RELEASE_IF_TIME, column));
        header.assignNamed(Role.DUE, column -> header.namesTimes(Term.DUE_IF_TIME, column));
        if (!options.stages().isEmpty()) {
            header.undecided().forEach(column -> header.assign(column, Role.IGNORED));
        }
        new OperationColumns(header).assign();
        new StageColumns(header, options).assign();
        header.refuseTwins();
        return header;
    }

    List<Row> body() {
        return body;
    }

    Column id() {
        return with(Role.ID).getFirst();
    }

    boolean has(Role role) {
        return roles.containsValue(role);
    }

    boolean hasRowPerOperation() {
        return has(Role.STAGE);
    }

    @Nullable
    Column optional(Role role) {
        return with(role).stream().findFirst().orElse(null);
    }

    List<Column> with(Role... wanted) {
        return columns.stream()
                .filter(column -> Arrays.asList(wanted).contains(roles.get(column.index())))
                .toList();
    }

    List<Column> undecided() {
        return undecided(column -> true);
    }

    List<Column> undecided(Predicate<Column> test) {
        return columns.stream()
                .filter(column -> !roles.containsKey(column.index()) && test.test(column))
                .toList();
    }

    /** The rows by their ids. A row with none goes with the row above. */
    Map<String, List<Row>> byId(List<Row> rows) {
        Map<String, List<Row>> groups = new LinkedHashMap<>();
        int ids = id().index();
        String id = "";
        for (Row each : rows) {
            id = each.cell(ids).isBlank() ? id : each.cell(ids).text();
            groups.computeIfAbsent(id, unseen -> new ArrayList<>()).add(each);
        }
        return groups;
    }

    Content content(Column column) {
        return contents.computeIfAbsent(column.index(), index -> Content.of(column, body));
    }

    boolean holds(Column column, Kind kind) {
        return content(column).kind() == kind;
    }

    /** Whether its label or its cells say that it holds durations. */
    boolean isTimed(Column column) {
        return column.namesUnit() || holds(column, Kind.DURATIONS);
    }

    void assign(Column column, Role role) {
        roles.put(column.index(), role);
    }

    /** Does nothing if the role is taken. */
    void assignNamed(Role role, Predicate<Column> named) {
        if (!has(role)) {
            undecided(named).forEach(column -> assign(column, role));
        }
    }

    Refusal refusal(String problem) {
        return new Refusal("row " + row.number() + ": " + problem);
    }

    Refusal refusal(Column column, String problem) {
        return new Refusal(column.place(row) + ": " + problem);
    }

    /** Refuses a column that has several readings, with the flag for each. */
    Refusal doubt(Column column, String problem, Role... readings) {
        String flags = Stream.of(readings).map(role -> role.flagFor(column)).collect(Collectors.joining(", "));
        return refusal(column, problem + "; say what it is with " + flags + " or " + Role.ATTRIBUTE.flagFor(column));
    }

    @Nullable
    Row firstFilled(Column column) {
        return body.stream()
                .filter(below -> !below.cell(column.index()).isBlank())
                .findFirst()
                .orElse(null);
    }

    /** Such as: ids from "Order"; durations from "Mix (min)", "Bake (min)"; left out: "Total". */
    String inWords() {
        StringJoiner words = new StringJoiner("; ");
        for (Role role : Role.values()) {
            List<String> labels = with(role).stream()
                    .map(column -> column.label().isEmpty() ? column.title() : Words.quote(column.label()))
                    .toList();
            String opening = role == Role.DURATION && !hasRowPerOperation() ? "the stages are " : role.opening;
            if (!labels.isEmpty()) {
                words.add(opening + Words.some(labels));
            }
        }
        return words.toString();
    }

    /** Beside Oven_C, the D of Oven_D does not stand for days. */
    private boolean isOneOfASeries(String label) {
        Matcher own = LETTERED.matcher(label);
        return own.matches()
                && row.texts().stream()
                        .filter(other -> other.length() == label.length() && !other.equalsIgnoreCase(label))
                        .anyMatch(other -> other.startsWith(own.group(1)));
    }

    private boolean namesTimes(Term term, Column column) {
        return term.names(column)
                && (column.unit() == DurationUnit.DAYS || content(column).holdsTimes(column.unit() == null ? 1 : 24));
    }

    private void assignCalled(String flag, String name, Role role) {
        if (columns.stream().noneMatch(column -> column.isCalled(name))) {
            throw new Refusal("%s names %s, but the columns in row %d are: %s"
                    .formatted(flag, Words.quote(name), row.number(), Words.some(row.texts())));
        }
        undecided(column -> column.isCalled(name)).forEach(column -> assign(column, role));
    }

    private void refuseTwins() {
        Set<Role> single = EnumSet.range(Role.ID, hasRowPerOperation() ? Role.OFFSET : Role.STEP);
        Map<String, Column> seen = new HashMap<>();
        for (Role role : EnumSet.range(Role.ID, Role.ATTRIBUTE)) {
            for (Column column : with(role)) {
                String name = role == Role.ATTRIBUTE ? column.label() : column.name();
                Column twin = seen.put(role + (single.contains(role) ? "" : name.toLowerCase(Locale.ROOT)), column);
                if (twin != null) {
                    throw refusal(column, "this repeats " + twin.title() + "; rename or remove one of the two");
                }
            }
        }
    }
}
