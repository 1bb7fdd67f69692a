package dev.nowait.line;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nowait.line.event.Batch;
import dev.nowait.wire.BatchJson;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Batches in the groups that each make a revision. As text they are JSON lines, with a blank line between groups.
 * Lines that begin with # are comments. */
record BatchStream(List<List<Batch>> revisions) {
    static BatchStream read(String text) {
        return new BatchStream(Stream.of(text.replaceAll("(?m)^#.*\\R?", "").split("\\R\\s*\\R"))
                .filter(group -> !group.isBlank())
                .map(BatchJson::readAll)
                .toList());
    }

    static String json(Batch batch) {
        return new String(BatchJson.write(batch), UTF_8);
    }

    /** What goes wrong first, when the line is offered these batches. */
    Optional<Fault> faultOn(TestLine line) {
        return Fault.of(() -> revisions.forEach(line::offer));
    }

    /** Leaves out the fields that have their default. */
    static String text(List<Batch> folded) {
        return folded.stream()
                .map(batch -> json(batch)
                        .replaceAll(",\"\\w+\":(null|false|\\[]|\\{})", "")
                        .replaceAll("\"\\w+\":(null|\\[]),", "")
                        .replaceAll(",\"((transfer|maxWait|freeze|moveCost)Seconds\":0|weight\":1\\b)", ""))
                .collect(Collectors.joining("\n", "", "\n"));
    }

    String text() {
        return revisions.stream().map(BatchStream::text).collect(Collectors.joining("\n"));
    }
}
