package dev.nowait.wire;

import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Schedule.ClosedOrder;
import dev.nowait.line.event.Schedule.Disruption;
import dev.nowait.line.event.Schedule.PlannedDowntime;
import dev.nowait.line.event.Schedule.PlannedOperation;
import dev.nowait.line.event.Schedule.PlannedOrder;
import dev.nowait.line.event.Schedule.Search;
import java.io.IOException;

/** Writes a Schedule in either encoding, field by field as {@code schemas/Schedule.avsc} has them. */
final class ScheduleWriter {
    private ScheduleWriter() {}

    static void schedule(Sink out, Schedule schedule) throws IOException {
        out.text("lineId", schedule.lineId());
        out.whole("revision", schedule.revision());
        out.texts("batchIds", schedule.batchIds());
        out.time("planStart", schedule.planStart());
        out.texts("stages", schedule.stages());
        out.symbol("objective", schedule.objective());
        out.whole("objectiveValue", schedule.objectiveValue());
        out.optionalWhole("lowerBound", schedule.lowerBound());
        out.flag("optimal", schedule.optimal());
        out.whole("arrivalOrderValue", schedule.arrivalOrderValue());
        out.whole("totalFlowtimeSeconds", schedule.totalFlowtimeSeconds());
        out.whole("makespanSeconds", schedule.makespanSeconds());
        out.whole("totalTardinessSeconds", schedule.totalTardinessSeconds());
        out.records("orders", schedule.orders(), ScheduleWriter::order);
        out.records("closed", schedule.closed(), ScheduleWriter::closed);
        out.records("downtimes", schedule.downtimes(), ScheduleWriter::downtime);
        out.texts("warnings", schedule.warnings());
        out.record("search", schedule.search(), ScheduleWriter::search);
        if (out.has(2)) {
            out.records("machines", schedule.machines(), SetupFormat::writeMachine);
            out.records("disruptions", schedule.disruptions(), ScheduleWriter::disruption);
            out.flag("retired", schedule.retired());
        }
    }

    private static void order(Sink out, PlannedOrder order) throws IOException {
        out.text("orderId", order.orderId());
        out.optionalText("family", order.family());
        out.symbol("state", order.state());
        out.time("start", order.start());
        out.time("end", order.end());
        out.optionalTime("dueAt", order.dueAt());
        out.whole("lateSeconds", order.lateSeconds());
        out.records("operations", order.operations(), ScheduleWriter::operation);
        if (out.has(2)) {
            out.map("attributes", order.attributes());
        }
    }

    private static void operation(Sink out, PlannedOperation operation) throws IOException {
        out.text("stage", operation.stage());
        out.time("start", operation.start());
        out.time("end", operation.end());
        out.whole("changeoverSeconds", operation.changeoverSeconds());
        if (out.has(2)) {
            out.optionalText("machine", operation.machine());
            out.whole("waitSeconds", operation.waitSeconds());
            out.whole("stretchSeconds", operation.stretchSeconds());
        }
    }

    private static void closed(Sink out, ClosedOrder closed) throws IOException {
        out.text("orderId", closed.orderId());
        out.symbol("reason", closed.reason());
    }

    private static void downtime(Sink out, PlannedDowntime downtime) throws IOException {
        out.optionalText("stage", downtime.stage());
        out.time("start", downtime.start());
        out.time("end", downtime.end());
        if (out.has(2)) {
            out.optionalText("machine", downtime.machine());
            out.flag("offShift", downtime.offShift());
        }
    }

    private static void disruption(Sink out, Disruption disruption) throws IOException {
        out.text("orderId", disruption.orderId());
        out.whole("operation", disruption.operation());
        out.symbol("kind", disruption.kind());
        out.time("start", disruption.start());
        out.time("end", disruption.end());
    }

    private static void search(Sink out, Search search) throws IOException {
        out.text("algorithm", search.algorithm());
        out.whole("seed", search.seed());
        out.whole("threads", search.threads());
        out.whole("generations", search.generations());
        out.whole("elapsedMs", search.elapsedMs());
    }
}
