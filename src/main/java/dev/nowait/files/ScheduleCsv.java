package dev.nowait.files;

import dev.nowait.line.event.Schedule;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;

/** Schedules as CSV, with a row for each operation and times in UTC. */
public final class ScheduleCsv {
    /** Where the list separator is a semicolon, a spreadsheet starts a new cell there, whatever the quotes say. */
    private static final Pattern FORMULA_START = Pattern.compile("(^|;)(?=[\\h\"]*+[-=+@])");

    private ScheduleCsv() {}

    /** The header and the schedule's rows. */
    public static String write(Schedule schedule) {
        return write(List.of(schedule));
    }

    public static String write(List<Schedule> schedules) {
        ExtraColumns extra = ExtraColumns.forSchedules(schedules);
        return schedules.stream().map(each -> rows(each, extra)).collect(Collectors.joining("", header(extra), ""));
    }

    public static String header(ExtraColumns extra) {
        return line(OperationRows.header(extra));
    }

    public static String rows(Schedule schedule, ExtraColumns extra) {
        StringBuilder csv = new StringBuilder();
        OperationRows.of(schedule, extra).forEach(row -> csv.append(line(row)));
        return csv.toString();
    }

    private static String line(List<?> values) {
        return CSVFormat.RFC4180.format(values.stream().map(ScheduleCsv::inert).toArray()) + "\n";
    }

    /** An apostrophe keeps a spreadsheet from running a name such as =1+1. */
    public static Object inert(Object value) {
        return value instanceof String text ? FORMULA_START.matcher(text).replaceAll("$1'") : value;
    }
}
