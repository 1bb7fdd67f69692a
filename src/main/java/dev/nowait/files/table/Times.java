package dev.nowait.files.table;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads a table's dates and times. */
final class Times {
    private static final BigDecimal DAY = DurationUnit.DAYS.inSeconds(BigDecimal.ONE);

    private final Durations durations;
    private final ReadOptions options;
    private final Instant start;
    private final Set<DateOrder> possibleOrders = EnumSet.allOf(DateOrder.class);
    private final Notes notes;
    private boolean countsFromStart;

    Times(List<Row> rows, List<Column> columns, Durations durations, ReadOptions options, Notes notes) {
        this.notes = notes;
        this.durations = durations;
        this.options = options;
        start = Objects.requireNonNullElse(options.start(), Instant.now().truncatedTo(ChronoUnit.SECONDS));
        columns.forEach(column -> survey(rows, column));
    }

    /** One 25/04/2026 settles every 03/04/2026 in the table. */
    private void survey(List<Row> rows, Column column) {
        boolean dateCells = rows.stream().anyMatch(row -> row.cell(column.index()) instanceof Cell.Date);
        for (Row row : rows) {
            WrittenTime written =
                    row.cell(column.index()) instanceof Cell.Text cell ? WrittenTime.parse(cell.text()) : null;
            if (written != null && needsOrder(written)) {
                Set<DateOrder> fitting = fittingOrders(written);
                if (!fitting.isEmpty()) {
                    possibleOrders.retainAll(fitting);
                }
                if (dateCells) {
                    notes.add(
                            column,
                            row,
                            "is text among date cells; check that Excel did not swap day and month in those");
                }
            }
        }
    }

    private static boolean needsOrder(WrittenTime written) {
        return !written.fields().isEmpty() && written.order() == null;
    }

    /** A short year at the front is too rare to count as a reading, unless the user asks for it. */
    private static Set<DateOrder> fittingOrders(WrittenTime written) {
        Set<DateOrder> orders = EnumSet.of(DateOrder.DMY, DateOrder.MDY);
        orders.removeIf(order -> written.date(order) == null);
        return orders;
    }

    /** The batch's {@code asOf}: the user's, else the moment from which times were counted, else none. */
    @Nullable
    Instant asOf() {
        return countsFromStart ? start : options.start();
    }

    /** Null if the cell holds anything else. */
    static @Nullable LocalTime timeOfDay(Cell cell) {
        if (cell instanceof Cell.Clock clock) {
            boolean inADay = clock.seconds().signum() >= 0 && clock.seconds().compareTo(DAY) < 0;
            return inADay ? LocalTime.ofSecondOfDay(clock.seconds().longValue()) : null;
        }
        WrittenTime written = cell instanceof Cell.Text ? WrittenTime.parse(cell.text()) : null;
        return written != null && written.fields().isEmpty() ? written.time() : null;
    }

    /** A date alone means the start of its day or, for an {@code end}, the end. */
    Instant read(Row row, Column column, boolean end) {
        Cell cell = column.cell(row);
        if (cell instanceof Cell.Date date) {
            LocalTime time = date.hasTime() ? date.value().toLocalTime() : null;
            return instant(date.value().toLocalDate(), time, zone(column), end, row, column);
        }
        if (column.unit() != null) {
            countsFromStart = true;
            return start.plusSeconds(durations.read(row, column));
        }
        if (cell instanceof Cell.Clock && timeOfDay(cell) != null) {
            return instant(null, timeOfDay(cell), zone(column), end, row, column);
        }
        if (cell.text().matches("\\d{13}")) {
            return Instant.ofEpochMilli(Long.parseLong(cell.text()));
        }
        WrittenTime written = cell instanceof Cell.Text ? WrittenTime.parse(cell.text()) : null;
        if (written == null) {
            throw column.refusal(
                    row,
                    ("is not a date and time; write it as 2026-01-05 09:30 or, for a time after the"
                                    + " plan's start, name a unit in the header, as in \"%s (min)\"")
                            .formatted(column.name()));
        }
        LocalDate date = written.fields().isEmpty() ? null : date(written, row, column);
        return instant(date, written.time(), written.zone() != null ? written.zone() : zone(column), end, row, column);
    }

    private LocalDate date(WrittenTime written, Row row, Column column) {
        DateOrder order = written.order() != null ? written.order() : options.dateOrder();
        LocalDate date = written.date(order != null ? order : inferredOrder(written, row, column));
        if (date == null) {
            boolean byFlag = written.order() == null && options.dateOrder() != null;
            throw column.refusal(row, "is not a day of the calendar" + (byFlag ? " in the given --date-order" : ""));
        }
        return date;
    }

    private DateOrder inferredOrder(WrittenTime written, Row row, Column column) {
        LocalDate dayFirst = written.date(DateOrder.DMY);
        LocalDate monthFirst = written.date(DateOrder.MDY);
        if (Objects.equals(dayFirst, monthFirst)) {
            return DateOrder.DMY;
        }
        if (possibleOrders.isEmpty()) {
            throw column.refusal(
                    row,
                    "is one of dates that have the day first in some rows and the month first in"
                            + " others; write them all as 2026-01-05, or give --date-order to find the odd ones");
        }
        if (possibleOrders.size() == 1) {
            return possibleOrders.iterator().next();
        }
        // No country writes the month first with points.
        if (column.cell(row).text().matches("\\d\\d?\\.\\h?\\d\\d?\\.\\h?\\d{4}.*")) {
            notes.add("dates with points are read as day.month.year; --date-order sets another order");
            return DateOrder.DMY;
        }
        throw column.refusal(
                row,
                "could be %s or %s; give --date-order dmy for the first or --date-order mdy for the second"
                        .formatted(dayFirst, monthFirst));
    }

    /** The zone that the header names, as in "Due (UTC)", else the user's, else this computer's. */
    private ZoneId zone(Column column) {
        if (column.remark().matches("UTC.*|GMT.*|[A-Z][a-z]++/[A-Z].*|[A-Z]{1,3}[ESD]T")) {
            try {
                return ZoneId.of(column.remark());
            } catch (DateTimeException _) {
                notes.add(column.title() + " names a time zone that is not known; --zone decides");
            }
        }
        if (options.zone() != null) {
            return options.zone();
        }
        ZoneId local = ZoneId.systemDefault();
        notes.add("times with no offset are read in this computer's time zone, " + local + "; --zone sets another");
        return local;
    }

    private Instant instant(
            @Nullable LocalDate date, @Nullable LocalTime time, ZoneId zone, boolean end, Row row, Column column) {
        LocalDate day = date != null ? date : LocalDate.ofInstant(start, zone);
        if (date == null) {
            notes.add(
                    "times with no date are read as on " + day + ", the day of the plan's start; --start sets another");
        }
        if (time == null) {
            notes.add("in %s, a date with no time means the %s of that day"
                    .formatted(column.title(), end ? "end" : "start"));
            return day.plusDays(end ? 1 : 0).atStartOfDay(zone).toInstant();
        }
        LocalDateTime local = day.atTime(time);
        List<ZoneOffset> offsets = zone.getRules().getValidOffsets(local);
        if (offsets.isEmpty()) {
            throw column.refusal(
                    row, "does not exist in " + zone + ", where the clocks skip it; correct it, or --zone");
        }
        if (offsets.size() > 1) {
            throw column.refusal(
                    row,
                    "occurs twice in %s, as the clocks go back; write %s or %s"
                            .formatted(zone, local.atOffset(offsets.get(0)), local.atOffset(offsets.get(1))));
        }
        return local.toInstant(offsets.get(0));
    }
}
