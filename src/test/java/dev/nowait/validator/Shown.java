package dev.nowait.validator;

/** An operation as the last schedule that held it had it: whether it had begun, and whether it was cut short. */
record Shown(Work work, boolean begun, boolean cut) {}
