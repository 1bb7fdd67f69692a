package dev.nowait.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** Standard output in UTF-8. Its failures are unchecked, since a {@link PrintStream} would swallow the others. */
public final class StandardOutput extends OutputStream {
    /** The reader has gone, as {@code head} does when it has enough. That is no failure. */
    public static final class Closed extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private Closed(IOException cause) {
            super("standard output is closed", cause);
        }
    }

    private final OutputStream out = new FileOutputStream(FileDescriptor.out);

    private StandardOutput() {}

    public static PrintStream open() {
        return new PrintStream(new StandardOutput(), true, StandardCharsets.UTF_8);
    }

    @Override
    public void write(int value) {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        try {
            out.write(bytes, offset, length);
        } catch (IOException e) {
            // Java gives no error number, only the system's words.
            if (String.valueOf(e.getMessage()).toLowerCase(Locale.ROOT).contains("pipe")) {
                throw new Closed(e);
            }
            throw new UncheckedIOException("cannot write to standard output: " + e.getMessage(), e);
        }
    }
}
