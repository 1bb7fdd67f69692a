package dev.nowait.files;

import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.nowait.files.table.DateOrder;
import dev.nowait.files.table.DecimalMark;
import dev.nowait.files.table.DurationUnit;
import dev.nowait.files.table.ReadOptions;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Refusal;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;

/** Reads a file's content with the flags that a test sets, and keeps the notes. */
final class Reading {
    final List<String> notes = new ArrayList<>();
    String line;
    Instant start;
    String instance;
    String sheet;
    Charset encoding;
    DurationUnit unit;
    DecimalMark decimal;
    DateOrder dateOrder;
    ZoneId zone = ZoneOffset.UTC;
    List<String> stages = List.of();
    List<String> ignored = List.of();

    ReadOptions options() {
        return new ReadOptions(
                line, start, instance, sheet, encoding, unit, decimal, dateOrder, zone, stages, ignored, notes::add);
    }

    List<Batch> batches(byte[] content) {
        return BatchFiles.read(new ByteArrayInputStream(content), "orders.dat", options());
    }

    Batch batch(String content) {
        return batches(content.getBytes(StandardCharsets.UTF_8)).get(0);
    }

    List<Order> orders(byte[] content) {
        return batches(content).get(0).orders();
    }

    List<Order> orders(String content) {
        return batch(content).orders();
    }

    String refusal(byte[] content) {
        Refusal refusal = catchThrowableOfType(Refusal.class, () -> batches(content));
        return refusal == null ? "(not refused)" : refusal.getMessage();
    }

    String refusal(String content) {
        return refusal(content.getBytes(StandardCharsets.UTF_8));
    }

    /** All the orders' durations, row by row. */
    static List<Long> seconds(List<Order> orders) {
        return orders.stream()
                .flatMap(order -> order.operations().stream())
                .map(Operation::seconds)
                .toList();
    }
}
