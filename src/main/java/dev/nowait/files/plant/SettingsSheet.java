package dev.nowait.files.plant;

import dev.nowait.files.table.CellValues;
import dev.nowait.files.table.Column;
import dev.nowait.files.table.Grid;
import dev.nowait.files.table.ReadOptions;
import dev.nowait.files.table.Row;
import dev.nowait.files.table.Words;
import dev.nowait.line.event.Refusal;
import java.time.Instant;
import java.time.ZoneId;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A sheet with a row for each setting: its name, then its value. A setting with no value keeps its default. */
final class SettingsSheet {
    enum Setting {
        LINE("Line", "line(id|name)?"),
        STAGES("Stages", "stages"),
        OBJECTIVE("Objective", "objective|goal"),
        ZONE("Time zone", "(time)?zone"),
        START("Plan start", "(plan)?start"),
        MOVE_COST("Move cost", "movecost"),
        FREEZE("Freeze", "freeze(window)?"),
        MAX_EARLY("Max early", "maxearly"),
        TRACKING("Tracking", "tracking"),
        FLEXIBLE("Flexible", "flexible"),
        TIME_LIMIT("Time limit", "timelimit");

        private final String label;
        private final Pattern names;

        Setting(String label, String names) {
            this.label = label;
            this.names = Pattern.compile(names);
        }

        @Override
        public String toString() {
            return label;
        }

        static Optional<Setting> named(String label) {
            String key = Words.key(Column.labelled(0, label).name());
            return Stream.of(values())
                    .filter(each -> each.names.matcher(key).matches())
                    .findFirst();
        }
    }

    /** A setting's value is the cell of this row and column. The column has the setting's name, and so its unit. */
    private record Entry(Row row, Column column) {}

    private final Map<Setting, Entry> entries = new EnumMap<>(Setting.class);
    private final Grid grid;
    private final CellValues values;

    SettingsSheet(Grid grid, ReadOptions options) {
        this.grid = grid;
        for (Row row : grid.rows()) {
            int at = row.firstFilled();
            Column name = Column.named(at, "");
            Column value = Column.labelled(at + 1, row.cell(at).text());
            Optional<Setting> setting = Setting.named(value.label());
            if (row.cell(value.index()).isBlank()
                    || Words.key(row.cell(value.index()).text()).matches("value|wert|valeur")) {
                continue;
            }
            if (setting.isEmpty()) {
                throw name.refusal(row, "is not a setting; they are " + Words.some(List.of(Setting.values())));
            }
            if (entries.put(setting.get(), new Entry(row, value)) != null) {
                throw name.refusal(row, "is set twice");
            }
        }
        values = values(options);
    }

    static boolean hasSettings(Grid grid) {
        return grid.rows().stream()
                .anyMatch(row -> Setting.named(row.texts().getFirst()).isPresent());
    }

    @Nullable
    String text(Setting setting) {
        return read(setting, values::text);
    }

    List<String> list(Setting setting) {
        return Objects.requireNonNullElse(read(setting, values::list), List.of());
    }

    boolean isOn(Setting setting) {
        return Boolean.TRUE.equals(read(setting, values::saysYes));
    }

    @Nullable
    Long seconds(Setting setting) {
        return read(setting, (row, column) -> {
            if (!column.namesUnit() && values.isPlainNumber(row, column)) {
                throw column.refusal(
                        row, "has no unit; write it as 30 min, or name the setting \"" + setting.label + " (min)\"");
            }
            return values.seconds(row, column);
        });
    }

    /** In the options' zone. */
    @Nullable
    Instant start(ReadOptions options) {
        CellValues zoned = values(options);
        Instant start = read(Setting.START, (row, column) -> zoned.instant(row, column, false));
        zoned.tell();
        return start;
    }

    @Nullable
    ZoneId zone() {
        return read(Setting.ZONE, (row, column) -> {
            String name = values.text(row, column);
            return name == null ? null : Place.naming(column.place(row), () -> Zones.named(name));
        });
    }

    /** "Total tardiness" does for TOTAL_TARDINESS, and so does "tardiness". */
    <E extends Enum<E>> E choice(Setting setting, E usual) {
        List<E> choices = List.of(usual.getDeclaringClass().getEnumConstants());
        E chosen = read(setting, (row, column) -> {
            String key = Words.key(Objects.requireNonNullElse(values.text(row, column), usual.name()))
                    .replace("lateness", "tardiness");
            return choices.stream()
                    .filter(choice -> List.of(key, "total" + key).contains(Words.key(choice.name())))
                    .findFirst()
                    .orElseThrow(() -> column.refusal(row, "is not one of " + Words.some(choices)));
        });
        return chosen == null ? usual : chosen;
    }

    private CellValues values(ReadOptions options) {
        return new CellValues(grid, entries.values().stream().map(Entry::column).toList(), List.of(), options);
    }

    private <T> @Nullable T read(Setting setting, BiFunction<Row, Column, @Nullable T> reader) {
        Entry entry = entries.get(setting);
        try {
            return entry == null ? null : reader.apply(entry.row(), entry.column());
        } catch (Refusal refusal) {
            throw new Refusal("the settings: " + refusal.getMessage(), refusal);
        }
    }
}
