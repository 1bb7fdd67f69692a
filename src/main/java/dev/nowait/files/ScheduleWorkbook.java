package dev.nowait.files;

import dev.nowait.line.event.Refusal;
import dev.nowait.line.event.Schedule;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.apache.poi.ss.SpreadsheetVersion;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.Font;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.streaming.SXSSFWorkbook;

/** Schedules as an .xlsx workbook, with a row for each operation. Its date cells have no zone, so a column names it. */
public final class ScheduleWorkbook {
    static final String ZONE_COLUMN = "timeZone";
    private static final int MAX_WIDTH = 40;

    private final Sheet sheet;
    private final ZoneId zone;
    private final CellStyle text;
    private final CellStyle time;
    private final CellStyle heading;
    private final int[] widths;
    private int rows;

    private ScheduleWorkbook(Workbook workbook, ZoneId zone, int columns) {
        this.zone = zone;
        widths = new int[columns];
        sheet = workbook.createSheet("Operations");
        // As text, a name such as =1+1 does not turn into a formula even when the cell is edited.
        text = style(workbook, "@");
        time = style(workbook, "yyyy-mm-dd hh:mm:ss");
        heading = style(workbook, "@");
        Font bold = workbook.createFont();
        bold.setBold(true);
        heading.setFont(bold);
    }

    public static byte[] write(List<Schedule> schedules, ZoneId zone) throws IOException {
        // Streamed, since the largest plan would take gigabytes as a tree of cells.
        try (Workbook workbook = new SXSSFWorkbook()) {
            ExtraColumns extra = ExtraColumns.forSchedules(schedules);
            List<Object> header = OperationRows.header(extra);
            ScheduleWorkbook writer = new ScheduleWorkbook(workbook, zone, header.size() + 1);
            writer.append(header, ZONE_COLUMN, writer.heading);
            for (Schedule schedule : schedules) {
                OperationRows.of(schedule, extra).forEach(row -> writer.append(row, zone.getId(), writer.text));
            }
            writer.layOut();
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            workbook.write(bytes);
            return bytes.toByteArray();
        }
    }

    private static CellStyle style(Workbook workbook, String format) {
        CellStyle style = workbook.createCellStyle();
        style.setDataFormat(workbook.createDataFormat().getFormat(format));
        return style;
    }

    /** The zone's column lies between the usual and the extra ones, so that it never moves. */
    private void append(List<Object> given, String zoneCell, CellStyle textStyle) {
        if (rows == SpreadsheetVersion.EXCEL2007.getMaxRows()) {
            throw new Refusal("the schedules have more operations than a sheet has rows; write a .csv file instead");
        }
        List<Object> values = new ArrayList<>(given);
        values.add(OperationRows.HEADER.size(), zoneCell);
        var row = sheet.createRow(rows++);
        for (int column = 0; column < widths.length; column++) {
            Object value = values.get(column);
            if (value instanceof Instant instant) {
                var cell = row.createCell(column);
                cell.setCellValue(LocalDateTime.ofInstant(instant, zone));
                cell.setCellStyle(time);
            } else if (value instanceof Long number) {
                row.createCell(column).setCellValue(number.doubleValue());
            } else if (value instanceof String name && !name.isEmpty()) {
                var cell = row.createCell(column);
                // The file format reads _x0041_ as an escaped letter.
                cell.setCellValue(name.replaceAll("_(?=x\\p{XDigit}{4}_)", "_x005F_"));
                cell.setCellStyle(textStyle);
            }
            widths[column] = Math.max(widths[column], value.toString().length());
        }
    }

    /** Widths come from counting letters, since measuring them needs fonts that a server may lack. */
    private void layOut() {
        for (int column = 0; column < widths.length; column++) {
            sheet.setColumnWidth(column, 256 * Math.min(MAX_WIDTH, widths[column] + 3));
        }
        sheet.createFreezePane(0, 1);
        sheet.setAutoFilter(new CellRangeAddress(0, rows - 1, 0, widths.length - 1));
    }
}
