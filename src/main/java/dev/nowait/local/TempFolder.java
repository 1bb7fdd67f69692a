package dev.nowait.local;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.kafka.common.utils.Utils;

/** A folder under the system's temporary one, deleted with all its contents on close. */
public record TempFolder(Path path) implements AutoCloseable {
    public static TempFolder create(String purpose) {
        try {
            return new TempFolder(Files.createTempDirectory("nowait-" + purpose + "-"));
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot create a temporary folder: " + e.getMessage(), e);
        }
    }

    @Override
    public void close() {
        try {
            Utils.delete(path.toFile());
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot delete " + path, e);
        }
    }
}
