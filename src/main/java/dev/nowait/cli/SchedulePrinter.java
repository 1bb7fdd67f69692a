package dev.nowait.cli;

import dev.nowait.files.ExtraColumns;
import dev.nowait.files.ScheduleCsv;
import dev.nowait.line.event.Schedule;
import dev.nowait.wire.ScheduleJson;
import java.nio.charset.StandardCharsets;

/** Prints schedules to standard output as they come. Not thread-safe. */
public final class SchedulePrinter {
    private final Format format;
    private final ScheduleTable table;
    private final ExtraColumns columns;
    private boolean first = true;

    public SchedulePrinter(Format format, ScheduleTable table, ExtraColumns columns) {
        this.format = format;
        this.columns = columns;
        this.table = table;
    }

    public void print(Schedule schedule) {
        System.out.print(
                switch (format) {
                    case TABLE -> (first ? "" : "\n") + table.render(schedule);
                    case JSON -> new String(ScheduleJson.write(schedule), StandardCharsets.UTF_8) + "\n";
                    case CSV -> (first ? ScheduleCsv.header(columns) : "") + ScheduleCsv.rows(schedule, columns);
                });
        System.out.flush();
        first = false;
        if (format == Format.CSV) {
            // The other forms have a place for warnings.
            schedule.warnings().forEach(warning -> Stderr.note("line " + schedule.lineId() + ": " + warning));
        }
    }
}
