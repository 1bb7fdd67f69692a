package dev.nowait.files;

import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Schedule.PlannedOperation;
import dev.nowait.line.event.Schedule.PlannedOrder;
import dev.nowait.line.event.Text;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** A schedule as a spreadsheet has it. A value is a String, which is empty for none, a Long or an Instant. */
final class OperationRows {
    static final List<String> HEADER = List.of(
            "lineId",
            "revision",
            "position",
            "orderId",
            "family",
            "state",
            "stage",
            "start",
            "end",
            "seconds",
            "changeoverSeconds",
            "dueAt",
            "lateSeconds");

    private OperationRows() {}

    static List<Object> header(ExtraColumns extra) {
        return joined(HEADER, extra.header());
    }

    static List<List<Object>> of(Schedule schedule, ExtraColumns extra) {
        List<List<Object>> rows = new ArrayList<>();
        long position = 0;
        for (PlannedOrder order : schedule.orders()) {
            position++;
            for (PlannedOperation operation : order.operations()) {
                List<Object> usual = List.of(
                        Text.printable(schedule.lineId()),
                        schedule.revision(),
                        position,
                        Text.printable(order.orderId()),
                        Text.printable(Objects.requireNonNullElse(order.family(), "")),
                        order.state().name(),
                        Text.printable(operation.stage()),
                        operation.start(),
                        operation.end(),
                        Duration.between(operation.start(), operation.end()).toSeconds(),
                        operation.changeoverSeconds(),
                        Objects.requireNonNullElse(order.dueAt(), ""),
                        order.lateSeconds());
                rows.add(joined(usual, extra.values(order, operation)));
            }
        }
        return rows;
    }

    private static List<Object> joined(List<?> usual, List<?> extra) {
        List<Object> row = new ArrayList<>(usual);
        row.addAll(extra);
        return row;
    }
}
