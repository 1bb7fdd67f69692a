package dev.nowait.wire;

import dev.nowait.line.event.Batch;
import dev.nowait.line.event.LineSetup;
import dev.nowait.line.event.Progress;
import dev.nowait.line.event.Schedule;
import dev.nowait.shop.Downtime;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import java.util.List;

/** Which version of an event is written: the oldest that can say it, so that programs written for that one go on. */
public final class Versions {
    public static final int LATEST = 2;

    private Versions() {}

    /** A field that version 1 lacks cannot be overlooked here, since this lists the ones that it has. */
    static int neededFor(Batch batch) {
        LineSetup line = batch.line();
        Batch inVersion1 = new Batch(
                batch.batchId(),
                batch.lineId(),
                batch.asOf(),
                line == null ? null : inVersion1(line),
                batch.orders().stream().map(Versions::inVersion1).toList(),
                batch.cancelled(),
                batch.progress().stream()
                        .map(report -> new Progress(report.orderId(), report.startedAt(), report.completedAt()))
                        .toList(),
                batch.timeLimitMs());
        return batch.equals(inVersion1) ? 1 : 2;
    }

    /** Disruptions and shifts need no version 2: the times, the downtimes and the warnings tell of them too. */
    public static int neededFor(Schedule schedule) {
        boolean attributes =
                schedule.orders().stream().anyMatch(order -> !order.attributes().isEmpty());
        return attributes || schedule.retired() || !schedule.machines().isEmpty() ? 2 : 1;
    }

    private static LineSetup inVersion1(LineSetup line) {
        List<Downtime> downtimes = line.downtimes().stream()
                .map(downtime -> new Downtime(downtime.stage(), downtime.start(), downtime.end()))
                .toList();
        return new LineSetup(
                line.stages(), line.objective(), line.tracking(), line.freezeSeconds(), line.changeovers(), downtimes);
    }

    private static Order inVersion1(Order order) {
        List<Operation> operations =
                order.operations().stream().map(Operation::plain).toList();
        return new Order(order.id(), order.family(), order.releaseAt(), order.dueAt(), order.weight(), operations);
    }
}
