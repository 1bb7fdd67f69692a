package dev.nowait.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Random streams that are hard to get right, as {@link RandomStreams} shrinks them. The validator is their answer. */
class SavedStreamsTest {
    @TestFactory
    List<DynamicTest> eachGivesValidSchedules() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("src/test/resources/streams"))) {
            return files.sorted()
                    .map(file -> dynamicTest(file.getFileName().toString(), () -> replay(file)))
                    .toList();
        }
    }

    private static void replay(Path file) throws IOException {
        TestLine line = new TestLine();

        BatchStream.read(Files.readString(file)).revisions().forEach(line::offer);

        assertThat(line.state().revision()).isGreaterThan(1);
    }
}
