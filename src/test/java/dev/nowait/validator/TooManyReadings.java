package dev.nowait.validator;

/** An order was amended so often between two schedules that the validator cannot follow all that it may have become. */
public final class TooManyReadings extends RuntimeException {
    TooManyReadings(String orderId) {
        super(orderId);
    }
}
