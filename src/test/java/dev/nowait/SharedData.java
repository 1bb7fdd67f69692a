package dev.nowait;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;

/** Other people's data, which the repository does not hold. */
public final class SharedData {
    private SharedData() {}

    /** A file in the folder that the system property {@code nowait.shared} names; skips the test if it is not set. */
    public static Path file(String relative) {
        String folder = System.getProperty("nowait.shared");
        assumeTrue(folder != null, "set -Dnowait.shared to the folder with the public benchmark files");
        return Path.of(folder, relative);
    }
}
