package dev.nowait.files;

import dev.nowait.files.table.OrderTable;
import dev.nowait.files.table.ReadOptions;
import dev.nowait.files.table.SourceFile;
import dev.nowait.files.table.Words;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Refusal;
import dev.nowait.wire.BatchJson;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the batches of any supported file. The content tells the format, since names often lie. */
public final class BatchFiles {
    private static final int MAX_MEGABYTES = 256;
    private static final byte[] ZIP = {'P', 'K', 3, 4};
    private static final byte[] OLE = {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0};

    /** A bracket alone may also open a table's title, such as "[Draft] Week 3". */
    private static final Pattern JSON = Pattern.compile("\\s*+(\\{|\\[\\s*+([{\\[\\]]|$))");

    private BatchFiles() {}

    /** A file that is missing or cannot be used is a {@link Refusal} that starts with its name. */
    public static List<Batch> read(Path file, ReadOptions options) {
        if (Files.isDirectory(file)) {
            throw new Refusal(file + " is a folder, not a file");
        }
        try (InputStream in = Files.newInputStream(file)) {
            return read(in, new SourceFile(String.valueOf(file.getFileName())), options);
        } catch (NoSuchFileException e) {
            throw new Refusal(file + ": no such file", e);
        } catch (AccessDeniedException e) {
            throw new Refusal(file + ": permission denied", e);
        } catch (IOException | Refusal e) {
            throw new Refusal(file + ": " + e.getMessage(), e);
        }
    }

    /** Reads a stream that has no file behind it, to its end. */
    public static List<Batch> read(InputStream in, String name, ReadOptions options) {
        try {
            return read(in, new SourceFile(name), options);
        } catch (IOException | Refusal e) {
            throw new Refusal(name + ": " + e.getMessage(), e);
        }
    }

    /** Whether the batch is a table's or an instance's, whose id is a stand-in that a line would take for a repeat. */
    public static boolean hasDerivedId(Batch batch) {
        return batch.batchId().equals(SourceFile.BATCH_ID);
    }

    private static List<Batch> read(InputStream in, SourceFile source, ReadOptions options) throws IOException {
        byte[] bytes = in.readNBytes(MAX_MEGABYTES << 20);
        if (in.read() >= 0) {
            throw new Refusal("the file is larger than the limit of " + MAX_MEGABYTES + " MB");
        }
        boolean zipped = TextDecoder.startsWith(bytes, ZIP);
        if (zipped || TextDecoder.startsWith(bytes, OLE)) {
            refuseIfGiven("--instance", options.instance(), "benchmark files");
            return List.of(OrderTable.fromWorkbook(bytes, zipped, source, options));
        }
        refuseIfGiven("--sheet", options.sheet(), "Excel workbooks");
        String text = TextDecoder.decode(bytes, options);
        if (text.isBlank()) {
            throw new Refusal("the file is empty");
        }
        boolean json = JSON.matcher(text).lookingAt() || source.isNamedJson();
        boolean benchmark = !json && BenchmarkFile.matches(text);
        if (!benchmark) {
            refuseIfGiven("--instance", options.instance(), "benchmark files");
        }
        if (!json && !benchmark) {
            return List.of(OrderTable.fromText(text, source, options));
        }
        if (options.describesTable()) {
            options.note(
                    "--unit, --decimal, --date-order, --stages and --ignore are for order tables, not for this file");
        }
        return json ? events(BatchJson.readAll(text), options) : List.of(BenchmarkFile.read(text, source, options));
    }

    private static void refuseIfGiven(String flag, @Nullable String value, String files) {
        if (value != null) {
            throw new Refusal(flag + " is for " + files + ", and this file is not one");
        }
    }

    private static List<Batch> events(List<Batch> all, ReadOptions options) {
        List<Batch> chosen = all.stream()
                .filter(batch -> options.line() == null || batch.lineId().equals(options.line()))
                .map(batch ->
                        batch.asOf() != null ? batch : batch.sentAs(batch.batchId(), batch.lineId(), options.start()))
                .toList();
        if (chosen.isEmpty()) {
            List<String> lines = all.stream().map(Batch::lineId).distinct().toList();
            throw new Refusal("no batch is for --line " + options.line() + "; the lines are " + Words.some(lines));
        }
        return chosen;
    }
}
