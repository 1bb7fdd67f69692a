package dev.nowait.line;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Optional;
import java.util.stream.Stream;

/** A failed assertion, or anything else that was thrown. */
record Fault(Throwable thrown) {
    private static final int WIDTH = 300;

    static Optional<Fault> of(Runnable test) {
        try {
            test.run();
            return Optional.empty();
        } catch (AssertionError | RuntimeException thrown) {
            return Optional.of(new Fault(thrown));
        }
    }

    String firstLine() {
        String message = thrown instanceof AssertionError
                ? String.valueOf(thrown.getMessage()).strip().replaceAll("\\s*\\R\\s*", " ")
                : thrown + " at " + Stream.of(thrown.getStackTrace()).limit(1).toList();
        return message.substring(0, Math.min(WIDTH, message.length()));
    }

    /** A failed assertion's message, or else the stack trace. */
    @Override
    public String toString() {
        StringWriter trace = new StringWriter();
        thrown.printStackTrace(new PrintWriter(trace));
        return thrown instanceof AssertionError ? String.valueOf(thrown.getMessage()) : trace.toString();
    }

    /** The first line without its particulars, so that two streams with the same fault have the same gist. */
    String gist() {
        return firstLine()
                .replaceFirst("^.*?, revision \\d+: ", "")
                .replaceFirst("(?<=.) \\w*\\[.*", "")
                .replaceAll("\"[^\"]*\"|\\d+", "_");
    }
}
