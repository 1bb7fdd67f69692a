package dev.nowait.worker.runtime;

/** Going on could lose or corrupt a line, so the worker ends. The message tells the operator what to do. */
public final class Halt extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public Halt(String reason) {
        super(reason);
    }
}
