package dev.nowait.files.table;

import java.nio.charset.Charset;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about a file. Null means that the file has to speak for itself.
 *
 * @param line names the line of a table or an instance, and picks one line's batches from a file of events
 * @param start the {@code asOf} of every batch that has none
 * @param instance a name, or a position from 1, in a benchmark file
 * @param sheet a name, or a position from 1, in a workbook
 * @param stages if not empty, the only columns that are stages
 * @param ignored columns to leave out
 * @param notes is told of everything that was assumed, rounded or left out
 */
public record ReadOptions(
        @Nullable String line,
        @Nullable Instant start,
        @Nullable String instance,
        @Nullable String sheet,
        @Nullable Charset encoding,
        @Nullable DurationUnit unit,
        @Nullable DecimalMark decimal,
        @Nullable DateOrder dateOrder,
        @Nullable ZoneId zone,
        List<String> stages,
        List<String> ignored,
        Consumer<String> notes) {
    public ReadOptions {
        stages = List.copyOf(stages);
        ignored = List.copyOf(ignored);
    }

    /** Nothing said, and notes dropped. */
    public static ReadOptions defaults() {
        return new ReadOptions(null, null, null, null, null, null, null, null, null, List.of(), List.of(), note -> {});
    }

    public boolean describesTable() {
        return unit != null || decimal != null || dateOrder != null || !stages.isEmpty() || !ignored.isEmpty();
    }

    public void note(String note) {
        notes.accept(note);
    }
}
