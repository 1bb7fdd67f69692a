package dev.nowait.files;

import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.nowait.files.table.DateOrder;
import dev.nowait.files.table.DecimalMark;
import dev.nowait.files.table.DurationUnit;
import dev.nowait.files.table.ReadOptions;
import dev.nowait.files.table.Role;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Refusal;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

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

    Map<String, Role> roles = Map.of();
    byte[] setup;

    ReadOptions options() {
        return new ReadOptions(
                line,
                start == null ? null : any -> start,
                instance,
                sheet,
                encoding,
                unit,
                decimal,
                dateOrder,
                zone,
                stages,
                ignored,
                roles,
                notes::add);
    }

    List<Batch> batches(byte[] content) {
        return new BatchFiles(file(content, "orders.dat"), setup == null ? null : file(setup, "setup.dat"), false)
                .read(options())
                .batches();
    }

    private static SourceFile file(byte[] content, String name) {
        return SourceFile.of(new ByteArrayInputStream(content), name);
    }

    Batch batch(String content) {
        return batches(content.getBytes(StandardCharsets.UTF_8)).getFirst();
    }

    List<Order> orders(byte[] content) {
        return batches(content).getFirst().orders();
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

    /** One of the sample tables. */
    static byte[] sample(String name) throws IOException {
        return Files.readAllBytes(Path.of("src/test/resources/tables", name));
    }

    /** All the orders' durations, row by row. */
    static List<Long> seconds(List<Order> orders) {
        return orders.stream()
                .flatMap(order -> order.operations().stream())
                .map(Operation::seconds)
                .toList();
    }
}
