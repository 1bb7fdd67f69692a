package dev.nowait.worker;

/** Going on could lose or corrupt a line, so the worker ends. The message tells the operator what to do. */
final class Halt extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Halt(String reason) {
        super(reason);
    }
}
