package dev.nowait.wire.state;

/** Bytes that are not a state record, or not a whole one. */
public final class DamagedStateException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    DamagedStateException(Exception cause) {
        super("The record is not a line's state, or is damaged: " + cause, cause);
    }
}
