package dev.nowait.cli;

import dev.nowait.gantt.Lanes;
import dev.nowait.gantt.MachineRow;
import dev.nowait.gantt.PlainWords;
import dev.nowait.line.event.Phrases;
import dev.nowait.line.event.Text;
import java.time.Duration;
import java.util.List;

/** What a table says of each machine, left of its bar. */
final class MachineColumns {
    private static final int MAX_STAGES_LENGTH = 24;

    private MachineColumns() {}

    static TextColumns of(List<MachineRow> rows) {
        TextColumns columns = new TextColumns(rows.size());
        columns.add(
                "Stage",
                false,
                row -> row > 0 && rows.get(row).isGroupedWith(rows.get(row - 1))
                        ? ""
                        : Text.printable(
                                String.join(", ", rows.get(row).machine().stages()), MAX_STAGES_LENGTH));
        columns.add(
                "Machine", false, row -> rows.get(row).name() + (rows.get(row).listed() ? "" : " (removed)"));
        columns.add("Load", true, row -> load(rows.get(row)));
        return columns;
    }

    /** A machine's hours of work, or how full a room gets. */
    private static String load(MachineRow row) {
        if (row.machine().capacity() > 1) {
            return "peak " + Phrases.number(new Lanes(row.operations()).count()) + " of "
                    + Phrases.number(row.machine().capacity());
        }
        return PlainWords.duration(row.operations().stream()
                .mapToLong(operation ->
                        Duration.between(operation.start(), operation.end()).toSeconds())
                .sum());
    }
}
