package dev.nowait.files.table;

import dev.nowait.line.event.Batch;
import dev.nowait.line.event.LineSetup;
import dev.nowait.shop.Order;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The file behind a table or an instance, which lends its batch the ids that such formats lack. */
public record SourceFile(String fileName) {
    public static final String BATCH_ID = "(file)";

    public String stem() {
        int dot = fileName.lastIndexOf('.');
        return dot > 0 ? fileName.substring(0, dot) : fileName;
    }

    public boolean isNamedJson() {
        return fileName.toLowerCase(Locale.ROOT).matches(".*\\.(json|jsonl|ndjson)");
    }

    /**
     * The batch has a set-up only if its orders do not show the stages, because a set-up replaces the changeovers and
     * downtimes of a running line.
     */
    public Batch batch(String lineId, @Nullable Instant asOf, List<String> stages, List<Order> orders) {
        boolean skips = orders.stream().anyMatch(order -> order.operations().size() < stages.size());
        LineSetup setup = skips ? LineSetup.of(stages) : null;
        return new Batch(BATCH_ID, lineId, asOf, setup, orders, List.of(), List.of(), null);
    }
}
