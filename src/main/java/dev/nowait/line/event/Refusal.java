package dev.nowait.line.event;

/** Input that cannot be used. The message is for the sender: it names the field, the order and the cause. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public Refusal(String reason) {
        super(reason);
    }

    public Refusal(String reason, Throwable cause) {
        super(reason, cause);
    }
}
