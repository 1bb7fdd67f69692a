package dev.nowait.bench.instances;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.nowait.line.event.Batch;
import dev.nowait.wire.BatchJson;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.zip.GZIPInputStream;

/** The made-up flow lines that stop every night, such as {@code busy-200-tardiness}. */
public final class BusyLines {
    private BusyLines() {}

    public static List<String> names() {
        return BundledTable.byInstance("plants.csv").keySet().stream()
                .filter(name -> name.startsWith("busy-"))
                .toList();
    }

    public static Batch batch(String name) {
        try (InputStream packed = BusyLines.class.getResourceAsStream("/bench/busy/" + name + ".json.gz");
                InputStream json = new GZIPInputStream(requireNonNull(packed, name))) {
            return BatchJson.readAll(new String(json.readAllBytes(), UTF_8)).getFirst();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
