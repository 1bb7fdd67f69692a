package dev.nowait.shop.flexible;

import dev.nowait.shop.Calendar;

/** One kind of work on one machine, by their numbers, with the times at which it cannot be done. */
public record Service(int stage, int machine, Calendar calendar) {}
