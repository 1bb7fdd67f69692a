package dev.nowait.wire;

import dev.nowait.line.event.Batch;
import dev.nowait.line.event.LineSetup;
import dev.nowait.line.event.Progress;
import dev.nowait.shop.Changeover;
import dev.nowait.shop.Downtime;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import java.io.IOException;

/** Writes an OrderBatch in either encoding, field by field as {@code schemas/OrderBatch.avsc} has them. */
public final class BatchWriter {
    private BatchWriter() {}

    static void batch(Sink out, Batch batch) throws IOException {
        out.text("batchId", batch.batchId());
        out.text("lineId", batch.lineId());
        out.optionalTime("asOf", batch.asOf());
        LineSetup line = batch.line();
        out.optional("line", line != null);
        if (line != null) {
            out.record("line", line, BatchWriter::line);
        }
        out.records("orders", batch.orders(), BatchWriter::order);
        out.texts("cancelled", batch.cancelled());
        out.records("progress", batch.progress(), BatchWriter::progress);
        out.optionalWhole("timeLimitMs", batch.timeLimitMs());
    }

    public static void line(Sink out, LineSetup line) throws IOException {
        out.texts("stages", line.stages());
        out.symbol("objective", line.objective());
        out.symbol("tracking", line.tracking());
        out.whole("freezeSeconds", line.freezeSeconds());
        out.records("changeovers", line.changeovers(), BatchWriter::changeover);
        out.records("downtimes", line.downtimes(), BatchWriter::downtime);
    }

    private static void changeover(Sink out, Changeover changeover) throws IOException {
        out.text("stage", changeover.stage());
        out.text("from", changeover.from());
        out.text("to", changeover.to());
        out.whole("seconds", changeover.seconds());
    }

    private static void downtime(Sink out, Downtime downtime) throws IOException {
        out.optionalText("stage", downtime.stage());
        out.time("start", downtime.start());
        out.time("end", downtime.end());
    }

    public static void order(Sink out, Order order) throws IOException {
        out.text("orderId", order.id());
        out.optionalText("family", order.family());
        out.optionalTime("releaseAt", order.releaseAt());
        out.optionalTime("dueAt", order.dueAt());
        out.whole("weight", order.weight());
        out.records("operations", order.operations(), BatchWriter::operation);
    }

    private static void operation(Sink out, Operation operation) throws IOException {
        out.text("stage", operation.stage());
        out.whole("seconds", operation.seconds());
        out.whole("transferSeconds", operation.transferSeconds());
    }

    private static void progress(Sink out, Progress progress) throws IOException {
        out.text("orderId", progress.orderId());
        out.optionalTime("startedAt", progress.startedAt());
        out.optionalTime("completedAt", progress.completedAt());
    }
}
