package dev.nowait.line;

import dev.nowait.shop.Order;

/**
 * An open order's place in the latest schedule.
 *
 * @param arrival rises with the time at which the line first accepted the order
 * @param turn rises along the sequence; started orders keep theirs, so it compares them with closed ones too
 * @param start in epoch seconds
 * @param changeovers the seconds before each operation; empty if all are 0
 */
public record Booking(Order order, long arrival, long turn, long start, boolean started, Longs changeovers) {
    long changeover(int step) {
        return changeovers.size() == 0 ? 0 : changeovers.get(step);
    }

    /** The changeover that was planned on a stage, or 0. */
    long changeoverOn(String stage) {
        for (int step = 0; step < changeovers.size(); step++) {
            if (order.operations().get(step).stage().equals(stage)) {
                return changeovers.get(step);
            }
        }
        return 0;
    }
}
