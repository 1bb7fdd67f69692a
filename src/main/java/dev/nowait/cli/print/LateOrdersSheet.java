package dev.nowait.cli.print;

import dev.nowait.files.xlsx.BookWriter;
import dev.nowait.files.xlsx.Look;
import dev.nowait.files.xlsx.SheetWriter;
import dev.nowait.line.event.Schedule.PlannedOrder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The orders that end after their due time, the latest first. */
final class LateOrdersSheet {
    private LateOrdersSheet() {}

    static void write(BookWriter book, List<Printout> plans) {
        List<String> attributes = Printout.attributes(plans.stream().flatMap(plan -> plan.lateOrders().stream()));
        List<String> header = new ArrayList<>(List.of("Line", "Order", "Due", "Ends", "Late (min)"));
        header.addAll(attributes);
        SheetWriter sheet = book.sheet("Late orders")
                .headed("Late orders", plans.getFirst().caption())
                .timesAs(Printout.timeFormat(plans))
                .header(header);
        for (Printout plan : plans) {
            List<PlannedOrder> late = new ArrayList<>(plan.lateOrders());
            late.sort(Comparator.comparingLong(PlannedOrder::lateSeconds).reversed());
            for (PlannedOrder order : late) {
                List<Object> row = new ArrayList<>(List.of(
                        plan.schedule().lineId(),
                        order.orderId(),
                        plan.time(order.dueAt()),
                        plan.time(order.end()),
                        Printout.minutes(order.lateSeconds())));
                row.addAll(Printout.values(order, attributes));
                sheet.row(Look.ROW, row);
            }
        }
        if (plans.stream().allMatch(plan -> plan.lateOrders().isEmpty())) {
            sheet.row(Look.PROSE, List.of("No order is late."));
        }
    }
}
