package dev.nowait.bench.instances;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.nowait.line.event.Batch;
import dev.nowait.wire.BatchJson;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.zip.GZIPInputStream;

/** The made-up plants that ship with the benchmarks, such as {@code busy-200-tardiness}. */
public enum BundledPlants {
    /** Flow lines that stop every night. */
    BUSY("plants.csv", "busy-"),
    /** A week's orders on flexible lines. */
    WEEKS("weeks.csv", "");

    private final String table;
    private final String prefix;

    BundledPlants(String table, String prefix) {
        this.table = table;
        this.prefix = prefix;
    }

    public List<String> names() {
        return BundledTable.byInstance(table).keySet().stream()
                .filter(name -> name.startsWith(prefix))
                .toList();
    }

    public Batch batch(String name) {
        String path = "/bench/" + name().toLowerCase(Locale.ROOT) + "/" + name + ".json.gz";
        try (InputStream packed = BundledPlants.class.getResourceAsStream(path);
                InputStream json = new GZIPInputStream(requireNonNull(packed, name))) {
            return BatchJson.readAll(new String(json.readAllBytes(), UTF_8)).getFirst();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
