package dev.nowait.wire.state;

/** A state record comes from a later version of nowait. It is sound, so it must never be overwritten. */
public final class NewerFormatException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    NewerFormatException(int version) {
        super("The line's state has format version " + version + ", but this version of nowait reads only up to "
                + StateCodec.FORMAT_VERSION + "; run the version that wrote it, or a later one");
    }
}
