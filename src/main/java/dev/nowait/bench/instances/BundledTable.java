package dev.nowait.bench.instances;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads one of the tables that ship with the benchmarks. */
public final class BundledTable {
    private BundledTable() {}

    /** The rows by their {@code instance} column, in the file's order. */
    public static Map<String, CSVRecord> byInstance(String file) {
        CSVFormat format = CSVFormat.DEFAULT.builder().setHeader().get();
        try (InputStream in = requireNonNull(BundledTable.class.getResourceAsStream("/bench/" + file));
                CSVParser rows = CSVParser.parse(in, UTF_8, format)) {
            Map<String, CSVRecord> table = new LinkedHashMap<>();
            rows.forEach(row -> table.put(row.get("instance"), row));
            return table;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
